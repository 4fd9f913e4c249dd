/* SPDX-License-Identifier: MIT */
/* Compares each plan of one output with the one before, so that what stays is not painted again. */
#pragma once

#include <pixman.h>

#include "paint/frame_plan.h"

struct damage *damage_create(void);
void damage_destroy(struct damage *damage);
/* For when something else draws into the buffers, or a frame did not reach the screen. */
void damage_forget(struct damage *damage);

/*
 * Takes the plan that is about to be painted into `buffer`, and the box that the caller will draw
 * over afterwards. Sets `changed` to what differs from the last frame, and `stale` to what differs
 * from the buffer.
 */
void damage_next_frame(struct damage *damage, const struct frame_plan *plan, struct wlr_box overlay,
	struct wlr_buffer *buffer, pixman_region32_t *changed, pixman_region32_t *stale);
