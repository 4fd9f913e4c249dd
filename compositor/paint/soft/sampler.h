/* SPDX-License-Identifier: MIT */
/*
 * Draws one quad a row at a time. The source is seen as lines that run along the target's rows:
 * its own rows where that is possible, else copies that are converted, turned or shrunk on demand.
 */
#pragma once

#include "paint/geometry.h"
#include "paint/soft/image.h"
#include "paint/soft/kernels.h"

/* One of the target's axes, and the stretch of the source that is seen along it. */
struct axis {
	int first; /* the source pixel at the start */
	int pitch; /* source pixels from one tap to the next; negative when flipped */
	int taps;
	int halvings; /* 2^halvings taps are averaged into one sample */
	int samples;
	double position, step; /* in samples, at the first pixel of the sampler's bounds */
};

struct sampler {
	const struct kernels *kernels;
	struct pixel_rect bounds;
	bool opaque, scaled;
	bool solid; /* one pixel, stretched */
	uint32_t color;

	struct image image;
	bool swap;
	bool direct; /* the image's own rows are the lines, before any halving */
	struct axis x, y;
	pixman_image_t *foreign, *converted; /* for a format that the kernels do not read */
	uint32_t *memory; /* rows of `row_size`: two finished lines, then one for each halving */
	int row_size;
	uint32_t *band; /* when swapped: a few of the image's columns, as rows */
	int band_start;
	uint32_t *stretched; /* when much enlarged: two lines, each as wide as the bounds */
	int stretched_lines[2];
	const uint32_t *beneath[2]; /* set by the caller, for the next draw; see struct scale_run */
	int32_t line_bytes, frame_bytes; /* to the next line and the next row, for prefetching */
	int cached[2];
};

/* Returns false, with nothing to finish, if the quad shows nothing inside `clip`. */
bool sampler_init(struct sampler *sampler, const struct kernels *kernels, const struct quad *quad,
	const struct image *image, struct pixel_rect clip, int frame_width);
void sampler_finish(struct sampler *sampler);

/* The pixels from `x` on, if they can be had without drawing; else NULL. */
const uint32_t *sampler_peek(struct sampler *sampler, int x, int y);
/* Where the image holds a later row's pixel, if that is known without work; else NULL. */
const uint32_t *sampler_look_ahead(const struct sampler *sampler, int x, int y);
void sampler_draw(struct sampler *sampler, uint32_t *out, const uint32_t *under, int weight, int x,
	int y, int count);
