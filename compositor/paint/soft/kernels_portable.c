/* SPDX-License-Identifier: MIT */
/* The kernels in plain C: the definition that the vector sets are tested against. */
#include <math.h>

#include "paint/geometry.h"
#include "paint/soft/kernels.h"

static inline int channel(uint32_t pixel, int shift) {
	return (int)(pixel >> shift & 0xff);
}

static inline uint32_t over(uint32_t under, uint32_t source) {
	int rest = (255 - channel(source, 24)) * 257 >> 1;
	uint32_t result = OPAQUE_BITS;
	for (int shift = 0; shift < 24; shift += 8) {
		int sum = channel(source, shift) + weigh(channel(under, shift), rest);
		result |= (uint32_t)min_int(sum, 255) << shift;
	}
	return result;
}

static inline uint32_t fade(uint32_t under, uint32_t source, int weight) {
	uint32_t result = OPAQUE_BITS;
	for (int shift = 0; shift < 24; shift += 8) {
		int from = channel(under, shift);
		result |= (uint32_t)(from + weigh(channel(source, shift) - from, weight)) << shift;
	}
	return result;
}

static void fill(uint32_t *out, uint32_t color, int count) {
	for (int i = 0; i < count; i++) {
		out[i] = color | OPAQUE_BITS;
	}
}

static void tint(uint32_t *out, const uint32_t *under, uint32_t color, int count) {
	for (int i = 0; i < count; i++) {
		out[i] = over(under[i], color);
	}
}

static void blend_run(uint32_t *out, const uint32_t *under, const uint32_t *source,
	struct blend blend, int count) {
	if (blend_replaces(blend)) {
		for (int i = 0; i < count; i++) {
			out[i] = source[i] | OPAQUE_BITS;
		}
	} else if (blend.opaque) {
		for (int i = 0; i < count; i++) {
			out[i] = fade(under[i], source[i], blend.weight);
		}
	} else {
		for (int i = 0; i < count; i++) {
			out[i] = over(under[i], pixel_weigh(source[i], blend.weight));
		}
	}
}

/* Each channel in 16 bits of its own, so that one multiplication serves all four. */
static inline uint64_t spread(uint32_t pixel) {
	return (pixel | (uint64_t)pixel << 24) & 0x00ff00ff00ff00ffu;
}

static inline uint32_t sample(const struct scale_run *run, int32_t position) {
	int left = clamp_int(position >> 16, 0, run->length - 1);
	int right = clamp_int((position >> 16) + 1, 0, run->length - 1);
	uint64_t across = position >> 10 & 63;
	uint64_t top = spread(run->top[left]) * (64 - across) + spread(run->top[right]) * across;
	uint64_t bottom =
		spread(run->bottom[left]) * (64 - across) + spread(run->bottom[right]) * across;

	static const int packed_shifts[] = {0, 16, 8, 24};
	uint32_t result = 0;
	for (int i = 0; i < 4; i++) {
		int from = (uint16_t)(top >> 16 * i), to = (uint16_t)(bottom >> 16 * i);
		int value = from + weigh(to - from, run->bottom_weight);
		result |= (uint32_t)((value + 32) >> 6) << packed_shifts[i];
	}
	return result;
}

static void scale(uint32_t *out, const uint32_t *under, const struct scale_run *run,
	struct blend blend, int count) {
	enum {
		CHUNK = 64
	};
	uint32_t samples[CHUNK];
	for (int start = 0; start < count; start += CHUNK) {
		int size = min_int(CHUNK, count - start);
		for (int i = 0; i < size; i++) {
			samples[i] = sample(run, run->position + (start + i) * run->step);
		}
		blend_run(out + start, under ? under + start : NULL, samples, blend, size);
	}
}

int shadow_weight(const struct shadow_run *run, int index) {
	float dx = run->dx + run->dx_step * (float)index, dy = run->dy;
	float distance = dx > 0 && dy > 0 ? sqrtf(dx * dx + dy * dy) : (dx > dy ? dx : dy);
	distance -= run->radius;
	float near = clamp_unit(1 - distance * run->inverse_extent);
	/* It reaches under a corner's antialiased pixels, which would else show a light seam. */
	float outside = clamp_unit(distance + distance + 1);
	return (int)(near * near * outside * WEIGHT_ONE);
}

static void shadow(uint32_t *out, const uint32_t *under, const struct shadow_run *run, int count) {
	for (int i = 0; i < count; i++) {
		out[i] = over(under[i], pixel_weigh(run->color, shadow_weight(run, i)));
	}
}

static void average(uint32_t *out, const uint32_t *a, const uint32_t *b, int count) {
	for (int i = 0; i < count; i++) {
		out[i] = (a[i] | b[i]) - ((a[i] ^ b[i]) >> 1 & 0x7f7f7f7f);
	}
}

static void halve(uint32_t *out, const uint32_t *pairs, int count) {
	for (int i = 0; i < count; i++) {
		uint32_t a = pairs[2 * i], b = pairs[2 * i + 1];
		out[i] = (a & b) + ((a ^ b) >> 1 & 0x7f7f7f7f);
	}
}

const struct kernels kernels_portable = {
	"portable", fill, tint, blend_run, scale, shadow, average, halve};
