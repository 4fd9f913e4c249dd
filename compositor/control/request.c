/* SPDX-License-Identifier: MIT */
#include "control/request.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "common/json_fields.h"
#include "common/spelling.h"
#include "common/text.h"

#define MANY MAX_REQUEST_WORDS

static const struct command commands[COMMAND_COUNT] = {
	[COMMAND_HOME] = {"home", "", "go to the home screen", 0, 0},
	[COMMAND_BACK] = {"back", "", "go back", 0, 0},
	[COMMAND_RECENTS] = {"recents", "", "open the overview", 0, 0},
	[COMMAND_PREVIOUS] = {"previous", "", "switch to the previous task", 0, 0},
	[COMMAND_FOCUS] = {"focus", "APP", "bring a task to the front", 1, 1},
	[COMMAND_CLOSE] = {"close", "APP", "ask a task to close", 1, 1},
	[COMMAND_LAUNCH] = {"launch", "[--over-lock] -- COMMAND...", "start an app, with a splash",
		1, MANY},
	[COMMAND_SPAWN] = {"spawn", "[--home] [--over-lock] -- COMMAND...",
		"start a program, unannounced", 1, MANY},
	[COMMAND_MODE] = {"mode", "APP fullscreen|split|freeform", "set a task's windowing mode", 2,
		2},
	[COMMAND_MOVE] = {"move", "APP OUTPUT|next", "move a task to another output", 2, 2},
	[COMMAND_DIVIDER] = {"divider", "APP PERCENT", "move the divider of a split", 2, 2},
	[COMMAND_PLACE] = {"place", "APP X Y WIDTH HEIGHT", "place a freeform task, in percent", 5,
		5},
	[COMMAND_WAIT_IDLE] = {"wait-idle", "[SECONDS]", "return when nothing animates or waits", 0,
		1},
	[COMMAND_DUMP] = {"dump", "[--json]", "print both trees, the transitions and focus", 0, 1},
	[COMMAND_EVENTS] = {"events", "", "print what happens, as JSON lines", 0, 0},
	[COMMAND_WHY] = {"why", "[APP]", "say why it is or is not shown and focused", 0, 1},
	[COMMAND_TRACE] = {"trace", "FILE", "save recent history for Perfetto", 1, 1},
	[COMMAND_TIMELINE] = {"timeline", "[--all]", "print recent history", 0, 1},
	[COMMAND_HISTORY] = {"history", "[SINCE]", "print recent history as JSON", 0, 1},
	[COMMAND_CHECK] = {"check", "", "check the promises now", 0, 0},
	[COMMAND_STATS] = {"stats", "[--json|--reset]", "print frame counts and times", 0, 1},
	[COMMAND_ANIMATIONS] = {"animations", "scale N|pause|step [MS]|resume",
		"slow, stop or step the clock", 1, 2},
	[COMMAND_MESSAGES] = {"messages", "hold|release|deliver shell|deliver wm",
		"step the core's message queues", 1, 2},
	[COMMAND_TOUCH] = {"touch", "down X Y|move X Y|up|cancel [FINGER]", "touch the screen", 1,
		4},
	[COMMAND_TYPE] = {"type", "TEXT", "type on the keyboard", 1, 1},
	[COMMAND_OUTPUT] = {"output", "[list]|add WxH|remove NAME|set NAME KEY VALUE...",
		"list or change the outputs", 0, 16},
	[COMMAND_PLAY] = {"play", "[--keep] [--slow] NAME|FILE",
		"play a scenario with real clients", 1, 8},
	[COMMAND_HUD] = {"hud", "", "toggle the overlay of both trees", 0, 0},
	[COMMAND_RELOAD] = {"reload", "", "read the configuration again", 0, 0},
	[COMMAND_QUIT] = {"quit", "", "end the session", 0, 0},
};

const struct command *command_describe(enum command_id id) {
	return &commands[id];
}

