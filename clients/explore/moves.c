/* SPDX-License-Identifier: MIT */
#include "clients/explore/moves.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "clients/scenario/puppet.h"
#include "wm/task.h"

#define MAX_OPEN_WINDOWS 5
/* Short of every timeout and animation, so that what follows interrupts them. */
#define MOMENT_MS 60

void world_init(struct world *world, const struct bugs *bugs) {
	*world = (struct world){.simulator = simulator_create(bugs)};
	world->player.stage = &world->simulator->stage;
}

void world_finish(struct world *world) {
	simulator_destroy(world->simulator);
	scenario_finish(&world->trail);
	free(world->player.breach);
}

bool world_move(struct world *world, const struct step *step) {
	if (!world->player.breach) {
		world->names_used +=
			step->verb <= STEP_DIALOG && !puppet_find(world->simulator, step->name);
		scenario_append(&world->trail, step);
		player_perform(&world->player, step);
	}
	return !world->player.breach;
}

static struct step step_for(enum verb verb, int choice, const struct puppet *puppet) {
	struct step step = {.verb = verb, .choice = choice};
	if (puppet) {
		memcpy(step.name, puppet->name, sizeof(step.name));
	}
	return step;
}

static void make(struct world *world, enum verb verb, int choice, const struct puppet *puppet) {
	struct step step = step_for(verb, choice, puppet);
	world_move(world, &step);
}

bool world_come_to_rest(struct world *world) {
	const struct simulator *simulator = world->simulator;
	const struct core *core = simulator->core;
	if (core->messages_held) {
		make(world, STEP_MESSAGES, RELEASE, NULL);
	}
	if (world->player.finger_down) {
		make(world, STEP_SWIPE, SWIPE_CANCEL, NULL);
	}
	make(world, STEP_SETTLE, 0, NULL);
	if (core->recents.phase == RECENTS_OVERVIEW) {
		make(world, STEP_BACK, 0, NULL);
		make(world, STEP_SETTLE, 0, NULL);
	}
	size_t settled = world->trail.count;
	const struct puppet *puppet;
	list_for_each (puppet, &simulator->puppets) {
		if (!puppet->closed && puppet->draws_held) {
			make(world, STEP_DRAWS, RELEASE, puppet);
		}
		if (!puppet->closed && puppet->acks_held) {
			make(world, STEP_ACKS, RELEASE, puppet);
		}
	}
	if (world->trail.count > settled) {
		make(world, STEP_SETTLE, 0, NULL);
	}
	return !world->player.breach;
}

struct menu {
	const struct world *world;
	const struct core *core;
	struct scenario *moves;
	bool variants;
	bool has_room; /* for another window */
	char new_name[STEP_NAME_SIZE];
};

static struct step *offer(
	struct menu *menu, enum verb verb, int choice, const struct puppet *puppet) {
	struct step step = step_for(verb, choice, puppet);
	scenario_append(menu->moves, &step);
	return &menu->moves->steps[menu->moves->count - 1];
}

static void offer_numbers(struct menu *menu, enum verb verb, int first, int second) {
	struct step *step = offer(menu, verb, 0, NULL);
	step->numbers[0] = first;
	step->numbers[1] = second;
}

static void offer_window(
	struct menu *menu, enum verb verb, const struct puppet *source, uint32_t flags) {
	if (menu->has_room) {
		struct step *step = offer(menu, verb, 0, source);
		memcpy(step->other, step->name, sizeof(step->other));
		memcpy(step->name, menu->new_name, sizeof(step->name));
		step->flags = flags;
	}
}

static void offer_new_apps(struct menu *menu) {
	static const uint32_t variants[] = {FLAG_LATE, FLAG_SILENT, FLAG_TRANSLUCENT,
		FLAG_TRANSLUCENT | FLAG_LATE, FLAG_LAUNCH_BEHIND, FLAG_LAUNCH_BEHIND | FLAG_LATE,
		FLAG_NO_DISPLAY, FLAG_NO_ANIMATION, FLAG_PLAIN | FLAG_LATE,
		FLAG_OVER_LOCK | FLAG_PLAIN, FLAG_OVER_LOCK | FLAG_LATE,
		FLAG_OVER_LOCK | FLAG_TRANSLUCENT, FLAG_OVER_LOCK};
	bool locked = menu->core->wm->locked;
	offer_window(menu, STEP_OPEN, NULL, 0);
	offer_window(menu, STEP_OPEN, NULL, FLAG_PLAIN);
	offer_window(menu, STEP_LAUNCH, NULL, 0);
	if (locked) {
		offer_window(menu, STEP_OPEN, NULL, FLAG_OVER_LOCK | FLAG_SILENT);
		offer_window(menu, STEP_LAUNCH, NULL, FLAG_OVER_LOCK);
	}
	for (size_t i = 0; menu->variants && i < LENGTH(variants); i++) {
		offer_window(menu, STEP_OPEN, NULL, variants[i]);
	}
}

