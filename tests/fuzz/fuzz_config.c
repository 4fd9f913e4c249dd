/* SPDX-License-Identifier: MIT */
/* Any bytes give either errors that name the file, or settings that print and load back alike. */
#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "common/text_file.h"
#include "config/config.h"
#include "fuzz.h"

#define NAME "/fuzz/config.ini"

static void require(bool holds, const char *promise, const char *evidence) {
	if (!holds) {
		fprintf(stderr, "broken: %s\n%s\n", promise, evidence);
		abort();
	}
}

static char *print(const struct config *config) {
	char *text = NULL;
	size_t size = 0;
	FILE *stream = open_memstream(&text, &size);
	config_print(config, stream);
	fclose(stream);
	return text;
}

static void check_error(const char *error) {
	require(g_utf8_validate(error, -1, NULL) && !strchr(error, '\033'), "errors are plain text",
		error);
	for (const char *line = error; line; line = strchr(line, '\n')) {
		line += *line == '\n';
		require(g_str_has_prefix(line, NAME ":"), "each error names the file", error);
	}
}

static void check_round_trip(const struct config *config) {
	char *first = print(config);
	char *error = NULL;
	struct config *again = config_parse(NAME, first, &error);
	require(again != NULL, "what is printed loads", error);
	char *second = print(again);
	require(strcmp(first, second) == 0, "what is printed loads back the same", first);
	free(second);
	config_destroy(again);
	free(first);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
	char *error = NULL;
	char *text = text_file_decode(NAME, data, size, &error);
	struct config *config = text ? config_parse(NAME, text, &error) : NULL;
	if (config) {
		check_round_trip(config);
		require(config_output_for(config, "DP-1").scale >= 0.25, "an output has a scale",
			text);
		require(config_app_for(config, text).windowing_mode <= CONFIG_WINDOWING_FREEFORM,
			"an app has a windowing mode", text);
	} else {
		check_error(error);
	}
	config_destroy(config);
	free(text);
	free(error);
	return 0;
}
