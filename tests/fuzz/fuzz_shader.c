/* SPDX-License-Identifier: MIT */
/* Any bytes give either an error that names the file, or code whose lines have not moved. */
#include <glib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/text_file.h"
#include "fuzz.h"
#include "paint/shader/globals.h"
#include "paint/shader/source.h"

#define NAME "fuzz.glsl"

static void require(bool holds, const char *promise, const char *evidence) {
	if (!holds) {
		fprintf(stderr, "broken: %s\n%s\n", promise, evidence);
		abort();
	}
}

static size_t count_newlines(const char *text) {
	size_t count = 0;
	for (; *text; text++) {
		count += *text == '\n';
	}
	return count;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
	char *error = NULL;
	char *text = text_file_decode(NAME, data, size, &error);
	struct shader_source *source = text ? shader_source_parse(NAME, text, &error) : NULL;
	if (source) {
		char *code = globals_defer_initializers(source->code);
		require(g_str_is_ascii(code), "the driver gets only ASCII", code);
		require(count_newlines(code) == count_newlines(text) + 2,
			"lines keep their numbers, with one function after them", code);
		free(code);
	} else {
		require(g_str_has_prefix(error, NAME ":"), "the error names the file", error);
		require(g_utf8_validate(error, -1, NULL) && !strpbrk(error, "\033\n"),
			"the error is one line of plain text", error);
	}
	shader_source_destroy(source);
	free(text);
	free(error);
	return 0;
}
