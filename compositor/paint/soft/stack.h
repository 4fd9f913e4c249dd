/* SPDX-License-Identifier: MIT */
/*
 * A pile of sprites that is drawn a row at a time. A row is worked out from the top down, so that
 * nothing covered is touched, and each target pixel is written once and never read.
 */
#pragma once

#include "paint/geometry.h"
#include "paint/soft/image.h"
#include "paint/soft/kernels.h"

/* It has room for `sprite_count` sprites with `quad_count` quads between them. */
struct stack *stack_create(const struct kernels *kernels, const struct frame_plan *plan,
	size_t sprite_count, size_t quad_count);
void stack_destroy(struct stack *stack);

/* Puts a sprite on top. Its quads and their images are given here, whatever the sprite says. */
void stack_push(struct stack *stack, const struct sprite *sprite, const struct quad *quads,
	const struct image *images, size_t count);

/* Draws from `x0` up to `x1`. `row` points at the pixel where x is 0. */
void stack_draw_row(struct stack *stack, int y, uint32_t *row, int x0, int x1);
