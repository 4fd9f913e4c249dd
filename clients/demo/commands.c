/* SPDX-License-Identifier: MIT */
#include "clients/demo/commands.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "clients/demo/report.h"
#include "clients/demo/window.h"
#include "segue-activity-v1-client-protocol.h"

enum {
	MAX_NAME_BYTES = 255,
	ANY_COUNT = CHANNEL_MAX_LINE,
	TRANSLUCENT = SEGUE_ACTIVITY_MANAGER_V1_FLAGS_TRANSLUCENT,
	NO_DISPLAY = SEGUE_ACTIVITY_MANAGER_V1_FLAGS_NO_DISPLAY,
	NO_ANIMATION = SEGUE_ACTIVITY_MANAGER_V1_FLAGS_NO_ANIMATION,
	LAUNCH_BEHIND = SEGUE_ACTIVITY_MANAGER_V1_FLAGS_LAUNCH_BEHIND,
	NEW_TASK = SEGUE_ACTIVITY_MANAGER_V1_PLACEMENT_NEW_TASK,
	SAME_TASK = SEGUE_ACTIVITY_MANAGER_V1_PLACEMENT_SAME_TASK,
	NEW_FRAGMENT = SEGUE_ACTIVITY_MANAGER_V1_PLACEMENT_NEW_FRAGMENT,
};

/* Every function here that returns a string returns NULL or an error, which the caller frees. */
struct command {
	const char *name;
	const char *usage;
	unsigned min_words, max_words;
	const char *third_word;
	char *(*run)(struct demo *demo, char **words);
};

static bool is(const char *word, const char *expected) {
	return strcmp(word, expected) == 0;
}

static char *copy_error(const char *error) {
	return error ? xstrdup(error) : NULL;
}

bool commands_name_is_valid(const char *name) {
	return *name && strlen(name) <= MAX_NAME_BYTES && g_utf8_validate(name, -1, NULL);
}

static char *check_new_name(const struct demo *demo, const char *name) {
	if (!commands_name_is_valid(name)) {
		return xasprintf("a name is at most %d bytes of UTF-8", MAX_NAME_BYTES);
	}
	if (is(name, LOCK_WINDOW_NAME)) {
		return xasprintf("the name '%s' is kept for lock surfaces", name);
	}
	const struct window *window = demo_find_window(demo, name);
	if (window && window->state != WINDOW_FINISHED) {
		return xasprintf("there is already a window named '%s'", name);
	}
	return NULL;
}

static char *no_such_window(const char *name) {
	return xasprintf("there is no window named '%s'", name);
}

static char *parse_flag(struct window_request *request, const char *word) {
	bool placement = is(word, "new-task") || is(word, "new-fragment");
	if (is(word, "translucent")) {
		request->flags |= TRANSLUCENT;
	} else if (is(word, "no-display")) {
		request->flags |= NO_DISPLAY;
	} else if (is(word, "no-animation")) {
		request->flags |= NO_ANIMATION;
	} else if (is(word, "launch-behind")) {
		request->flags |= LAUNCH_BEHIND;
	} else if (is(word, "late")) {
		request->late = true;
	} else if (is(word, "silent")) {
		request->silent = true;
	} else if (is(word, "plain") && !request->source) {
		request->kind = WINDOW_PLAIN;
	} else if (placement && request->source) {
		uint32_t wanted = is(word, "new-task") ? NEW_TASK : NEW_FRAGMENT;
		if (request->placement != SAME_TASK && request->placement != wanted) {
			return xstrdup("new-task and new-fragment exclude each other");
		}
		request->placement = wanted;
	} else {
		return xasprintf("unknown flag '%s'", word);
	}
	return NULL;
}

static char *open_with_flags(struct demo *demo, struct window_request request, char **flags) {
	char *error = check_new_name(demo, request.name);
	for (; !error && *flags; flags++) {
		error = parse_flag(&request, *flags);
	}
	if (error) {
		return error;
	}
	if (request.kind == WINDOW_PLAIN && (request.flags & ~TRANSLUCENT)) {
		return xstrdup(
			"a plain window cannot be no-display, no-animation or launch-behind");
	}
	if ((request.flags & LAUNCH_BEHIND) && request.placement != NEW_TASK) {
		return xstrdup("launch-behind needs new-task");
	}
	if ((request.flags & NO_DISPLAY) && !demo->activities) {
		return xstrdup("no-display needs segue_activity_manager_v1, which is not offered");
	}
	window_open(demo, &request);
	return NULL;
}

static char *run_open(struct demo *demo, char **words) {
	struct window_request request = {.name = words[1], .placement = NEW_TASK};
	return open_with_flags(demo, request, words + 2);
}

static char *run_start(struct demo *demo, char **words) {
	const struct window *source = demo_find_window(demo, words[3]);
	if (!source) {
		return no_such_window(words[3]);
	}
	if (source->kind != WINDOW_ACTIVITY && source->kind != WINDOW_HOME) {
		return xasprintf("'%s' is not an explicit activity", source->name);
	}
	struct window_request request = {
		.name = words[1], .source = source, .placement = SAME_TASK};
	return open_with_flags(demo, request, words + 4);
}

static char *run_dialog(struct demo *demo, char **words) {
	const struct window *parent = demo_find_window(demo, words[3]);
	if (!parent) {
		return no_such_window(words[3]);
	}
	if (!parent->toplevel.xdg_toplevel) {
		return xasprintf("'%s' has no toplevel to be a parent", parent->name);
	}
	struct window_request request = {.name = words[1], .kind = WINDOW_DIALOG, .source = parent};
	return open_with_flags(demo, request, words + 4);
}

