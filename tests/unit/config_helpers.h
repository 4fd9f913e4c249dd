/* SPDX-License-Identifier: MIT */
/* What the configuration's tests share. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"
#include "common/text_file.h"
#include "config/config.h"

static inline int clean_environment(void **state) {
	clearenv();
	return setenv("HOME", "/home/user", 1);
}

static inline struct config *parse(const char *text) {
	char *error = NULL;
	struct config *config = config_parse("/etc/test.ini", text, &error);
	if (!config) {
		fail_msg("%s\nin:\n%s", error, text);
	}
	return config;
}

static inline char *read_file(const char *path) {
	char *error = NULL;
	char *text = text_file_read(path, &error);
	if (!text) {
		fail_msg("%s", error);
	}
	return text;
}

/* What --print-config would say of the text. */
static inline char *effective(const char *text) {
	struct config *config = parse(text);
	char *printed = NULL;
	size_t size = 0;
	FILE *stream = open_memstream(&printed, &size);
	config_print(config, stream);
	fclose(stream);
	config_destroy(config);
	return printed;
}

static inline void assert_same_effect(const char *text, const char *other) {
	char *printed = effective(text);
	char *other_printed = effective(other);
	assert_string_equal(printed, other_printed);
	free(printed);
	free(other_printed);
}

static inline void assert_contains(const char *text, const char *part) {
	if (!strstr(text, part)) {
		fail_msg("expected '%s' in:\n%s", part, text);
	}
}
