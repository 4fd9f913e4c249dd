/* SPDX-License-Identifier: MIT */
#include <glib.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "clients/ctl/play_live.h"
#include "common/json_fields.h"

/* Slow motion takes this much of the clock in each real frame. */
#define SLOW_STEP_MS 4
#define SLOW_FRAME_MICROSECONDS 16000

struct word {
	char text[32];
};

static struct word number_word(int64_t number) {
	struct word word;
	snprintf(word.text, sizeof(word.text), "%jd", (intmax_t)number);
	return word;
}

static int number(json_object *object, const char *key) {
	return json_object_get_int(json_get(object, key));
}

void live_fail(struct live *live, const char *format, ...) {
	if (!live->stage.failure) {
		va_list arguments;
		va_start(arguments, format);
		live->stage.failure = g_strdup_vprintf(format, arguments);
		va_end(arguments);
	}
}

/* Fails the stage if a signal has asked the play to end. */
static void live_heed_signals(struct live *live) {
	sigset_t pending;
	sigpending(&pending);
	if (!live->tidying &&
		(sigismember(&pending, SIGINT) || sigismember(&pending, SIGTERM) ||
			sigismember(&pending, SIGHUP) || sigismember(&pending, SIGQUIT))) {
		live_fail(live, "interrupted");
	}
}

json_object *live_call(struct live *live, const char *const *words) {
	live_heed_signals(live);
	if (live->stage.failure) {
		return NULL;
	}
	json_object *reply = connection_call(live->connection, words);
	json_object *result = json_object_get(json_get(reply, "result"));
	if (!number(reply, "ok")) {
		live_fail(live, "%s: %s", words[0], json_get_string(reply, "error"));
	}
	json_object_put(reply);
	return result;
}

static json_object *dump(struct stage *stage) {
	return LIVE_CALL((struct live *)stage, "dump", "--json");
}

static void act_on_lock(struct live *live, const struct step *step) {
	struct actor *locker = actor_find(live, LOCK_NAME);
	if (step->verb == STEP_LOCK) {
		locker = actor_start(live, LOCK_NAME, "spawn", NULL);
		live->has_lock |= locker != NULL;
		actor_tell(live, locker, "lock");
		actor_await_lock(live, locker);
	} else {
		actor_tell(live, locker, "unlock");
		live->has_lock &= live->stage.failure != NULL;
		actor_end(live, locker, false);
	}
}

static bool was_started(const struct live *live, const char *name) {
	const struct actor *actor;
	list_for_each (actor, &live->actors) {
		if (strcmp(actor->name, name) == 0) {
			break;
		}
	}
	return actor != NULL;
}

/* segue-demo spells these steps as a scenario does. */
static void act_through_client(struct live *live, struct step step) {
	if (step.verb <= STEP_LAUNCH && !was_started(live, step.name)) {
		actor_start(live, step.name, step.verb == STEP_LAUNCH ? "launch" : "spawn",
			step.flags & FLAG_OVER_LOCK ? "--over-lock" : NULL);
	}
	const char *name = step.other[0] ? step.other : step.name;
	struct actor *actor = actor_find(live, step.verb == STEP_LAST_WORD ? HOME_NAME : name);
	if (!actor || step.verb == STEP_LAUNCH ||
		(step.verb == STEP_DIALOG && !actor_has_open_window(actor, name))) {
		return;
	}
	if (step.verb == STEP_KILL) {
		actor_end(live, actor, true);
		return;
	}
	step.flags &= ~FLAG_OVER_LOCK;
	char *command = step_format(&step);
	actor_tell(live, actor, command);
	free(command);
}

/* A refusal, such as a split with nothing to pair, changes nothing, as in the simulator. */
static void act_on_activity(struct live *live, const struct step *step) {
	json_object *state = dump(&live->stage);
	int id = number(stage_find_activity(&live->stage, state, step->name), "id");
	json_object_put(state);
	char *line = step_format(step);
	char **parts = g_strsplit(line, " ", 0);
	if (id) {
		struct word app = number_word(id);
		const char *words[STEP_MAX_NUMBERS + 3] = {
			parts[0], app.text, step->verb == STEP_MOVE ? "next" : NULL};
		for (size_t i = 2; parts[i]; i++) {
			words[i] = parts[i];
		}
		json_object_put(connection_call(live->connection, words));
	}
	g_strfreev(parts);
	free(line);
}

/* As `output set` takes it. */
static char *mode_of(json_object *output) {
	int width = number(output, "mode_width");
	int height = number(output, "mode_height");
	double hertz = json_object_get_double(json_get(output, "refresh_hz"));
	return hertz > 0 ? xasprintf("%dx%d@%.3f", width, height, hertz)
			 : xasprintf("%dx%d", width, height);
}

static void act_on_output(struct live *live, const struct step *step) {
	if (step->verb == STEP_OUTPUT_REMOVE) {
		char *name = list_last(&live->added_outputs);
		list_remove(&live->added_outputs, name);
		LIVE_DO(live, "output", "remove", name);
		free(name);
		return;
	}
	char *size = xasprintf("%dx%d", step->numbers[0], step->numbers[1]);
	if (step->verb == STEP_OUTPUT_ADD) {
		LIVE_DO(live, "output", "add", size);
	}
	json_object *state = dump(&live->stage);
	json_object *outputs = json_get(state, "outputs");
	size_t count = json_length(outputs);
	if (count > 0 && step->verb == STEP_OUTPUT_ADD) {
		json_object *added = json_object_array_get_idx(outputs, count - 1);
		list_append(&live->added_outputs, xstrdup(json_get_string(added, "name")));
	} else if (count > 0) {
		json_object *first = json_object_array_get_idx(outputs, 0);
		if (!live->resized_output) {
			live->resized_output = xstrdup(json_get_string(first, "name"));
			live->old_mode = mode_of(first);
		}
		LIVE_DO(live, "output", "set", live->resized_output, "mode", size);
	}
	json_object_put(state);
	free(size);
}