static char *run_home(struct demo *demo, char **words) {
	char *error = check_new_name(demo, words[1]);
	return error ? error : copy_error(demo_open_home(demo, words[1]));
}

/* Several lock surfaces share a name. */
static char *for_windows(struct demo *demo, const char *name, void (*act)(struct window *)) {
	struct window *window;
	list_for_each (window, &demo->windows) {
		if (is(window->name, name)) {
			act(window);
		}
	}
	return demo_find_window(demo, name) ? NULL : no_such_window(name);
}

static char *run_finish(struct demo *demo, char **words) {
	if (is(words[1], LOCK_WINDOW_NAME)) {
		return xstrdup("lock surfaces end with unlock");
	}
	return for_windows(demo, words[1], window_finish);
}

static char *run_draw(struct demo *demo, char **words) {
	return for_windows(demo, words[1], window_draw);
}

static char *run_ack(struct demo *demo, char **words) {
	return for_windows(demo, words[1], window_ack);
}

static char *run_hold_or_release(struct demo *demo, char **words) {
	bool held = is(words[0], "hold");
	if (is(words[1], "recents") && !words[2]) {
		demo->recents_held = held;
		return NULL;
	}
	bool draws = is(words[1], "draws");
	if (!words[2] || !(draws || is(words[1], "acks"))) {
		return xasprintf("usage: %s draws NAME|acks NAME|recents", words[0]);
	}
	struct window *window;
	list_for_each (window, &demo->windows) {
		if (is(window->name, words[2])) {
			*(draws ? &window->draws_held : &window->acks_held) = held;
		}
	}
	return demo_find_window(demo, words[2]) ? NULL : no_such_window(words[2]);
}

static char *run_handle_back(struct demo *demo, char **words) {
	const struct window *window = demo_find_window(demo, words[1]);
	if (!window) {
		return no_such_window(words[1]);
	}
	if (window->activity) {
		segue_activity_v1_set_handles_back(window->activity, 1);
	} else if (window->state != WINDOW_FINISHED) {
		return xasprintf("'%s' is not an explicit activity", window->name);
	}
	return NULL;
}

static char *run_lock(struct demo *demo, char **words) {
	return copy_error(demo_lock(demo));
}

static char *run_unlock(struct demo *demo, char **words) {
	return copy_error(demo_unlock(demo));
}

static char *run_sync(struct demo *demo, char **words) {
	report_sync(demo);
	return NULL;
}

static char *run_detach(struct demo *demo, char **words) {
	demo->detached = true;
	return NULL;
}

static char *run_quit(struct demo *demo, char **words) {
	loop_stop(&demo->client.loop);
	return NULL;
}

static const struct command commands[] = {
	{"open", " NAME [FLAG]...", 2, ANY_COUNT, NULL, run_open},
	{"start", " NAME from SOURCE [FLAG]...", 4, ANY_COUNT, "from", run_start},
	{"dialog", " NAME of PARENT", 4, 4, "of", run_dialog},
	{"home", " NAME", 2, 2, NULL, run_home},
	{"finish", " NAME", 2, 2, NULL, run_finish},
	{"hold", " draws NAME|acks NAME|recents", 2, 3, NULL, run_hold_or_release},
	{"release", " draws NAME|acks NAME|recents", 2, 3, NULL, run_hold_or_release},
	{"draw", " NAME", 2, 2, NULL, run_draw},
	{"ack", " NAME", 2, 2, NULL, run_ack},
	{"handle-back", " NAME", 2, 2, NULL, run_handle_back},
	{"lock", "", 1, 1, NULL, run_lock},
	{"unlock", "", 1, 1, NULL, run_unlock},
	{"sync", "", 1, 1, NULL, run_sync},
	{"detach", "", 1, 1, NULL, run_detach},
	{"quit", "", 1, 1, NULL, run_quit},
};

static char *run(struct demo *demo, char **words) {
	unsigned count = g_strv_length(words);
	for (size_t i = 0; i < LENGTH(commands); i++) {
		const struct command *command = &commands[i];
		if (!is(words[0], command->name)) {
			continue;
		}
		if (count < command->min_words || count > command->max_words ||
			(command->third_word && !is(words[2], command->third_word))) {
			return xasprintf("usage: %s%s", command->name, command->usage);
		}
		return command->run(demo, words);
	}
	return xasprintf("unknown command '%s'", words[0]);
}

static void handle_command(void *data, char **words) {
	struct demo *demo = data;
	/* What came before a command is answered before it, however the lines were batched. */
	demo_answer(demo);
	char *error = run(demo, words);
	if (error) {
		channel_send_error(&demo->channel, error);
		free(error);
	}
}

static void handle_ended(void *data) {
	struct demo *demo = data;
	if (!demo->detached) {
		loop_stop(&demo->client.loop);
	}
}

bool commands_start(struct demo *demo) {
	demo->channel.command = handle_command;
	demo->channel.ended = handle_ended;
	demo->channel.data = demo;
	if (!channel_open(&demo->channel, &demo->client.loop, demo->options.control)) {
		return false;
	}
	struct json_object *hello = event_create("hello");
	put_int(hello, "pid", getpid());
	channel_send(&demo->channel, hello);
	return true;
}
