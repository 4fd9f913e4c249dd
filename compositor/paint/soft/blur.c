/* SPDX-License-Identifier: MIT */
#include "paint/soft/blur.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"

struct shrinker {
	struct stack *stack;
	const struct kernels *kernels;
	int width, height;
	size_t row_size;
};

/* Averages 2^halvings rows into `rows`, using as many rows after it for spare. */
static void average_rows(const struct shrinker *shrinker, int y, int halvings, uint32_t *rows) {
	if (halvings == 0) {
		stack_draw_row(shrinker->stack, min_int(y, shrinker->height - 1), rows, 0,
			shrinker->width);
		return;
	}
	uint32_t *second = rows + shrinker->row_size;
	average_rows(shrinker, y, halvings - 1, rows);
	average_rows(shrinker, y + (1 << (halvings - 1)), halvings - 1, second);
	shrinker->kernels->average(rows, rows, second, shrinker->width);
}

static void shrink(const struct shrinker *shrinker, int halvings, const struct image *small) {
	uint32_t *rows = xreallocarray(NULL, (halvings + 1) * shrinker->row_size, sizeof(*rows));
	for (int y = 0; y < small->height; y++) {
		average_rows(shrinker, y << halvings, halvings, rows);
		shrinker->kernels->fill(rows + shrinker->width, rows[shrinker->width - 1],
			(int)shrinker->row_size - shrinker->width);
		for (int i = halvings - 1; i >= 0; i--) {
			shrinker->kernels->halve(rows, rows, small->width << i);
		}
		memcpy(image_row(small, y), rows, small->stride);
	}
	free(rows);
}

/* Blurs down the columns and writes the result transposed, so two calls blur both ways. */
static void blur_and_transpose(uint32_t *out, const uint32_t *in, int width, int height,
	const struct blur_recipe *recipe) {
	size_t channels = width * sizeof(*in);
	float *sums = xreallocarray(NULL, channels, sizeof(*sums));
	for (int y = 0; y < height; y++) {
		memset(sums, 0, channels * sizeof(*sums));
		for (int tap = -recipe->radius; tap <= recipe->radius; tap++) {
			const uint8_t *row = (const uint8_t *)(in +
				(size_t)clamp_int(y + tap, 0, height - 1) * width);
			float weight = recipe->weights[abs(tap)];
			for (size_t i = 0; i < channels; i++) {
				sums[i] += weight * (float)row[i];
			}
		}
		for (int x = 0; x < width; x++) {
			uint8_t *pixel = (uint8_t *)&out[(size_t)x * height + y];
			for (int i = 0; i < 4; i++) {
				pixel[i] = (uint8_t)lrintf(sums[4 * x + i]);
			}
		}
	}
	free(sums);
}

struct image blur_stack(struct stack *stack, const struct kernels *kernels,
	const struct frame_plan *plan, const struct blur_recipe *recipe) {
	struct image small = {
		.width = recipe->width,
		.height = recipe->height,
		.stride = recipe->width * sizeof(uint32_t),
		.format = PIXMAN_x8r8g8b8,
	};
	uint32_t *transposed = calloc(small.height, small.stride);
	small.data = transposed ? calloc(small.height, small.stride) : NULL;
	if (small.data) {
		struct shrinker shrinker = {stack, kernels, plan->width, plan->height,
			(size_t)small.width << recipe->halvings};
		shrink(&shrinker, recipe->halvings, &small);
		blur_and_transpose(transposed, small.data, small.width, small.height, recipe);
		blur_and_transpose(small.data, transposed, small.height, small.width, recipe);
	}
	free(transposed);
	return small;
}
