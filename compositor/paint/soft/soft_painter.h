/* SPDX-License-Identifier: MIT */
/* Paints a plan on the processor, from images in memory to an image in memory. */
#pragma once

#include "paint/geometry.h"
#include "paint/soft/image.h"
#include "paint/soft/kernels.h"

struct soft_blur {
	struct blur_key key;
	struct image image;
	uint64_t last_used; /* the paint that did */
};

/* Set `kernels` and zero the rest. */
struct soft_painter {
	const struct kernels *kernels;
	struct soft_blur blurs[BLUR_CACHE_SIZE];
	uint64_t paint_count;
};

struct soft_job {
	const struct frame_plan *plan;
	const struct image *images; /* one for each of the plan's quads */
	size_t first, end; /* the sprites to draw */
	enum sprite_side side;
	const struct image *base; /* if not NULL, a whole frame that lies under them */
};

/* The target has the plan's size, and any format that pixman can write. */
bool soft_paint(
	struct soft_painter *painter, const struct soft_job *job, const struct image *target);
/* Frees all that the painter holds; it can still be used. */
void soft_painter_trim(struct soft_painter *painter);
