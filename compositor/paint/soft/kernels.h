/* SPDX-License-Identifier: MIT */
/*
 * The inner loops of the software painter, over runs of premultiplied ARGB pixels. Every set gives
 * the same bits. What lies `under` a run counts as opaque, and may be the same memory as `out`.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define OPAQUE_BITS 0xff000000u
#define WEIGHT_ONE 32767
#define FIXED_ONE 65536

struct blend {
	int weight; /* the fade, 0 to WEIGHT_ONE */
	bool opaque; /* ignore the source's alpha */
	/*
	 * Bytes from here to what the next row will use, in the source and in the frame. Fetching
	 * that early hides the wait for memory. They are only hints, and may be wrong.
	 */
	int32_t source_ahead, frame_ahead;
};

static inline void prefetch(const uint32_t *pixels, intptr_t bytes_ahead) {
	__builtin_prefetch((const void *)((uintptr_t)pixels + bytes_ahead), 0, 2);
}

/* Then `under` is not read, and may be NULL. */
static inline bool blend_replaces(struct blend blend) {
	return blend.opaque && blend.weight == WEIGHT_ONE;
}

/* Bilinear samples between two lines. Past their ends, the last pixel repeats. */
struct scale_run {
	const uint32_t *top, *bottom;
	int length;
	int bottom_weight;
	int32_t position, step; /* in FIXED_ONE to a pixel; the step is at most 2 pixels */
	/*
	 * Later rows of the pictures beneath. Scaling leaves the memory bus idle and copying them
	 * does not, so they are prefetched here.
	 */
	const uint32_t *beneath[2];
};

/* A run that leaves or nears a rounded box. Offsets are from the centre of the corner's arc. */
struct shadow_run {
	uint32_t color;
	float dx, dx_step, dy;
	float radius, inverse_extent;
};

struct kernels {
	const char *name;
	void (*fill)(uint32_t *out, uint32_t color, int count);
	void (*tint)(uint32_t *out, const uint32_t *under, uint32_t color, int count);
	void (*blend)(uint32_t *out, const uint32_t *under, const uint32_t *source,
		struct blend blend, int count);
	void (*scale)(uint32_t *out, const uint32_t *under, const struct scale_run *run,
		struct blend blend, int count);
	void (*shadow)(
		uint32_t *out, const uint32_t *under, const struct shadow_run *run, int count);
	/* These two keep alpha. One rounds up and the other down, so that together they are fair.
	 */
	void (*average)(uint32_t *out, const uint32_t *a, const uint32_t *b, int count);
	void (*halve)(uint32_t *out, const uint32_t *pairs, int count);
};

/* The sets that this processor can run, fastest first and the portable one last; then NULL. */
const struct kernels *kernels_available(size_t index);

extern const struct kernels kernels_portable;
extern const struct kernels kernels_avx2;
extern const struct kernels kernels_avx512;

/* `value` times `weight`, rounded as x86's pmulhrsw does. */
static inline int weigh(int value, int weight) {
	return (value * weight + (1 << 14)) >> 15;
}

static inline uint32_t pixel_weigh(uint32_t pixel, int weight) {
	uint32_t result = 0;
	for (int shift = 0; shift < 32; shift += 8) {
		result |= (uint32_t)weigh((int)(pixel >> shift & 0xff), weight) << shift;
	}
	return result;
}

/* From `under` to an opaque `source`, one pixel of what `blend` does. */
static inline uint32_t pixel_fade(uint32_t under, uint32_t source, int weight) {
	uint32_t result = OPAQUE_BITS;
	for (int shift = 0; shift < 24; shift += 8) {
		int from = (int)(under >> shift & 0xff), to = (int)(source >> shift & 0xff);
		result |= (uint32_t)(from + weigh(to - from, weight)) << shift;
	}
	return result;
}

/* How strong a shadow is at one pixel of a run. */
int shadow_weight(const struct shadow_run *run, int index);
