/* SPDX-License-Identifier: MIT */
#include "core/gestures.h"

#include "core/core.h"
#include "shell/recents_input.h"

#define EDGE_WIDTH 20
#define SLOP 12
#define BACK_DISTANCE 56
#define HANDLE_WIDTH 132
#define HANDLE_HEIGHT 5
#define HANDLE_MARGIN 8

struct box gestures_bar_handle(struct box screen) {
	return (struct box){(screen.width - HANDLE_WIDTH) / 2,
		screen.height - HANDLE_MARGIN - HANDLE_HEIGHT, HANDLE_WIDTH, HANDLE_HEIGHT};
}

static void begin_swipe(struct core *core) {
	struct gestures *gestures = &core->gestures;
	gestures->state = GESTURE_RECENTS;
	recents_swipe_begin(&core->recents, gestures->display, gestures->screen, gestures->start_x,
		gestures->start_y);
}

bool gestures_press(struct core *core, struct display *display, enum gesture_source source,
	double x, double y) {
	struct gestures *gestures = &core->gestures;
	struct box screen = display->base.bounds;
	*gestures = (struct gestures){
		gestures->back_edges, GESTURE_NONE, display->base.id, screen, x, y, x, y};
	bool in_recents = core->recents.phase != RECENTS_IDLE && !core->wm->locked;
	bool in_reach = source != SOURCE_POINTER || fabs(x - screen.width / 2.0) < HANDLE_WIDTH;
	bool on_bar =
		source == SOURCE_TOUCHPAD || (y >= screen.height - GESTURE_BAR_HEIGHT && in_reach);
	bool on_edge = x < EDGE_WIDTH || x >= screen.width - EDGE_WIDTH;

	if (in_recents && core->recents.display != display->base.id) {
		recents_grant(&core->recents, WISH_RETURN);
	} else if (in_recents && on_bar) {
		begin_swipe(core);
	} else if (on_bar && !core->wm->locked) {
		gestures->state = GESTURE_WATCHING_BAR;
	} else if (on_edge && source == SOURCE_TOUCH && gestures->back_edges) {
		gestures->state = GESTURE_WATCHING_EDGE;
	} else if (in_recents) {
		gestures->state = GESTURE_RECENTS;
		recents_press(&core->recents, x, y);
	}
	return gestures->state >= GESTURE_RECENTS;
}

static double inward_travel(const struct gestures *gestures) {
	double right = gestures->x - gestures->start_x;
	return gestures->start_x < EDGE_WIDTH ? right : -right;
}

bool gestures_move(struct core *core, double x, double y) {
	struct gestures *gestures = &core->gestures;
	gestures->x = x;
	gestures->y = y;
	double up = gestures->start_y - y;
	if (gestures->state == GESTURE_WATCHING_BAR &&
		(up > SLOP || fabs(x - gestures->start_x) > 2 * SLOP)) {
		begin_swipe(core);
	} else if (gestures->state == GESTURE_WATCHING_EDGE &&
		hypot(inward_travel(gestures), up) > SLOP) {
		gestures->state = inward_travel(gestures) > fabs(up) ? GESTURE_BACK : GESTURE_NONE;
	}
	if (gestures->state == GESTURE_RECENTS) {
		recents_move(&core->recents, x, y);
	}
	return gestures->state >= GESTURE_RECENTS;
}

double gestures_back_progress(const struct gestures *gestures) {
	return gestures->state == GESTURE_BACK
		? clamp(inward_travel(gestures) / BACK_DISTANCE, 0, 1)
		: 0;
}

bool gestures_release(struct core *core) {
	bool goes_back = gestures_back_progress(&core->gestures) == 1;
	if (core->gestures.state == GESTURE_RECENTS) {
		recents_release(&core->recents);
	}
	core->gestures.state = GESTURE_NONE;
	return !goes_back || core_back(core);
}

void gestures_cancel(struct core *core) {
	if (core->gestures.state == GESTURE_RECENTS) {
		recents_cancel_press(&core->recents);
	}
	core->gestures.state = GESTURE_NONE;
}

void gestures_forget(struct core *core) {
	core->gestures.state =
		core->gestures.state >= GESTURE_RECENTS ? GESTURE_SPENT : GESTURE_NONE;
}
