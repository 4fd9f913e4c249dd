/* SPDX-License-Identifier: MIT */
#include "clients/scenario/simulator.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "clients/scenario/puppet.h"
#include "clients/scenario/witness.h"
#include "common/json_fields.h"
#include "inspect/dump.h"
#include "inspect/promises.h"
#include "inspect/why.h"
#include "wm/focus_request.h"
#include "wm/keyguard.h"
#include "wm/navigation.h"
#include "wm/task.h"
#include "wm/token.h"
#include "wm/windowing.h"

static struct simulator *simulator_of(struct stage *stage) {
	return (struct simulator *)stage;
}

static void handle_recents_ending(
	struct recents_launcher *launcher, uint32_t serial, bool to_home, const char *app_id) {
	struct simulator *simulator = CONTAINER_OF(launcher, struct simulator, launcher);
	simulator->owes_last_word = true;
	simulator->recents_serial = serial;
}

static void let_clients_answer(struct simulator *simulator) {
	struct core *core = simulator->core;
	core_settle(core);
	for (bool answered = true; answered;) {
		answered = puppets_answer(simulator);
		if (simulator->owes_last_word && !simulator->last_word_held) {
			simulator->owes_last_word = false;
			recents_take_last_word(
				&core->recents, simulator->recents_serial, (struct box){0});
			core_settle(core);
			answered = true;
		}
	}
}

static void set_locked(struct simulator *simulator, bool locked) {
	simulator->lock_changes += locked != simulator->core->wm->locked;
	simulator->dropping_keys = true;
	if (locked) {
		core_lock(simulator->core);
	} else {
		core_unlock(simulator->core);
	}
	simulator->dropping_keys = false;
	core_settle(simulator->core);
	for (size_t i = 0; locked && i < simulator->display_count; i++) {
		puppet_open_lock(simulator, simulator->displays[i]);
	}
	if (!locked) {
		puppets_kill(simulator, LOCK_NAME);
	}
}

static void change_outputs(struct simulator *simulator, const struct step *step) {
	if (step->verb == STEP_OUTPUT_RESIZE) {
		display_configure(simulator->displays[0], step->numbers[0], step->numbers[1], 0);
	} else if (step->verb == STEP_OUTPUT_REMOVE) {
		display_remove(simulator->displays[--simulator->display_count]);
	} else {
		struct display *display = display_create(
			simulator->core->wm, "added", step->numbers[0], step->numbers[1]);
		simulator->displays[simulator->display_count++] = display;
		core_settle(simulator->core);
		if (puppets_have_locker(simulator)) {
			puppet_open_lock(simulator, display);
		}
	}
}

static void act_on_activity(struct core *core, struct activity *activity, const struct step *step) {
	struct container *container = &activity->base;
	struct task *root = root_task_of(container);
	if (step->verb == STEP_FOCUS && root->home &&
		display_of(container) == core->wm->focused_display) {
		core_home(core);
	} else if (step->verb == STEP_FOCUS) {
		navigation_move_to_front(container);
	} else if (step->verb == STEP_CLOSE && !root->home) {
		navigation_close(container);
	} else if (step->verb == STEP_MODE) {
		windowing_set_mode(task_of(container), step->choice);
	} else if (step->verb == STEP_MOVE) {
		windowing_send_to_display(container, display_next(display_of(container)));
	} else if (step->verb == STEP_PLACE) {
		const int *percent = step->numbers;
		windowing_place(
			root, (struct rect){percent[0], percent[1], percent[2], percent[3]});
	} else if (step->verb == STEP_DIVIDER && root->divider) {
		windowing_set_split_ratio(root, step->numbers[0] / 100.0);
	}
}

static void act(struct stage *stage, const struct step *step) {
	struct simulator *simulator = simulator_of(stage);
	struct core *core = simulator->core;
	const struct puppet *puppet = NULL;
	bool was_locked = core->wm->locked;
	uint32_t last_id = core->wm->transitions.last_id;
	witness_note_step(simulator, step);
	switch (step->verb) {
	case STEP_LAST_WORD:
		simulator->last_word_held = step->choice == HOLD;
		break;
	case STEP_LOCK:
	case STEP_UNLOCK:
		set_locked(simulator, step->verb == STEP_LOCK);
		break;
	case STEP_HOME:
		core_home(core);
		break;
	case STEP_BACK:
		core_back(core);
		break;
	case STEP_RECENTS:
		core_recents(core);
		break;
	case STEP_FOCUS:
	case STEP_CLOSE:
	case STEP_MODE:
	case STEP_MOVE:
	case STEP_PLACE:
	case STEP_DIVIDER:
		puppet = puppet_find(simulator, step->name);
		if (puppet && puppet->activity) {
			act_on_activity(core, puppet->activity, step);
		}
		break;
	case STEP_TYPE:
		witness_type(simulator, step->text);
		break;
	case STEP_OUTPUT_ADD:
	case STEP_OUTPUT_REMOVE:
	case STEP_OUTPUT_RESIZE:
		change_outputs(simulator, step);
		break;
	case STEP_MESSAGES:
		core->messages_held = step->choice == HOLD;
		break;
	case STEP_DELIVER:
		core_deliver(core, step->choice == TO_SHELL);
		break;
	default:
		puppets_act(simulator, step);
	}
	let_clients_answer(simulator);
	if (!was_locked &&
		(step->verb == STEP_LOCK || step->verb == STEP_HOME ||
			step->verb == STEP_RECENTS)) {
		witness_expect_prompt_start(
			simulator, MIN(last_id + 1, core->wm->transitions.last_id));
	}
}

