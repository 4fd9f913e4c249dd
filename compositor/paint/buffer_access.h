/* SPDX-License-Identifier: MIT */
/*
 * Opens the buffers of a frame under wlroots' pixman renderer. While they are open their memory
 * stays where it is, and wlroots catches the fault if a client shrinks the file behind it.
 */
#pragma once

#include "paint/frame_plan.h"
#include "paint/soft/image.h"

struct wlr_renderer;

struct buffer_access {
	struct image target;
	struct image *images; /* one for each quad */

	struct wlr_buffer *target_buffer;
	struct wlr_buffer *
		*opened; /* for each quad; NULL unless it was the first with its buffer */
	size_t count;
};

/* Fails only for the target. A quad whose buffer cannot be read gets an image with no data. */
bool buffer_access_begin(struct buffer_access *access, struct wlr_renderer *renderer,
	const struct frame_plan *plan, struct wlr_buffer *target);
void buffer_access_end(struct buffer_access *access);