bool command_identify(const char *const *words, enum command_id *id, char **error) {
	const char *names[COMMAND_COUNT];
	int count = (int)g_strv_length((char **)words) - 1;
	for (enum command_id candidate = 0; candidate < COMMAND_COUNT; candidate++) {
		const struct command *command = &commands[candidate];
		names[candidate] = command->name;
		if (strcmp(words[0], command->name) != 0) {
			continue;
		}
		*id = candidate;
		if (count < command->least_arguments || count > command->most_arguments) {
			*error = xasprintf(
				"usage: seguectl %s %s", command->name, command->synopsis);
			return false;
		}
		return true;
	}
	char *word = text_sanitize(words[0], 64);
	const char *nearest = spelling_nearest(word, names, COMMAND_COUNT);
	*error = nearest ? xasprintf("unknown command '%s'; did you mean '%s'?", word, nearest)
			 : xasprintf("unknown command '%s'; see seguectl --help", word);
	free(word);
	return false;
}

/* NULL unless it is a string with no NUL in it. */
static char *copy_string(json_object *value) {
	const char *text =
		json_object_is_type(value, json_type_string) ? json_object_get_string(value) : NULL;
	return text && strlen(text) == (size_t)json_object_get_string_len(value) ? g_strdup(text)
										 : NULL;
}

static const char *read_fields(struct request *request, json_object *root) {
	json_object *words = json_get(root, "command");
	size_t count =
		json_object_is_type(words, json_type_array) ? json_object_array_length(words) : 0;
	if (count == 0 || count > MAX_REQUEST_WORDS) {
		return "\"command\" must be a list of 1 to " G_STRINGIFY(
			MAX_REQUEST_WORDS) " words";
	}
	request->words = g_new0(char *, count + 1);
	request->argument_count = (int)count - 1;
	for (size_t i = 0; i < count; i++) {
		request->words[i] = copy_string(json_object_array_get_idx(words, i));
		if (!request->words[i]) {
			return "each word of \"command\" must be a string with no NUL";
		}
	}
	request->directory = copy_string(json_get(root, "directory"));
	return NULL;
}

bool request_parse(struct request *request, const char *line, size_t length, char **error) {
	*request = (struct request){0};
	if (length > MAX_REQUEST_BYTES) {
		*error = xasprintf("a request may be at most %d bytes", MAX_REQUEST_BYTES);
		return false;
	}
	/* Not in strict mode, where json-c 0.18 refuses every letter beyond ASCII. */
	json_tokener *tokener = json_tokener_new();
	json_object *root = json_tokener_parse_ex(tokener, line, (int)length);
	bool whole = json_tokener_get_parse_end(tokener) == length;
	json_tokener_free(tokener);
	const char *fault = whole && json_object_is_type(root, json_type_object)
		? read_fields(request, root)
		: "a request must be one JSON object on one line";
	json_object_put(root);
	if (fault) {
		*error = xstrdup(fault);
	}
	if (fault || !command_identify((const char *const *)request->words, &request->id, error)) {
		request_finish(request);
		return false;
	}
	return true;
}

void request_finish(struct request *request) {
	g_strfreev(request->words);
	g_free(request->directory);
	*request = (struct request){0};
}

bool request_parse_number(const char *word, double least, double most, double *number) {
	char *end;
	*number = g_ascii_strtod(word, &end);
	return end != word && *end == '\0' && *number >= least && *number <= most;
}

char *control_socket_path(const char *wayland_display) {
	const char *folder = getenv("XDG_RUNTIME_DIR");
	const char *slash = strrchr(wayland_display, '/');
	if (wayland_display[0] == '/') {
		return xasprintf("%.*s/segue-%s.sock", (int)(slash - wayland_display),
			wayland_display, slash + 1);
	}
	return folder ? xasprintf("%s/segue-%s.sock", folder, wayland_display) : NULL;
}
