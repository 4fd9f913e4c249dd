/* SPDX-License-Identifier: MIT */
/* The kernels in plain C: the definition that the vector sets are tested against. */
#include <math.h>
#include <string.h>

#include "paint/geometry.h"
#include "paint/soft/kernels.h"

#define CHUNK 64

/* weigh(), for a value whose double fits in 16 bits, from the two halves of one product. */
static inline int16_t weigh_narrow(int16_t value, int16_t weight) {
	int16_t doubled = (int16_t)(2 * value);
	return (int16_t)((int16_t)(doubled * weight >> 16) + ((uint16_t)(doubled * weight) >> 15));
}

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

/* Over bytes, where compilers find 16-bit vector multiplications. */
static void fade(
	uint32_t *out, const uint32_t *under, const uint32_t *source, int16_t weight, int count) {
	const uint8_t *from = (const uint8_t *)under, *to = (const uint8_t *)source;
	uint8_t *bytes = (uint8_t *)out;
	for (int i = 0; i < 4 * count; i++) {
		bytes[i] = from[i] + weigh_narrow((int16_t)(to[i] - from[i]), weight);
	}
	for (int i = 0; i < count; i++) {
		out[i] |= OPAQUE_BITS;
	}
}

static bool is_clear(const uint32_t *pixels, int count) {
	uint32_t any = 0;
	for (int i = 0; i < count; i++) {
		any |= pixels[i];
	}
	return any == 0;
}

static void copy(uint32_t *out, const uint32_t *source, int count) {
	for (int i = 0; i < count; i++) {
		out[i] = source[i] | OPAQUE_BITS;
	}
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
		copy(out, source, count);
		return;
	}
	if (blend.opaque) {
		fade(out, under, source, (int16_t)blend.weight, count);
		return;
	}
	for (int start = 0; start < count; start += CHUNK) {
		int end = min_int(start + CHUNK, count);
		if (is_clear(source + start, end - start)) {
			copy(out + start, under + start, end - start);
			continue;
		}
		for (int i = start; i < end; i++) {
			out[i] = over(under[i], pixel_weigh(source[i], blend.weight));
		}
	}
}

/* Each channel in 16 bits of its own, so that one multiplication serves all four. */
static inline uint64_t spread(uint32_t pixel) {
	return (pixel | (uint64_t)pixel << 24) & 0x00ff00ff00ff00ffu;
}

union wide_pixels {
	uint64_t pixels[CHUNK];
	int16_t channels[4 * CHUNK];
};

static inline void sample_across(union wide_pixels *out, const uint32_t *line,
	const struct scale_run *run, int32_t position, int count, bool near_end) {
	for (int i = 0, last = run->length - 1, step = run->step; i < count;
		i++, position += step) {
		int first = position >> 16;
		uint64_t left = spread(line[near_end ? clamp_int(first, 0, last) : first]);
		uint64_t right = spread(line[near_end ? clamp_int(first + 1, 0, last) : first + 1]);
		out->pixels[i] = (left << 6) + (right - left) * (position >> 10 & 63);
	}
}

static void sample(uint32_t *out, const struct scale_run *run, int32_t position, int count) {
	union wide_pixels top, bottom;
	int first = position >> 16, end = ((position + (count - 1) * run->step) >> 16) + 2;
	if (first < 0 || end > run->length) {
		sample_across(&top, run->top, run, position, count, true);
		sample_across(&bottom, run->bottom, run, position, count, true);
	} else if (is_clear(run->top + first, end - first) &&
		is_clear(run->bottom + first, end - first)) {
		memset(out, 0, count * sizeof(*out));
		return;
	} else {
		sample_across(&top, run->top, run, position, count, false);
		sample_across(&bottom, run->bottom, run, position, count, false);
	}
	int16_t weight = (int16_t)run->bottom_weight;
	for (int i = 0; i < 4 * count; i++) {
		int16_t change =
			weigh_narrow((int16_t)(bottom.channels[i] - top.channels[i]), weight);
		top.channels[i] = (int16_t)((uint16_t)(top.channels[i] + change + 32) >> 6);
	}
	for (int i = 0; i < count; i++) {
		out[i] = (uint32_t)(top.pixels[i] | top.pixels[i] >> 24);
	}
}

static void scale(uint32_t *out, const uint32_t *under, const struct scale_run *run,
	struct blend blend, int count) {
	uint32_t samples[CHUNK];
	for (int start = 0; start < count; start += CHUNK) {
		int size = min_int(CHUNK, count - start);
		sample(samples, run, run->position + start * run->step, size);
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
