/* SPDX-License-Identifier: MIT */
/* The control socket's commands and their wire form, shared by the compositor and seguectl. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define MAX_REQUEST_BYTES (256 * 1024)
#define MAX_REQUEST_WORDS 4096

enum command_id {
	COMMAND_HOME,
	COMMAND_BACK,
	COMMAND_RECENTS,
	COMMAND_PREVIOUS,
	COMMAND_FOCUS,
	COMMAND_CLOSE,
	COMMAND_LAUNCH,
	COMMAND_SPAWN,
	COMMAND_MODE,
	COMMAND_MOVE,
	COMMAND_DIVIDER,
	COMMAND_PLACE,
	COMMAND_WAIT_IDLE,
	COMMAND_DUMP,
	COMMAND_EVENTS,
	COMMAND_WHY,
	COMMAND_TRACE,
	COMMAND_TIMELINE,
	COMMAND_HISTORY,
	COMMAND_CHECK,
	COMMAND_STATS,
	COMMAND_ANIMATIONS,
	COMMAND_MESSAGES,
	COMMAND_TOUCH,
	COMMAND_TYPE,
	COMMAND_OUTPUT,
	COMMAND_PLAY,
	COMMAND_HUD,
	COMMAND_RELOAD,
	COMMAND_QUIT,
	COMMAND_COUNT,
};

struct command {
	const char *name, *synopsis, *summary;
	int least_arguments, most_arguments;
};

const struct command *command_describe(enum command_id id);
/* Checks the name and the number of arguments. On failure `*error` is to free. */
bool command_identify(const char *const *words, enum command_id *id, char **error);

struct request {
	enum command_id id;
	char **words; /* the command and its arguments, ending with NULL */
	int argument_count;
	char *directory; /* the sender's working folder, or NULL */
};

/* From one line of JSON. On failure `*error` is to free. */
bool request_parse(struct request *request, const char *line, size_t length, char **error);
void request_finish(struct request *request);
/* A finite number within the bounds, with a decimal point whatever the locale. */
bool request_parse_number(const char *word, double least, double most, double *number);

/* To free. NULL if $XDG_RUNTIME_DIR is needed and not set. */
char *control_socket_path(const char *wayland_display);
