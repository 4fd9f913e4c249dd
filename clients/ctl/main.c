/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "clients/ctl/connection.h"
#include "clients/ctl/play.h"
#include "common/json_fields.h"
#include "control/request.h"

#define EXIT_USAGE 2

static void print_command(FILE *stream, enum command_id id) {
	const struct command *command = command_describe(id);
	int width = fprintf(stream, "  %s %s", command->name, command->synopsis);
	fprintf(stream, "%s%*s%s\n", width < 38 ? "" : "\n", width < 38 ? 38 - width : 38, "",
		command->summary);
}

static void print_usage(FILE *stream) {
	fputs("usage: seguectl COMMAND [ARGUMENT]...\n\nControls the Segue that WAYLAND_DISPLAY "
	      "names.\n\n",
		stream);
	for (enum command_id id = 0; id < COMMAND_COUNT; id++) {
		print_command(stream, id);
	}
	fputs("\nAPP is an app id, for its most recent task, or a container id. See seguectl(1).\n",
		stream);
}

static int stream_events(struct connection *connection) {
	char *line = NULL;
	size_t capacity = 0;
	ssize_t length;
	while ((length = getline(&line, &capacity, connection->replies)) > 0 &&
		line[length - 1] == '\n' && fputs(line, stdout) >= 0 && fflush(stdout) == 0) {
	}
	free(line);
	if (ferror(stdout)) {
		fprintf(stderr, "seguectl: cannot write the events: %s\n", strerror(errno));
		return EXIT_FAILURE;
	}
	if (connection_finds_compositor()) {
		fputs("seguectl: events were lost, because they were not read in time\n", stderr);
		return EXIT_FAILURE;
	}
	return EXIT_SUCCESS;
}

static int save(const char *path, json_object *result) {
	FILE *file = strcmp(path, "-") == 0 ? stdout : fopen(path, "we");
	bool written = file && fprintf(file, "%s\n", json_line(result)) >= 0;
	if ((file && (file == stdout ? fflush(file) : fclose(file)) != 0) || !written) {
		fprintf(stderr, "seguectl: cannot write %s: %s\n", path, strerror(errno));
		return EXIT_FAILURE;
	}
	return EXIT_SUCCESS;
}

static int report_check(json_object *result) {
	const char *promise = json_get_string(result, "promise");
	if (promise[0]) {
		printf("Broken: %s. %s", promise, json_get_string(result, "detail"));
		return EXIT_FAILURE;
	}
	printf("Every promise holds now. Since the start: %d broken, %d ANR.\n",
		json_object_get_int(json_get(result, "broken_count")),
		json_object_get_int(json_get(result, "anr_count")));
	return EXIT_SUCCESS;
}

static int present(
	struct connection *connection, enum command_id id, char **words, json_object *result) {
	if (id == COMMAND_EVENTS) {
		return stream_events(connection);
	}
	if (id == COMMAND_TRACE) {
		return save(words[1], result);
	}
	if (id == COMMAND_CHECK) {
		return report_check(result);
	}
	if (json_object_is_type(result, json_type_string)) {
		fputs(json_object_get_string(result), stdout);
	} else if (result &&
		(id == COMMAND_DUMP || id == COMMAND_STATS || id == COMMAND_HISTORY ||
			id == COMMAND_OUTPUT)) {
		puts(json_line(result));
	}
	return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int run(struct connection *connection, enum command_id id, char **words) {
	json_object *reply = connection_call(connection, (const char *const *)words);
	int status;
	if (json_object_get_boolean(json_get(reply, "ok"))) {
		status = present(connection, id, words, json_get(reply, "result"));
	} else {
		fprintf(stderr, "seguectl: %s\n", json_get_string(reply, "error"));
		status = json_object_get_boolean(json_get(reply, "usage")) ? EXIT_USAGE
									   : EXIT_FAILURE;
	}
	json_object_put(reply);
	return status;
}

static bool asks_for_help(const char *word) {
	return word && (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0);
}

int main(int argc, char **argv) {
	if (argc < 2 || asks_for_help(argv[1]) || asks_for_help(argv[2])) {
		print_usage(argc < 2 ? stderr : stdout);
		return argc < 2 ? EXIT_USAGE : EXIT_SUCCESS;
	}
	if (strcmp(argv[1], "--version") == 0) {
		puts("seguectl " SEGUE_VERSION);
		return EXIT_SUCCESS;
	}
	enum command_id id;
	char *error = NULL;
	if (!command_identify((const char *const *)argv + 1, &id, &error)) {
		fprintf(stderr, "seguectl: %s\n", error);
		free(error);
		return EXIT_USAGE;
	}
	struct connection connection;
	if (!connection_open(&connection)) {
		return EXIT_FAILURE;
	}
	int status = id == COMMAND_PLAY ? play_main(&connection, argc - 1, argv + 1)
					: run(&connection, id, argv + 1);
	connection_close(&connection);
	return status;
}
