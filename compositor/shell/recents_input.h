/* SPDX-License-Identifier: MIT */
/* What fingers and keys do to recents. Coordinates are the display's. */
#pragma once

#include "shell/recents.h"

enum overview_key {
	OVERVIEW_OLDER,
	OVERVIEW_NEWER,
	OVERVIEW_PICK,
	OVERVIEW_DISMISS,
	OVERVIEW_SPLIT,
};

/* A swipe from the gesture bar. It starts recents, or catches the cards where they are. */
void recents_swipe_begin(
	struct recents *recents, uint32_t display, struct box screen, double x, double y);
/* A press anywhere else, which means something only in the overview. */
void recents_press(struct recents *recents, double x, double y);
void recents_move(struct recents *recents, double x, double y);
void recents_release(struct recents *recents);
/* The finger is gone without having been lifted. */
void recents_cancel_press(struct recents *recents);

void recents_key(struct recents *recents, enum overview_key key);
/* The dragging finger has rested. */
void recents_input_hold(struct recents *recents);
