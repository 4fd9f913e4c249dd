/* SPDX-License-Identifier: MIT */
#include "paint/soft/soft_painter.h"

#include <stdlib.h>

#include "paint/soft/blur.h"
#include "paint/soft/stack.h"

/* Returns NULL if memory, or the cache within this one frame, has run out. */
static const struct image *get_blur(struct soft_painter *painter, struct stack *below,
	const struct soft_job *job, const struct sprite *sprite, const struct blur_recipe *recipe) {
	struct blur_key key = blur_key_for(job->plan, sprite, job->side);
	struct soft_blur *oldest = &painter->blurs[0];
	for (size_t i = 0; i < BLUR_CACHE_SIZE; i++) {
		struct soft_blur *blur = &painter->blurs[i];
		if (blur->image.data && blur_key_equal(&blur->key, &key)) {
			blur->last_used = painter->paint_count;
			return &blur->image;
		}
		if (blur->last_used < oldest->last_used) {
			oldest = blur;
		}
	}
	if (oldest->last_used == painter->paint_count) {
		return NULL;
	}
	free(oldest->image.data);
	*oldest = (struct soft_blur){
		key, blur_stack(below, painter->kernels, job->plan, recipe), painter->paint_count};
	return oldest->image.data ? &oldest->image : NULL;
}

static void push_stretched(
	struct stack *stack, const struct sprite *sprite, const struct image *image, int factor) {
	struct quad quad = {
		.source = {0, 0, image->width, image->height},
		.dest = {0, 0, image->width * factor, image->height * factor},
		.opaque = true,
	};
	stack_push(stack, sprite, &quad, image, 1);
}

static void push_sprite(struct soft_painter *painter, struct stack *stack,
	const struct soft_job *job, const struct sprite *sprite) {
	if (sprite->kind == SPRITE_BLUR) {
		struct blur_recipe recipe = blur_recipe_for(job->plan, sprite);
		const struct image *blurred = get_blur(painter, stack, job, sprite, &recipe);
		if (blurred) {
			push_stretched(stack, sprite, blurred, 1 << recipe.halvings);
		}
	} else if (sprite->kind != SPRITE_PICTURE) {
		stack_push(stack, sprite, NULL, NULL, 0);
	} else if (sprite->quad_count > 0) {
		stack_push(stack, sprite, job->plan->quads + sprite->first_quad,
			job->images + sprite->first_quad, sprite->quad_count);
	}
}

static bool draw_converted(struct stack *stack, const struct image *target) {
	pixman_image_t *row = pixman_image_create_bits(PIXMAN_a8r8g8b8, target->width, 1, NULL, 0);
	if (!row) {
		return false;
	}
	pixman_image_t *converted = image_to_pixman(target);
	for (int y = 0; converted && y < target->height; y++) {
		stack_draw_row(stack, y, pixman_image_get_data(row), 0, target->width);
		pixman_image_composite32(
			PIXMAN_OP_SRC, row, NULL, converted, 0, 0, 0, 0, 0, y, target->width, 1);
	}
	pixman_image_unref(row);
	return converted && pixman_image_unref(converted);
}

/* A row has a fixed cost, so the gaps between the boxes of one band are drawn too. */
static void draw_boxes(
	struct stack *stack, const struct image *target, const pixman_box32_t *boxes, int count) {
	for (int first = 0, last = 0; first < count; first = ++last) {
		while (last + 1 < count && boxes[last + 1].y1 == boxes[first].y1) {
			last++;
		}
		for (int y = boxes[first].y1; y < boxes[first].y2; y++) {
			stack_draw_row(
				stack, y, image_row(target, y), boxes[first].x1, boxes[last].x2);
		}
	}
}

bool soft_paint(
	struct soft_painter *painter, const struct soft_job *job, const struct image *target) {
	const struct frame_plan *plan = job->plan;
	if (target->width != plan->width || target->height != plan->height) {
		return false;
	}
	painter->paint_count++;
	size_t quad_count = 1;
	for (size_t i = job->first; i < job->end; i++) {
		quad_count +=
			plan->sprites[i].kind == SPRITE_PICTURE ? plan->sprites[i].quad_count : 1;
	}
	struct stack *stack =
		stack_create(painter->kernels, plan, 1 + job->end - job->first, quad_count);
	if (job->base) {
		struct sprite whole = {.clip = {0, 0, plan->width, plan->height}, .alpha = 1};
		push_stretched(stack, &whole, job->base, 1);
	}
	for (size_t i = job->first; i < job->end; i++) {
		const struct sprite *sprite = &plan->sprites[i];
		if (sprite_is_on_side(sprite, job->side) &&
			!pixel_rect_is_empty(sprite_bounds(plan, sprite))) {
			push_sprite(painter, stack, job, sprite);
		}
	}

	bool painted = true;
	if (image_is_native(target)) {
		int count = 1;
		pixman_box32_t whole = {0, 0, plan->width, plan->height};
		const pixman_box32_t *boxes =
			plan->stale ? pixman_region32_rectangles(plan->stale, &count) : &whole;
		draw_boxes(stack, target, boxes, count);
	} else {
		painted = draw_converted(stack, target);
	}
	stack_destroy(stack);
	return painted;
}

void soft_painter_trim(struct soft_painter *painter) {
	for (size_t i = 0; i < BLUR_CACHE_SIZE; i++) {
		free(painter->blurs[i].image.data);
		painter->blurs[i] = (struct soft_blur){0};
	}
}
