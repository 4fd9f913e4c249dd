/* SPDX-License-Identifier: MIT */
/* What the tests of painting and shaders share. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "common/alloc.h"
#include "scene.h"

#define RED 0xffff0000u
#define GREEN 0xff00ff00u
#define BLUE 0xff0000ffu
#define WHITE 0xffffffffu
#define BLACK 0xff000000u

#define BOX(x, y, width, height) ((struct wlr_fbox){x, y, width, height})

#define assert_pixel(scene, x, y, expected, tolerance) \
	do { \
		uint32_t got = picture_at((scene)->target, x, y); \
		if (color_difference(got, expected) > (tolerance)) { \
			fail_msg( \
				"pixel %d,%d is %08x, not %08x", x, y, got, (uint32_t)(expected)); \
		} \
	} while (0)

static inline void paint(struct scene *scene) {
	assert_true(painter_paint(scene->painter, &scene->plan, &scene->target->buffer));
}

/* Paints, and returns a copy of the frame. */
static inline struct picture *paint_copy(struct scene *scene) {
	struct picture *copy = scene_solid(scene, scene->plan.width, scene->plan.height, 0);
	assert_true(painter_paint(scene->painter, &scene->plan, &copy->buffer));
	return copy;
}

static inline uint32_t next_random(uint32_t *state) {
	*state ^= *state << 13;
	*state ^= *state >> 17;
	return *state ^= *state << 5;
}
