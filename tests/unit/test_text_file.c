/* SPDX-License-Identifier: MIT */
/* Decoding files, and guessing at misspelt words. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <stdlib.h>

#include "common/alloc.h"
#include "common/spelling.h"
#include "common/text_file.h"

#define BYTES(literal) literal, sizeof(literal) - 1

struct decoding {
	const char *bytes;
	size_t size;
	const char *expected;
};

static void every_encoding_becomes_utf8(void **state) {
	static const struct decoding cases[] = {
		{BYTES(""), ""},
		{BYTES("\xef\xbb\xbfx\r\ny\rz\r\r\n\r\r\xef\xbb\xbfw\x1a"), "x\ny\nz\n\n\nw"},
		{BYTES("# caf\xe9\n"), "# caf\xe9\n"},
		{BYTES("\xff\xfex\0\r\0\n\0\xe9\0\x3d\xd8\x00\xde"), "x\n\u00e9\U0001f600"},
		{BYTES("\xfe\xff\0x\0\xe9"), "x\u00e9"},
		{BYTES("x\0y\0"), "xy"},
		{BYTES("\0x\0y"), "xy"},
		{BYTES("\xff\xfe\0\0x\0\0\0"), "x"},
		{BYTES("\0\0\xfe\xff\0\0\0x"), "x"},
	};
	for (size_t i = 0; i < LENGTH(cases); i++) {
		char *error = NULL;
		char *text = text_file_decode("f", cases[i].bytes, cases[i].size, &error);
		assert_non_null(text);
		assert_string_equal(text, cases[i].expected);
		free(text);
	}
}

static void broken_files_are_refused_with_a_line(void **state) {
	static const struct decoding cases[] = {
		{BYTES("xy\nz\0"), "f:2: a NUL byte; this is not a text file"},
		{BYTES("\xff\xfex\0\n\0y"), "f:2: broken UTF-16; save the file as UTF-8"},
		{BYTES("\xff\xfe\x3d\xd8x\0"), "f:1: broken UTF-16; save the file as UTF-8"},
	};
	for (size_t i = 0; i < LENGTH(cases); i++) {
		char *error = NULL;
		assert_null(text_file_decode("f", cases[i].bytes, cases[i].size, &error));
		assert_string_equal(error, cases[i].expected);
		free(error);
	}
}

static void unreadable_files_name_the_cause(void **state) {
	static const char *const cases[][2] = {
		{"/", "/: Is a directory"},
		{"/dev/zero", "/dev/zero: the file is larger than the limit of 1024 KiB"},
	};
	for (size_t i = 0; i < LENGTH(cases); i++) {
		char *error = NULL;
		assert_null(text_file_read(cases[i][0], &error));
		assert_string_equal(error, cases[i][1]);
		free(error);
	}
}

static void only_near_words_are_offered(void **state) {
	static const char *const words[] = {"touchpad", "touch", "tap", "natural-scroll"};
	assert_string_equal(spelling_nearest("tuoch", words, LENGTH(words)), "touch");
	assert_string_equal(spelling_nearest("TOUCHPA", words, LENGTH(words)), "touchpad");
	assert_string_equal(spelling_nearest("scroll", words, LENGTH(words)), "natural-scroll");
	assert_null(spelling_nearest("zebra", words, LENGTH(words)));
	assert_null(spelling_nearest("", words, LENGTH(words)));
}

int main(void) {
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_encoding_becomes_utf8),
		cmocka_unit_test(broken_files_are_refused_with_a_line),
		cmocka_unit_test(unreadable_files_name_the_cause),
		cmocka_unit_test(only_near_words_are_offered),
	};
	return cmocka_run_group_tests(tests, NULL, NULL);
}
