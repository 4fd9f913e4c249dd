/* SPDX-License-Identifier: MIT */
/* How a plan lands on pixels. Every painter goes by these rules, so that their frames agree. */
#pragma once

#include "paint/frame_plan.h"

/* Whole pixels; the ends are exclusive. */
struct pixel_rect {
	int x0, y0, x1, y1;
};

/* Each edge goes to the nearest pixel boundary, so boxes that touch leave no seam. */
struct pixel_rect pixel_rect_from_box(const struct wlr_fbox *box);
struct pixel_rect pixel_rect_intersect(struct pixel_rect a, struct pixel_rect b);
bool pixel_rect_is_empty(struct pixel_rect rect);

/* Straight edges lie on pixel boundaries; only the corners need antialiasing. */
struct outline {
	struct pixel_rect rect;
	float radius;
};

struct outline sprite_outline(const struct sprite *sprite);
/* From the centre of a pixel; negative inside. */
float outline_distance(const struct outline *outline, int x, int y);
/* The pixels of the frame that the sprite may touch. */
struct pixel_rect sprite_bounds(const struct frame_plan *plan, const struct sprite *sprite);
/* Whether the sprite is part of that picture. SIDE_BOTH takes only the sprites with no side. */
bool sprite_is_on_side(const struct sprite *sprite, enum sprite_side side);
/* How many sprites, from the bottom, go through the transition shader; 0 if none do. */
size_t plan_mixed_count(const struct frame_plan *plan);

/* A transform, as the way from the target's axes to the source's: first flip, then swap. */
struct orientation {
	bool flip_x, flip_y, swap;
};

struct orientation orientation_of(enum wl_output_transform transform);

struct placement {
	struct pixel_rect pixels;
	struct wlr_fbox source, dest;
	struct orientation orientation;
	double step_x, step_y; /* source pixels for one target pixel, along the target's axes */
	bool scaled;
};

/* An unscaled quad moves to whole pixels, where it stays sharp and is cheap to draw. */
struct placement quad_place(const struct quad *quad, int texture_width, int texture_height);
/* The texels that a source box touches on one axis. Sampling stays in them, so edges stay clean. */
struct texel_range {
	int low, high;
};

struct texel_range texel_range_of(double start, double size, int texels);
/* How often to halve a source, so that bilinear sampling at this step misses no pixel. */
int halvings_for_step(double step);

#define BLUR_MAX_RADIUS 12

/* A blur halves the picture a few times, and then runs a small Gaussian each way. */
struct blur_recipe {
	int halvings;
	int width, height; /* once halved, rounding up */
	int radius;
	float weights[BLUR_MAX_RADIUS + 1]; /* from the centre outwards */
};

struct blur_recipe blur_recipe_for(const struct frame_plan *plan, const struct sprite *sprite);

#define BLUR_CACHE_SIZE 4

/* A blurred picture is used again for as long as this stays the same. */
struct blur_key {
	uint32_t id;
	enum sprite_side side;
	enum wl_output_transform transform;
	int width, height;
	float extent;
};

struct blur_key blur_key_for(
	const struct frame_plan *plan, const struct sprite *sprite, enum sprite_side side);
bool blur_key_equal(const struct blur_key *a, const struct blur_key *b);

static inline int min_int(int a, int b) {
	return a < b ? a : b;
}

static inline int max_int(int a, int b) {
	return a > b ? a : b;
}

static inline int clamp_int(int value, int low, int high) {
	return max_int(low, min_int(value, high));
}

/* NaN counts as 0. */
static inline float clamp_unit(float value) {
	return value > 0 ? (value < 1 ? value : 1) : 0;
}