static void offer_children(struct menu *menu, const struct puppet *puppet) {
	static const uint32_t variants[] = {FLAG_LATE, FLAG_SILENT, FLAG_TRANSLUCENT, FLAG_NEW_TASK,
		FLAG_NEW_FRAGMENT | FLAG_LATE, FLAG_NO_ANIMATION, FLAG_NO_DISPLAY};
	if (!(puppet->flags & FLAG_NO_DISPLAY)) {
		offer_window(menu, STEP_DIALOG, puppet, 0);
	}
	if (puppet->kind == PUPPET_EXPLICIT) {
		offer_window(menu, STEP_START, puppet, 0);
		offer_window(menu, STEP_START, puppet, FLAG_NEW_FRAGMENT);
		for (size_t i = 0; menu->variants && i < LENGTH(variants); i++) {
			offer_window(menu, STEP_START, puppet, variants[i]);
		}
	}
}

static void offer_answers(struct menu *menu, const struct puppet *puppet) {
	offer(menu, STEP_DRAWS, puppet->draws_held ? RELEASE : HOLD, puppet);
	if (puppet->owes_draw) {
		offer(menu, STEP_DRAW, 0, puppet);
	}
	if (puppet->kind == PUPPET_EXPLICIT) {
		offer(menu, STEP_ACKS, puppet->acks_held ? RELEASE : HOLD, puppet);
	}
	if (puppet->owes_ack) {
		offer(menu, STEP_ACK, 0, puppet);
	}
}

static void offer_windowing(struct menu *menu, const struct puppet *puppet) {
	const struct container *activity = &puppet->activity->base;
	const struct task *root = root_task_of(activity);
	if (top_running_activity(activity->parent) != puppet->activity) {
		return;
	}
	if (puppet->activity != menu->core->wm->resumed || menu->core->recents.active) {
		offer(menu, STEP_FOCUS, 0, puppet);
	}
	if (root->home) {
		return;
	}
	if (menu->variants) {
		offer(menu, STEP_CLOSE, 0, puppet);
	}
	for (enum windowing_mode mode = MODE_FULLSCREEN; mode <= MODE_FREEFORM; mode++) {
		if (mode != root->base.windowing_mode) {
			offer(menu, STEP_MODE, mode, puppet);
		}
	}
	if (root->base.windowing_mode == MODE_FREEFORM) {
		static const int places[][4] = {{5, 10, 40, 40}, {45, 40, 50, 50}};
		bool at_left = root->base.bounds.x < display_of(&root->base)->usable.width / 10;
		memcpy(offer(menu, STEP_PLACE, 0, puppet)->numbers, places[at_left],
			sizeof(places[0]));
	}
	if (root->divider) {
		offer(menu, STEP_DIVIDER, 0, puppet)->numbers[0] =
			root->split_ratio < 0.5 ? 70 : 30;
	}
	if (menu->world->simulator->display_count > 1) {
		offer(menu, STEP_MOVE, 0, puppet);
	}
}

static void offer_for_puppet(struct menu *menu, const struct puppet *puppet) {
	if (strcmp(puppet->name, puppet->process) == 0) {
		offer(menu, STEP_KILL, 0, puppet);
	}
	if (puppet->kind == PUPPET_LAUNCHED) {
		offer(menu, STEP_OPEN, 0, puppet);
		offer(menu, STEP_OPEN, 0, puppet)->flags = FLAG_PLAIN;
		offer(menu, STEP_OPEN, 0, puppet)->flags = FLAG_LATE;
		return;
	}
	offer_answers(menu, puppet);
	if (puppet->kind == PUPPET_LOCK || (puppet->activity && puppet->activity->finishing)) {
		return;
	}
	if (menu->variants || strcmp(puppet->name, HOME_NAME) != 0) {
		offer(menu, STEP_FINISH, 0, puppet);
		offer_children(menu, puppet);
	}
	if (puppet->activity) {
		offer_windowing(menu, puppet);
	}
}

