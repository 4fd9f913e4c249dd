/* SPDX-License-Identifier: MIT */
/* Every set of kernels gives the portable set's bits, and touches nothing outside its run. */
#include <drm_fourcc.h>

#include "check.h"

enum {
	LONGEST = 200,
	MARGIN = 16,
	KERNEL_COUNT = 7
};

struct trial {
	int kernel, count, offset;
	bool in_place;
	uint32_t color;
	const uint32_t *under, *source, *pairs;
	struct blend blend;
	struct scale_run scale;
	struct shadow_run shadow;
};

/* Random pixels with clear stretches, which end where readable memory does. */
static const uint32_t *random_run(struct picture *picture, int count, uint32_t *seed) {
	uint32_t *run = image_row(&picture->image, 0) + picture->image.width - count;
	bool clear = false;
	for (int i = 0; i < count; i++) {
		clear ^= next_random(seed) % 40 == 0;
		run[i] = clear ? 0 : next_random(seed);
	}
	return run;
}

static struct trial random_trial(struct picture *memory[4], uint32_t *seed) {
	struct trial trial = {.kernel = (int)(next_random(seed) % KERNEL_COUNT)};
	trial.count = 1 + (int)(next_random(seed) % LONGEST);
	trial.offset = (int)(next_random(seed) % MARGIN);
	trial.in_place = next_random(seed) % 2;
	trial.shadow.color = trial.color = next_random(seed);
	trial.blend.weight =
		next_random(seed) % 3 ? (int)(next_random(seed) % WEIGHT_ONE) : WEIGHT_ONE;
	trial.blend.opaque = next_random(seed) % 2;
	trial.under = random_run(memory[0], trial.count, seed);
	trial.pairs = random_run(memory[1], 2 * trial.count, seed);
	trial.source = trial.pairs + trial.count;

	struct scale_run *scale = &trial.scale;
	scale->length = 1 + (int)(next_random(seed) % (2 * LONGEST));
	scale->top = random_run(memory[2], scale->length, seed);
	scale->bottom = random_run(memory[3], scale->length, seed);
	scale->bottom_weight = (int)(next_random(seed) % WEIGHT_ONE);
	scale->position = (int)(next_random(seed) % (12 * FIXED_ONE)) - 2 * FIXED_ONE;
	scale->step =
		next_random(seed) % 4 ? (int)(next_random(seed) % (2 * FIXED_ONE)) : 2 * FIXED_ONE;

	trial.shadow.dx_step = next_random(seed) % 2 ? 1 : -1;
	trial.shadow.dx = -trial.shadow.dx_step * (float)(next_random(seed) % 500) / 7;
	trial.shadow.dy = (float)(next_random(seed) % 500) / 7 - 20;
	trial.shadow.radius = (float)(next_random(seed) % 30);
	trial.shadow.inverse_extent = 1.0f / 45;
	return trial;
}

static void run_trial(const struct kernels *kernels, const struct trial *trial, uint32_t *row) {
	uint32_t *out = row + trial->offset;
	memcpy(out, trial->under, trial->count * sizeof(*out));
	const uint32_t *under = trial->in_place ? out : trial->under;
	switch (trial->kernel) {
	case 0:
		kernels->fill(out, trial->color, trial->count);
		break;
	case 1:
		kernels->tint(out, under, trial->color, trial->count);
		break;
	case 2:
		kernels->blend(out, under, trial->source, trial->blend, trial->count);
		break;
	case 3:
		kernels->scale(out, under, &trial->scale, trial->blend, trial->count);
		break;
	case 4:
		kernels->shadow(out, under, &trial->shadow, trial->count);
		break;
	case 5:
		kernels->average(out, under, trial->source, trial->count);
		break;
	default:
		kernels->halve(out, trial->pairs, trial->count);
	}
}

static void vector_sets_match_the_portable_one(void **state) {
	if (kernels_available(0) == &kernels_portable) {
		skip();
	}
	struct scene *scene = scene_create(1, 1);
	struct picture *memory[4];
	for (size_t i = 0; i < LENGTH(memory); i++) {
		memory[i] = scene_solid(scene, 2 * LONGEST, 1, 0);
	}
	uint32_t seed = 1;
	for (int round = 0; round < 20000; round++) {
		struct trial trial = random_trial(memory, &seed);
		uint32_t expected[LONGEST + 2 * MARGIN] = {0};
		run_trial(&kernels_portable, &trial, expected);
		for (size_t i = 0; kernels_available(i) != &kernels_portable; i++) {
			uint32_t got[LONGEST + 2 * MARGIN] = {0};
			run_trial(kernels_available(i), &trial, got);
			if (memcmp(got, expected, sizeof(got)) != 0) {
				fail_msg("%s differs in kernel %d, round %d",
					kernels_available(i)->name, trial.kernel, round);
			}
		}
	}
	scene_destroy(scene);
}

static void portable_set_gives_known_values(void **state) {
	const struct kernels *kernels = &kernels_portable;
	uint32_t out[3], under[] = {0x204080, 0x204080}, source[] = {0x80800000, 0};
	kernels->blend(out, under, source, (struct blend){.weight = WEIGHT_ONE}, 2);
	assert_int_equal(out[0], 0xff902040);
	assert_int_equal(out[1], 0xff204080);
	kernels->blend(out, under, source, (struct blend){.weight = 1 << 14, .opaque = true}, 1);
	assert_int_equal(out[0], 0xff502040);

	uint32_t top[] = {0, 0xc80000}, bottom[] = {0x0000c8, 0xc800c8};
	struct scale_run run = {top, bottom, 2, 1 << 13, -FIXED_ONE / 2, .step = FIXED_ONE};
	kernels->scale(out, NULL, &run, (struct blend){.weight = WEIGHT_ONE, .opaque = true}, 3);
	assert_memory_equal(out, ((uint32_t[]){0xff000032, 0xff640032, 0xffc80032}), sizeof(out));
}

int main(void) {
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(vector_sets_match_the_portable_one),
		cmocka_unit_test(portable_set_gives_known_values),
	};
	return cmocka_run_group_tests(tests, NULL, NULL);
}