static void act(struct stage *stage, const struct step *step) {
	struct live *live = (struct live *)stage;
	if (step->verb < STEP_LOCK) {
		act_through_client(live, *step);
	} else if (step->verb <= STEP_UNLOCK) {
		act_on_lock(live, step);
	} else if (step->verb <= STEP_RECENTS) {
		char *command = step_format(step);
		json_object_put(
			connection_call(live->connection, (const char *const[]){command, NULL}));
		free(command);
	} else if (step->verb <= STEP_DIVIDER) {
		act_on_activity(live, step);
	} else if (step->verb == STEP_TYPE) {
		LIVE_DO(live, "type", step->text);
	} else if (step->verb == STEP_MESSAGES) {
		LIVE_DO(live, "messages", step->choice == HOLD ? "hold" : "release");
	} else if (step->verb == STEP_DELIVER) {
		LIVE_DO(live, "messages", "deliver", step->choice == TO_SHELL ? "shell" : "wm");
	} else {
		act_on_output(live, step);
	}
	actors_sync(live);
}

static struct box aim(struct stage *stage) {
	struct live *live = (struct live *)stage;
	json_object *state = dump(stage);
	json_object *outputs = json_get(state, "outputs");
	for (size_t i = 0; i < json_length(outputs); i++) {
		json_object *output = json_object_array_get_idx(outputs, i);
		if (number(output, "display") == number(json_get(state, "focus"), "display")) {
			live->aimed = (struct box){number(output, "x"), number(output, "y"),
				number(output, "width"), number(output, "height")};
		}
	}
	json_object_put(state);
	return live->aimed;
}

static void touch(struct stage *stage, enum touch_phase phase, double x, double y) {
	struct live *live = (struct live *)stage;
	if (phase == TOUCH_DOWN || phase == TOUCH_MOVE) {
		LIVE_DO(live, "touch", phase == TOUCH_DOWN ? "down" : "move",
			number_word(live->aimed.x + (int)x).text,
			number_word(live->aimed.y + (int)y).text);
	} else {
		/* A lock or a change of outputs may have taken the finger away already. */
		json_object_put(connection_call(live->connection,
			(const char *const[]){"touch", phase == TOUCH_UP ? "up" : "cancel", NULL}));
	}
	actors_sync(live);
}

static struct outlook outlook(struct stage *stage) {
	json_object *state = dump(stage);
	json_object *quiet = json_get(state, "next_deadline_in_ms");
	struct outlook outlook = {
		number(state, "idle"), quiet ? json_object_get_double(quiet) : INFINITY};
	json_object_put(state);
	return outlook;
}

static void advance(struct stage *stage, int ms) {
	struct live *live = (struct live *)stage;
	json_object *state = live->slow ? dump(stage) : NULL;
	bool worth_watching = json_length(json_get(state, "transitions")) > 0;
	json_object_put(state);
	for (; worth_watching && ms > SLOW_STEP_MS && !stage->failure; ms -= SLOW_STEP_MS) {
		LIVE_DO(live, "animations", "step", G_STRINGIFY(SLOW_STEP_MS));
		g_usleep(SLOW_FRAME_MICROSECONDS);
	}
	/* A hair more, so that rounding never leaves the clock just short of a deadline. */
	char *stride = xasprintf("%d.0001", ms);
	LIVE_DO(live, "animations", "step", stride);
	free(stride);
	actors_sync(live);
}

static char *check(struct stage *stage) {
	json_object *result = LIVE_CALL((struct live *)stage, "check");
	char *breach = json_get(result, "promise")
		? xasprintf("%s: %s", json_get_string(result, "promise"),
			  json_get_string(result, "detail"))
		: NULL;
	json_object_put(result);
	return breach;
}

static json_object *events(struct stage *stage) {
	struct live *live = (struct live *)stage;
	json_object *result = LIVE_CALL(live, "history", number_word(live->next_event).text);
	json_object *array = json_object_get(json_get(result, "events"));
	live->next_event = json_object_get_int64(json_get(result, "next"));
	json_object_put(result);
	return array;
}

static json_object *windows(struct stage *stage) {
	json_object *all = json_object_new_array();
	const struct actor *actor;
	list_for_each (actor, &((struct live *)stage)->actors) {
		json_object *own = json_get(actor->report, "windows");
		for (size_t i = 0; i < json_length(own); i++) {
			json_object_array_add(
				all, json_object_get(json_object_array_get_idx(own, i)));
		}
	}
	return all;
}

static char *why(struct stage *stage, uint32_t container) {
	json_object *result = LIVE_CALL(
		(struct live *)stage, "why", container ? number_word(container).text : NULL);
	char *text = xstrdup(result ? json_object_get_string(result) : "");
	json_object_put(result);
	return text;
}

void live_init(struct live *live, struct connection *connection) {
	*live = (struct live){
		.stage = {act, aim, touch, outlook, advance, check, dump, events, windows, why, 0,
			NULL},
		.connection = connection,
	};
}
