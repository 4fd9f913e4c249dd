/* SPDX-License-Identifier: MIT */
#include "clients/scenario/player.h"

#include <math.h>

#include "common/alloc.h"

/* Long enough for a finger to count as resting. */
#define REST_MS 200
/* Places are shares of the screen. */
#define BAR_Y 0.995
#define BEGUN_Y 0.93
#define RAISED_Y 0.7
#define FLUNG_Y 0.2
#define SPLIT_BUTTON_Y 0.8
#define SPLIT_BUTTON_OFFSET 40

static void check(struct player *player) {
	if (!player->breach && !player->stage->failure) {
		player->breach = player->stage->check(player->stage);
	}
}

/* Stops at each deadline, so that clients answer what it asks of them. */
static void pass_time(struct player *player, int ms, bool until_idle) {
	struct stage *stage = player->stage;
	while (ms > 0 && !stage->failure) {
		struct outlook outlook = stage->outlook(stage);
		if (until_idle && (outlook.idle || isinf(outlook.quiet_ms))) {
			return;
		}
		int stride = (int)clamp(ceil(outlook.quiet_ms - 0.01), 1, ms);
		stage->advance(stage, stride);
		check(player);
		ms -= stride;
	}
	if (until_idle && !player->breach && !stage->failure) {
		player->breach = xasprintf("progress: still not idle after %d ms", SETTLE_LIMIT_MS);
	}
}

static void touch(struct player *player, enum touch_phase phase, double x, double y) {
	struct stage *stage = player->stage;
	if (phase == TOUCH_DOWN) {
		player->screen = stage->aim(stage);
	}
	player->finger_down = phase == TOUCH_DOWN || phase == TOUCH_MOVE;
	player->finger_resting = false;
	stage->touch(stage, phase, floor(fmin(x * player->screen.width, player->screen.width - 1)),
		floor(fmin(y * player->screen.height, player->screen.height - 1)));
	check(player);
}

static void rest_finger(struct player *player) {
	if (!player->finger_resting) {
		touch(player, TOUCH_MOVE, 0.5, RAISED_Y);
		pass_time(player, REST_MS, false);
		player->finger_resting = true;
	}
}

static void swipe(struct player *player, enum swipe_phase phase) {
	switch (phase) {
	case SWIPE_BEGIN:
		touch(player, TOUCH_DOWN, 0.5, BAR_Y);
		touch(player, TOUCH_MOVE, 0.5, BEGUN_Y);
		break;
	case SWIPE_MOVE:
		touch(player, TOUCH_MOVE, 0.5, RAISED_Y);
		break;
	case SWIPE_HOLD:
		rest_finger(player);
		break;
	case SWIPE_CANCEL:
		touch(player, TOUCH_CANCEL, 0, 0);
		break;
	}
}

static void release(struct player *player, enum swipe_goal goal) {
	if (goal == GOAL_OVERVIEW) {
		rest_finger(player);
	} else {
		touch(player, TOUCH_MOVE, goal == GOAL_PREVIOUS ? 0.9 : 0.5,
			goal == GOAL_HOME ? FLUNG_Y : BAR_Y);
	}
	touch(player, TOUCH_UP, 0, 0);
}

static void act_in_overview(struct player *player, enum overview_action action) {
	double y = 0.5;
	if (action == ACTION_SPLIT) {
		y = SPLIT_BUTTON_Y +
			SPLIT_BUTTON_OFFSET / fmax(1, player->stage->aim(player->stage).height);
	}
	touch(player, TOUCH_DOWN, 0.5, y);
	if (action == ACTION_DISMISS) {
		touch(player, TOUCH_MOVE, 0.5, FLUNG_Y);
	} else if (action == ACTION_OLDER || action == ACTION_NEWER) {
		touch(player, TOUCH_MOVE, action == ACTION_OLDER ? 0.6 : 0.4, y);
	}
	touch(player, TOUCH_UP, 0, 0);
}

void player_perform(struct player *player, const struct step *step) {
	bool was_broken = player->breach;
	switch (step->verb) {
	case STEP_SWIPE:
		swipe(player, step->choice);
		break;
	case STEP_SWIPE_RELEASE:
		release(player, step->choice);
		break;
	case STEP_OVERVIEW:
		act_in_overview(player, step->choice);
		break;
	case STEP_TAP:
		touch(player, TOUCH_DOWN, step->numbers[0] / 100.0, step->numbers[1] / 100.0);
		touch(player, TOUCH_UP, 0, 0);
		break;
	case STEP_WAIT:
		pass_time(player, step->numbers[0], false);
		break;
	case STEP_SETTLE:
		pass_time(player, SETTLE_LIMIT_MS, true);
		break;
	default:
		player->stage->act(player->stage, step);
		check(player);
	}
	if (player->breach && !was_broken) {
		player->breach_line = step->line;
	}
}