static void offer_touches(struct menu *menu) {
	if (menu->world->player.finger_down) {
		for (enum swipe_phase phase = SWIPE_MOVE; phase <= SWIPE_CANCEL; phase++) {
			offer(menu, STEP_SWIPE, phase, NULL);
		}
		for (enum swipe_goal goal = GOAL_HOME; goal <= GOAL_PREVIOUS; goal++) {
			offer(menu, STEP_SWIPE_RELEASE, goal, NULL);
		}
		return;
	}
	offer(menu, STEP_SWIPE, SWIPE_BEGIN, NULL);
	for (enum overview_action action = ACTION_PICK;
		menu->core->recents.phase == RECENTS_OVERVIEW && action <= ACTION_SPLIT; action++) {
		offer(menu, STEP_OVERVIEW, action, NULL);
	}
	if (menu->variants) {
		offer_numbers(menu, STEP_TAP, 10, 50);
		offer_numbers(menu, STEP_TAP, 75, 50);
	}
}

static void offer_surroundings(struct menu *menu) {
	const struct simulator *simulator = menu->world->simulator;
	const struct core *core = menu->core;
	offer(menu, STEP_HOME, 0, NULL);
	offer(menu, STEP_BACK, 0, NULL);
	offer(menu, STEP_RECENTS, 0, NULL);
	offer(menu, puppets_have_locker(simulator) ? STEP_UNLOCK : STEP_LOCK, 0, NULL);
	offer(menu, STEP_TYPE, 0, NULL)->text[0] = 'x';
	if (core->recents.launcher) {
		offer(menu, STEP_LAST_WORD, simulator->last_word_held ? RELEASE : HOLD, NULL);
	}
	bool wide = simulator->displays[0]->base.bounds.width == SIMULATED_WIDTH;
	offer_numbers(menu, STEP_OUTPUT_RESIZE, wide ? SIMULATED_HEIGHT : SIMULATED_WIDTH,
		wide ? SIMULATED_WIDTH : SIMULATED_HEIGHT);
	if (simulator->display_count > 1) {
		offer(menu, STEP_OUTPUT_REMOVE, 0, NULL);
	} else {
		offer_numbers(menu, STEP_OUTPUT_ADD, 1024, 768);
	}
	offer(menu, STEP_MESSAGES, core->messages_held ? RELEASE : HOLD, NULL);
	if (core->mailboxes.to_shell.count > 0) {
		offer(menu, STEP_DELIVER, TO_SHELL, NULL);
	}
	if (core->mailboxes.to_wm.count > 0) {
		offer(menu, STEP_DELIVER, TO_WM, NULL);
	}
}

/* Going to the next deadline is what ends an animation or fires a timeout. */
static void offer_time(struct menu *menu) {
	double quiet_ms = core_next_deadline(menu->core) - menu->core->runtime.now_ms;
	if (isinf(quiet_ms)) {
		return;
	}
	offer(menu, STEP_SETTLE, 0, NULL);
	offer_numbers(menu, STEP_WAIT, (int)fmax(1, ceil(quiet_ms)), 0);
	if (quiet_ms > MOMENT_MS) {
		offer_numbers(menu, STEP_WAIT, MOMENT_MS, 0);
	}
}

void moves_list(const struct world *world, bool variants, struct scenario *moves) {
	struct menu menu = {world, world->simulator->core, moves, variants, false, ""};
	int open_windows = 0;
	const struct puppet *puppet;
	list_for_each (puppet, &world->simulator->puppets) {
		open_windows += !puppet->closed && puppet->kind != PUPPET_LOCK;
	}
	menu.has_room =
		open_windows <= MAX_OPEN_WINDOWS && world->names_used < SCENARIO_MAX_WINDOWS;
	menu.new_name[0] = (char)('A' + world->names_used % 26);
	menu.new_name[1] = (char)(world->names_used < 26 ? 0 : '1' + world->names_used / 26);

	moves->count = 0;
	offer_time(&menu);
	offer_new_apps(&menu);
	list_for_each (puppet, &world->simulator->puppets) {
		if (!puppet->closed) {
			offer_for_puppet(&menu, puppet);
		}
	}
	offer_touches(&menu);
	offer_surroundings(&menu);
}
