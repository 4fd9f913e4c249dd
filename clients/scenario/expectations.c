/* SPDX-License-Identifier: MIT */
#include "clients/scenario/expectations.h"

#include <stdlib.h>
#include <string.h>

#include "common/json_fields.h"
#include "common/text.h"

static bool has(json_object *object, const char *key, const char *value) {
	return strcmp(json_get_string(object, key), value) == 0;
}

static int number(json_object *object, const char *key) {
	return json_object_get_int(json_get(object, key));
}

/* The lock screen has a window on each output, and the one with the keyboard speaks for all. */
static json_object *find_window(json_object *windows, const char *name) {
	json_object *found = NULL;
	for (size_t i = 0; i < json_length(windows) && !number(found, "focused"); i++) {
		json_object *window = json_object_array_get_idx(windows, i);
		found = has(window, "name", name) ? window : found;
	}
	return found;
}

static char *test_focus(json_object *windows, const char *name) {
	const char *holder = NOBODY_NAME;
	for (size_t i = 0; i < json_length(windows); i++) {
		json_object *window = json_object_array_get_idx(windows, i);
		holder = number(window, "focused") ? json_get_string(window, "name") : holder;
	}
	json_object *window = find_window(windows, name);
	if (strcmp(holder, name) == 0) {
		return NULL;
	}
	return window ? xasprintf("%s has the keyboard (%s: enters %d, leaves %d)", holder, name,
				number(window, "enters"), number(window, "leaves"))
		      : xasprintf("%s has the keyboard", holder);
}

static char *test_window(json_object *windows, const struct step *step) {
	json_object *window = find_window(windows, step->name);
	if (step->verb == EXPECT_FOCUS) {
		return test_focus(windows, step->name);
	}
	if (step->verb == EXPECT_KEYBOARD) {
		int enters = number(window, "enters");
		int leaves = number(window, "leaves");
		return enters == step->numbers[0] && leaves == step->numbers[1]
			? NULL
			: xasprintf("it got enters %d, leaves %d", enters, leaves);
	}
	if (step->verb == EXPECT_TYPED) {
		return has(window, "typed", step->text)
			? NULL
			: xasprintf("it got \"%s\"", json_get_string(window, "typed"));
	}
	char *expected = step_choice_word(step, 0);
	const char *state = window ? json_get_string(window, "state") : "finished";
	char *actual = strcmp(state, expected) == 0 ? NULL : xasprintf("it is %s", state);
	free(expected);
	return actual;
}

/* Whether the container's layer and every layer above it are shown. */
static bool is_shown(json_object *layer, int container) {
	if (!number(layer, "shown")) {
		return false;
	}
	json_object *children = json_get(layer, "children");
	bool shown = number(layer, "container") == container;
	for (size_t i = 0; !shown && i < json_length(children); i++) {
		shown = is_shown(json_object_array_get_idx(children, i), container);
	}
	return shown;
}

static char *test_visibility(struct stage *stage, json_object *dump, const struct step *step) {
	json_object *activity = stage_find_activity(stage, dump, step->name);
	json_object *windows = json_get(activity, "children");
	bool values[] = {
		[IS_REQUESTED] = number(activity, "visible_requested"),
		[IS_COMMITTED] = number(activity, "visible"),
		[IS_SHOWN] = false,
	};
	for (size_t i = 0; i < json_length(windows); i++) {
		json_object *window = json_object_array_get_idx(windows, i);
		values[IS_SHOWN] |= !number(window, "starting") &&
			is_shown(json_get(dump, "layers"), number(window, "id"));
	}
	if (values[step->choice] == step->second_choice) {
		return NULL;
	}
	char *word = step_choice_word(step, 0);
	char *actual = xasprintf("it is %s%s", step->second_choice ? "not " : "", word);
	free(word);
	return actual;
}

static char *test_dump(struct stage *stage, const struct step *step) {
	json_object *dump = stage->dump(stage);
	int unfinished = (int)json_length(json_get(dump, "transitions"));
	char *actual = NULL;
	if (step->verb == EXPECT_VISIBILITY) {
		actual = test_visibility(stage, dump, step);
	} else if (step->verb == EXPECT_IDLE ? !number(dump, "idle")
					     : unfinished != step->numbers[0]) {
		actual = xasprintf("%d transition%s unfinished", unfinished,
			unfinished == 1 ? " is" : "s are");
	}
	json_object_put(dump);
	return actual;
}

