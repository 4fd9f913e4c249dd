/* SPDX-License-Identifier: MIT */
/* Any line gives either a plain-text error, or a command that survives being sent again. */
#include <glib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/json_fields.h"
#include "control/request.h"
#include "fuzz.h"

static void require(bool holds, const char *promise) {
	if (!holds) {
		fprintf(stderr, "broken: %s\n", promise);
		abort();
	}
}

static void check_arguments(const struct request *request) {
	const struct command *command = command_describe(request->id);
	require(strcmp(request->words[0], command->name) == 0, "the command is the one named");
	require((int)g_strv_length(request->words) == request->argument_count + 1,
		"the arguments are counted");
	require(request->argument_count >= command->least_arguments &&
			request->argument_count <= command->most_arguments,
		"the command takes that many arguments");
	for (char **word = request->words; *word; word++) {
		double number;
		require(!request_parse_number(*word, -10, 10, &number) ||
				(number >= -10 && number <= 10),
			"a number lies within its bounds");
	}
}

static void check_round_trip(const struct request *request) {
	json_object *root = json_object_new_object();
	json_object *words = json_put_array(root, "command");
	for (char **word = request->words; *word; word++) {
		json_object_array_add(words, json_object_new_string(*word));
	}
	const char *line = json_line(root);
	struct request again;
	char *error = NULL;
	require(request_parse(&again, line, strlen(line), &error), "a request can be sent again");
	require(g_strv_equal((const char *const *)again.words, (const char *const *)request->words),
		"its words arrive unchanged");
	request_finish(&again);
	json_object_put(root);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
	struct request request;
	char *error = NULL;
	if (request_parse(&request, (const char *)data, size, &error)) {
		check_arguments(&request);
		check_round_trip(&request);
		request_finish(&request);
	} else {
		require(g_utf8_validate(error, -1, NULL) && !strpbrk(error, "\033\r\n"),
			"an error is one line of plain text");
		free(error);
	}
	return 0;
}
