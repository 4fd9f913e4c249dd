/* SPDX-License-Identifier: MIT */
/* Performs actions on a stage, and checks the promises after each and at every deadline. */
#pragma once

#include "clients/scenario/stage.h"

/* Longer than every timeout that one settling can string together. */
#define SETTLE_LIMIT_MS 30000

struct player {
	struct stage *stage;
	struct box screen;
	bool finger_down, finger_resting;
	char *breach; /* the first broken promise, as the stage worded it; to free */
	int breach_line;
};

void player_perform(struct player *player, const struct step *step);