/* Transitions are numbered from 1 in the order in which they began. Their ids are consecutive. */
struct numbering {
	int first_id, count;
};

static struct numbering number_transitions(json_object *events) {
	struct numbering numbering = {0};
	for (size_t i = 0; i < json_length(events); i++) {
		json_object *event = json_object_array_get_idx(events, i);
		int id = number(event, "transition");
		if (has(event, "state", "queued") || has(event, "state", "collecting")) {
			numbering.first_id = numbering.count ? numbering.first_id : id;
			numbering.count = (int)fmax(numbering.count, id - numbering.first_id + 1);
		}
	}
	return numbering;
}

static char *test_target(json_object *events, const struct step *step) {
	struct numbering numbering = number_transitions(events);
	char *type = step_choice_word(step, 0);
	char *mode = step_choice_word(step, 1);
	struct text targets = {0};
	bool found = false;
	for (size_t i = 0; numbering.count && i < json_length(events); i++) {
		json_object *event = json_object_array_get_idx(events, i);
		if (has(event, "event", "target") &&
			number(event, "transition") == numbering.first_id + step->numbers[0] - 1) {
			found |= has(event, "container_type", type) &&
				has(event, "name", step->name) && has(event, "mode", mode);
			text_append(&targets, "%s%s %s %s", targets.length ? ", " : "",
				json_get_string(event, "container_type"),
				json_get_string(event, "name"), json_get_string(event, "mode"));
		}
	}
	char *actual =
		found ? NULL : xasprintf("it reported %s", targets.data ? targets.data : "nothing");
	free(targets.data);
	free(type);
	free(mode);
	return actual;
}

static char *test_finish_order(json_object *events, const struct step *step) {
	struct numbering numbering = number_transitions(events);
	struct text order = {0};
	int count = 0;
	bool same = true;
	for (size_t i = 0; numbering.count && i < json_length(events); i++) {
		json_object *event = json_object_array_get_idx(events, i);
		int ordinal = number(event, "transition") - numbering.first_id + 1;
		if (has(event, "state", "finished") && ordinal > 0) {
			same &= count < STEP_MAX_NUMBERS && step->numbers[count] == ordinal;
			count++;
			text_append(&order, " %d", ordinal);
		}
	}
	same &= count >= STEP_MAX_NUMBERS || step->numbers[count] == 0;
	char *actual =
		same ? NULL : xasprintf("the order was%s", order.data ? order.data : " empty");
	free(order.data);
	return actual;
}

static char *test_anrs(json_object *events, const struct step *step) {
	int count = 0;
	json_object *last = NULL;
	for (size_t i = 0; i < json_length(events); i++) {
		json_object *event = json_object_array_get_idx(events, i);
		if (has(event, "event", "anr")) {
			count++;
			last = event;
		}
	}
	if (count == step->numbers[0]) {
		return NULL;
	}
	return last ? xasprintf("there %s %d: %s", count == 1 ? "was" : "were", count,
			      json_get_string(last, "text"))
		    : xstrdup("there was none");
}

char *expectation_test(struct evidence *evidence, const struct step *step) {
	struct player *player = &evidence->player;
	if (step->verb <= EXPECT_STATE) {
		json_object *windows = player->stage->windows(player->stage);
		char *actual = test_window(windows, step);
		json_object_put(windows);
		return actual;
	}
	int begun = number_transitions(evidence->events).count;
	switch (step->verb) {
	case EXPECT_TRANSITIONS:
		return begun == step->numbers[0] ? NULL : xasprintf("%d began", begun);
	case EXPECT_TARGET:
		return test_target(evidence->events, step);
	case EXPECT_FINISH_ORDER:
		return test_finish_order(evidence->events, step);
	case EXPECT_ANRS:
		return test_anrs(evidence->events, step);
	case EXPECT_PROMISES:
		return player->breach
			? xasprintf("line %d broke %s", player->breach_line, player->breach)
			: NULL;
	default:
		return test_dump(player->stage, step);
	}
}