static struct box aim(struct stage *stage) {
	const struct container *display = &simulator_of(stage)->core->wm->focused_display->base;
	simulator_of(stage)->aimed_display = display->id;
	return display->bounds;
}

/* The top window layer at a point, which is in the coordinates of the layer's parent. */
static const struct layer *window_at(const struct layer *layer, double x, double y) {
	x = (x - layer->x) / layer->scale;
	y = (y - layer->y) / layer->scale;
	if (!layer->shown || (layer->crop.width > 0 && !rect_contains(layer->crop, x, y))) {
		return NULL;
	}
	const struct layer *child;
	list_for_each_reverse (child, &layer->children) {
		const struct layer *found = window_at(child, x, y);
		if (found) {
			return found;
		}
	}
	struct rect size = {0, 0, layer->width, layer->height};
	return layer->kind != LAYER_GROUP && rect_contains(size, x, y) ? layer : NULL;
}

static void press(struct core *core, struct display *display, double x, double y) {
	if (gestures_press(core, display, SOURCE_TOUCH, x, y)) {
		return;
	}
	const struct layer *layer = window_at(display->base.layer, x, y);
	struct container *window = layer && layer->kind == LAYER_WINDOW
		? container_find(&display->base, layer->container)
		: NULL;
	if (window && ((struct window *)window)->client) {
		focus_request_by_press((struct window *)window);
	}
}

static void touch(struct stage *stage, enum touch_phase phase, double x, double y) {
	struct simulator *simulator = simulator_of(stage);
	struct core *core = simulator->core;
	bool was_idle = core->recents.phase == RECENTS_IDLE;
	simulator->wanted_task = 0;
	if (phase == TOUCH_DOWN) {
		press(core,
			(struct display *)container_find(core->wm->root, simulator->aimed_display),
			x, y);
	} else if (phase == TOUCH_MOVE) {
		gestures_move(core, x, y);
	} else if (phase == TOUCH_UP) {
		gestures_release(core);
	} else {
		gestures_cancel(core);
	}
	let_clients_answer(simulator);
	if (was_idle && core->recents.phase != RECENTS_IDLE) {
		witness_expect_prompt_start(simulator, 0);
	}
}

static struct outlook outlook(struct stage *stage) {
	const struct core *core = simulator_of(stage)->core;
	return (struct outlook){
		core_is_idle(core), core_next_deadline(core) - core->runtime.now_ms};
}

static void advance(struct stage *stage, int ms) {
	struct simulator *simulator = simulator_of(stage);
	double until_ms = simulator->core->runtime.now_ms + ms;
	witness_check_prompt_start(simulator, until_ms);
	core_advance(simulator->core, until_ms);
	let_clients_answer(simulator);
}

static char *check(struct stage *stage) {
	struct simulator *simulator = simulator_of(stage);
	witness_check_front(simulator);
	witness_check_prompt_start(simulator, simulator->core->runtime.now_ms);
	if (simulator->breach) {
		return xstrdup(simulator->breach);
	}
	struct breach breach = promises_check(simulator->core);
	char *text = breach.promise ? xasprintf("%s: %s", breach.promise, breach.detail) : NULL;
	free(breach.detail);
	return text;
}

static json_object *dump(struct stage *stage) {
	return dump_json(simulator_of(stage)->core);
}

static json_object *events(struct stage *stage) {
	struct simulator *simulator = simulator_of(stage);
	const struct history *history = &simulator->core->runtime.history;
	size_t count = history_count(history);
	uint64_t untold = history->total - simulator->events_told;
	json_object *array = json_object_new_array();
	for (size_t i = untold < count ? count - untold : 0; i < count; i++) {
		json_object_array_add(array, dump_record_json(history_at(history, i), NULL));
	}
	simulator->events_told = history->total;
	return array;
}

static json_object *windows(struct stage *stage) {
	json_object *array = json_object_new_array();
	const struct puppet *puppet;
	list_for_each (puppet, &simulator_of(stage)->puppets) {
		json_object_array_add(array, puppet_report(puppet));
	}
	return array;
}

static char *why(struct stage *stage, uint32_t container) {
	const struct core *core = simulator_of(stage)->core;
	return why_explain(core, container ? container_find(core->wm->root, container) : NULL);
}

struct simulator *simulator_create(const struct bugs *bugs) {
	struct simulator *simulator = xzalloc(sizeof(*simulator));
	simulator->stage = (struct stage){.act = act,
		.aim = aim,
		.touch = touch,
		.outlook = outlook,
		.advance = advance,
		.check = check,
		.dump = dump,
		.events = events,
		.windows = windows,
		.why = why};
	witness_init(simulator);
	struct core *core = simulator->core = core_create(bugs, &simulator->sink);
	struct display *display =
		display_create(core->wm, "first", SIMULATED_WIDTH, SIMULATED_HEIGHT);
	simulator->displays[simulator->display_count++] = display;
	struct token *wallpaper = token_create(display, STRATUM_WALLPAPER, "wallpaper");
	window_finish_drawing(window_create(&wallpaper->base, NULL, 0, 0));
	core_settle(core);
	simulator->launcher.ending = handle_recents_ending;
	recents_set_launcher(&core->recents, &simulator->launcher);
	puppet_open_home(simulator);
	let_clients_answer(simulator);
	while (core_next_deadline(core) != NEVER) {
		core_advance(core, core_next_deadline(core));
		let_clients_answer(simulator);
	}
	return simulator;
}

void simulator_destroy(struct simulator *simulator) {
	simulator->dropping_keys = true;
	core_destroy(simulator->core);
	puppets_destroy(simulator);
	free(simulator->breach);
	free(simulator);
}
