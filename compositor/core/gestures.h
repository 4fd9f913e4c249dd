/* SPDX-License-Identifier: MIT */
/*
 * Watches one finger or mouse button for the shell's gestures: up or sideways from the bar, inwards
 * from an edge, and anything while recents is open. Coordinates are the display's.
 */
#pragma once

#include "wm/display.h"

#define GESTURE_BAR_HEIGHT 24

struct core;

enum gesture_state {
	GESTURE_NONE,
	/* The app still gets the finger, until it moves like a gesture. */
	GESTURE_WATCHING_BAR,
	GESTURE_WATCHING_EDGE,
	/* From here on it is the shell's. */
	GESTURE_RECENTS,
	GESTURE_BACK,
	GESTURE_SPENT, /* something else ended it; the finger does nothing more */
};

enum gesture_source {
	SOURCE_TOUCH,
	SOURCE_POINTER, /* only the bar itself takes a mouse drag */
	SOURCE_TOUCHPAD, /* three fingers act as one on the bar */
};

struct gestures {
	bool back_edges;
	enum gesture_state state;
	uint32_t display;
	struct box screen;
	double start_x, start_y, x, y;
};

/* These two return whether the shell has the finger now. */
bool gestures_press(
	struct core *core, struct display *display, enum gesture_source source, double x, double y);
bool gestures_move(struct core *core, double x, double y);
/* Returns false if it was Back on the home screen, which is the launcher's business. */
bool gestures_release(struct core *core);
void gestures_cancel(struct core *core);
/* For a command that overrules the finger. */
void gestures_forget(struct core *core);

/* From 0 to 1, where letting go means Back. */
double gestures_back_progress(const struct gestures *gestures);
struct box gestures_bar_handle(struct box screen);
