/* SPDX-License-Identifier: MIT */
/*
 * Moves layers from pose to pose. A layer has one motion at most, and a new one starts from the
 * position and speed of the old, so nothing on screen ever jumps.
 */
#pragma once

#include "layers/transaction.h"

/* How a layer looks, in the display's coordinates. It is scaled to cover `rect`. */
struct pose {
	struct rect rect;
	double alpha, radius, shadow;
};

struct motion_plan {
	struct layer *layer;
	const void *owner;
	double width, height; /* the layer's own */
	double parent_x, parent_y;
	struct rect stage; /* if it has a width, a layer to its left or right need not be moved */
	bool uncropped; /* it draws beyond its size, and keeps its shape */

	struct pose from, to;
	double duration_ms;
	struct curve curve;
	double fade_begin, fade_end; /* shares of the time; with no end, alpha follows the curve */
	double dip; /* how far it shrinks into a rounded card on the way */
	double lift; /* how much it rounds its corners and casts a shadow on the way */
	bool framed; /* a crop leaves room for a title bar and a shadow */
	bool anchored; /* a crop keeps its top left corner, not its middle */
	struct mix mix;
	double mix_begin, mix_end; /* of MIX_RESIZE, as shares of the way */
	double old_width, old_height; /* of MIX_RESIZE */
	bool remove_at_end;
};

struct animator {
	struct runtime *runtime;
	struct list motions;
};

void animator_finish(struct animator *animator);

/* If the layer is in motion already, `from` is replaced by where it is. */
void animator_start(struct animator *animator, const struct motion_plan *plan);
/* Moves a motion's goal and its whole path at once, as when a finger drags. */
void animator_shift(struct animator *animator, struct layer *layer, struct pose to);
/* Lets a motion begin where another layer's has got to. */
void animator_hand_over(struct animator *animator, struct layer *from, struct layer *to);
bool animator_pose(const struct animator *animator, const struct layer *layer, struct pose *pose);
void animator_drop(struct animator *animator, const struct layer *layer);

/* The owner's motions stop. A successor may take them over until animator_drop_released. */
void animator_release(struct animator *animator, const void *owner);
void animator_drop_released(struct animator *animator);

/* Writes every pose that has changed, or with `all` every pose, as one transaction. */
void animator_apply(struct animator *animator, bool all);
/* When the owner's last motion ends; a NULL owner stands for all. In the past if none runs. */
double animator_end_time(const struct animator *animator, const void *owner);
/* The next end of a motion that is still running, or NEVER. */
double animator_next_deadline(const struct animator *animator);
