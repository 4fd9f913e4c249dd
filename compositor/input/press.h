/* SPDX-License-Identifier: MIT */
/* What a finger and a mouse button have in common: the shell gets the first say on a press. */
#pragma once

#include "input/hit_test.h"
#include "input/seat.h"

/* These return whether the shell has the press. `owner` tells one device from another. */
bool press_begin(
	struct seat *seat, const void *owner, enum gesture_source source, const struct hit *hit);
bool press_move(struct seat *seat, const void *owner, double x, double y);
void press_end(struct seat *seat, const void *owner, bool cancelled);
