/* SPDX-License-Identifier: MIT */
/* The kernels for AVX2, eight pixels at a time. */
#include <immintrin.h>

#include "paint/geometry.h"
#include "paint/soft/kernels.h"

#define INLINE static inline __attribute__((always_inline))
#define LANES 8

typedef __m256i vector;

/* A constant at each call, so that every loop is compiled without the branches. */
enum mode {
	REPLACE,
	FADE,
	OVER
};

INLINE vector first_lanes(int count) {
	return _mm256_cmpgt_epi32(
		_mm256_set1_epi32(count), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
}

INLINE vector load(const uint32_t *pixels, int count) {
	return count >= LANES ? _mm256_loadu_si256((const vector *)pixels)
			      : _mm256_maskload_epi32((const int *)pixels, first_lanes(count));
}

INLINE void store(uint32_t *pixels, vector value, int count) {
	if (count >= LANES) {
		_mm256_storeu_si256((vector *)pixels, value);
	} else {
		_mm256_maskstore_epi32((int *)pixels, first_lanes(count), value);
	}
}

INLINE void store_opaque(uint32_t *pixels, vector value, int count) {
	store(pixels, _mm256_or_si256(value, _mm256_set1_epi32((int)OPAQUE_BITS)), count);
}

INLINE vector low(vector pixels) {
	return _mm256_unpacklo_epi8(pixels, _mm256_setzero_si256());
}

INLINE vector high(vector pixels) {
	return _mm256_unpackhi_epi8(pixels, _mm256_setzero_si256());
}

INLINE vector lerp(vector from, vector to, vector weight) {
	return _mm256_add_epi16(from, _mm256_mulhrs_epi16(_mm256_sub_epi16(to, from), weight));
}

/* On 16-bit channels. */
INLINE vector over(vector under, vector source) {
	vector alpha_twice = _mm256_broadcastsi128_si256(
		_mm_setr_epi8(6, 6, 6, 6, 6, 6, 6, 6, 14, 14, 14, 14, 14, 14, 14, 14));
	vector rest =
		_mm256_xor_si256(_mm256_shuffle_epi8(source, alpha_twice), _mm256_set1_epi8(-1));
	return _mm256_add_epi16(source, _mm256_mulhrs_epi16(under, _mm256_srli_epi16(rest, 1)));
}

INLINE vector mix(enum mode mode, vector under, vector source, vector weight) {
	return mode == FADE ? lerp(under, source, weight)
			    : over(under, _mm256_mulhrs_epi16(source, weight));
}

static void fill(uint32_t *out, uint32_t color, int count) {
	for (int i = 0; i < count; i += LANES) {
		store_opaque(out + i, _mm256_set1_epi32((int)color), count - i);
	}
}

static void tint(uint32_t *out, const uint32_t *under, uint32_t color, int count) {
	vector source = low(_mm256_set1_epi32((int)color));
	for (int i = 0; i < count; i += LANES) {
		vector below = load(under + i, count - i);
		store_opaque(out + i,
			_mm256_packus_epi16(over(low(below), source), over(high(below), source)),
			count - i);
	}
}

INLINE void blend_block(enum mode mode, uint32_t *out, const uint32_t *under,
	const uint32_t *source, struct blend blend, int i, int count) {
	prefetch(source + i, blend.source_ahead);
	prefetch(out + i, blend.frame_ahead);
	if (mode != REPLACE) {
		prefetch(under + i, blend.frame_ahead);
	}
	vector weight = _mm256_set1_epi16((short)blend.weight);
	vector result = load(source + i, count);
	if (mode == OVER && _mm256_testz_si256(result, result)) {
		result = load(under + i, count);
	} else if (mode != REPLACE) {
		vector below = load(under + i, count);
		result = _mm256_packus_epi16(mix(mode, low(below), low(result), weight),
			mix(mode, high(below), high(result), weight));
	}
	store_opaque(out + i, result, count);
}

INLINE void blend_as(enum mode mode, uint32_t *out, const uint32_t *under, const uint32_t *source,
	struct blend blend, int count) {
	int i = 0;
	for (; i + LANES <= count; i += LANES) {
		blend_block(mode, out, under, source, blend, i, LANES);
	}
	if (i < count) {
		blend_block(mode, out, under, source, blend, i, count - i);
	}
}

static void blend_run(uint32_t *out, const uint32_t *under, const uint32_t *source,
	struct blend blend, int count) {
	if (blend_replaces(blend)) {
		blend_as(REPLACE, out, under, source, blend, count);
	} else if (blend.opaque) {
		blend_as(FADE, out, under, source, blend, count);
	} else {
		blend_as(OVER, out, under, source, blend, count);
	}
}

struct scaler {
	struct scale_run run;
	struct blend blend;
	vector tap_offsets; /* the left and the right tap of four samples, from the first */
	vector fraction_offsets; /* the same samples, once for each channel */
	vector bottom_weight, weight;
};

/* From eight source pixels, the two taps of four samples, weighed and added. */
INLINE vector across(vector pixels, vector taps, vector weights) {
	vector interleave = _mm256_broadcastsi128_si256(
		_mm_setr_epi8(0, 4, 1, 5, 2, 6, 3, 7, 8, 12, 9, 13, 10, 14, 11, 15));
	vector pairs = _mm256_shuffle_epi8(_mm256_permutevar8x32_epi32(pixels, taps), interleave);
	return _mm256_maddubs_epi16(pairs, weights);
}

/* Four samples with 16-bit channels. At a step of at most 2, they fit in one load of each line. */
INLINE vector sample(const struct scaler *scaler, int32_t position, bool near_end) {
	int first = position >> 16;
	if (near_end) {
		first = clamp_int(first, 0, scaler->run.length - LANES);
	}
	vector start = _mm256_set1_epi32(position - first * FIXED_ONE);
	vector taps = _mm256_srai_epi32(_mm256_add_epi32(start, scaler->tap_offsets), 16);
	if (near_end) {
		taps = _mm256_min_epi32(_mm256_max_epi32(taps, _mm256_setzero_si256()),
			_mm256_set1_epi32(LANES - 1));
	}
	vector fractions = _mm256_add_epi16(
		_mm256_shuffle_epi8(start, _mm256_set1_epi16(0x0100)), scaler->fraction_offsets);
	/* The bytes 64 - right and right. */
	vector right = _mm256_srli_epi16(fractions, 10);
	vector weights = _mm256_add_epi16(
		_mm256_mullo_epi16(right, _mm256_set1_epi16(255)), _mm256_set1_epi16(64));

	vector top = across(load(scaler->run.top + first, LANES), taps, weights);
	vector bottom = across(load(scaler->run.bottom + first, LANES), taps, weights);
	return _mm256_mulhrs_epi16(
		lerp(top, bottom, scaler->bottom_weight), _mm256_set1_epi16(512));
}

INLINE bool is_clear(const struct scale_run *run, int32_t position) {
	int first = position >> 16, second = (position + 4 * run->step) >> 16;
	vector any = _mm256_or_si256(
		_mm256_or_si256(load(run->top + first, LANES), load(run->top + second, LANES)),
		_mm256_or_si256(
			load(run->bottom + first, LANES), load(run->bottom + second, LANES)));
	return _mm256_testz_si256(any, any);
}

INLINE void scale_block(enum mode mode, uint32_t *out, const uint32_t *under,
	const struct scaler *scaler, int i, int count, bool near_end) {
	enum {
		SWAP_MIDDLE = _MM_SHUFFLE(3, 1, 2, 0)
	};
	int32_t position = scaler->run.position + i * scaler->run.step;
	if (!near_end) {
		prefetch(scaler->run.top + (position >> 16), scaler->blend.source_ahead);
		prefetch(scaler->run.bottom + (position >> 16), scaler->blend.source_ahead);
	}
	prefetch(out + i, scaler->blend.frame_ahead);
	if (mode != REPLACE) {
		prefetch(scaler->run.beneath[0], i * (intptr_t)sizeof(*out));
		prefetch(scaler->run.beneath[1], i * (intptr_t)sizeof(*out));
	}
	if (mode == OVER && !near_end && is_clear(&scaler->run, position)) {
		store_opaque(out + i, load(under + i, count), count);
		return;
	}
	vector first = sample(scaler, position, near_end);
	vector second = sample(scaler, position + 4 * scaler->run.step, near_end);
	if (mode != REPLACE) {
		vector below = _mm256_permute4x64_epi64(load(under + i, count), SWAP_MIDDLE);
		first = mix(mode, low(below), first, scaler->weight);
		second = mix(mode, high(below), second, scaler->weight);
	}
	store_opaque(out + i,
		_mm256_permute4x64_epi64(_mm256_packus_epi16(first, second), SWAP_MIDDLE), count);
}

INLINE void scale_as(enum mode mode, uint32_t *out, const uint32_t *under,
	const struct scale_run *run, struct blend blend, int count) {
	int32_t step = run->step;
	struct scaler scaler = {
		.run = *run,
		.blend = blend,
		.tap_offsets = _mm256_setr_epi32(0, FIXED_ONE, step, step + FIXED_ONE, 2 * step,
			2 * step + FIXED_ONE, 3 * step, 3 * step + FIXED_ONE),
		.fraction_offsets = _mm256_mullo_epi16(_mm256_set1_epi16((short)step),
			_mm256_setr_epi16(0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3)),
		.bottom_weight = _mm256_set1_epi16((short)run->bottom_weight),
		.weight = _mm256_set1_epi16((short)blend.weight),
	};
	int32_t start = run->position;
	int32_t last_safe = (run->length - LANES) * FIXED_ONE - 4 * step;
	int i = 0;
	for (; i < count && start + i * step < 0; i += LANES) {
		scale_block(mode, out, under, &scaler, i, count - i, true);
	}
	for (; i + LANES <= count && start + i * step <= last_safe; i += LANES) {
		scale_block(mode, out, under, &scaler, i, LANES, false);
	}
	for (; i < count; i += LANES) {
		scale_block(mode, out, under, &scaler, i, count - i, true);
	}
}

static void scale(uint32_t *out, const uint32_t *under, const struct scale_run *run,
	struct blend blend, int count) {
	if (run->length < LANES) {
		kernels_portable.scale(out, under, run, blend, count);
	} else if (blend_replaces(blend)) {
		scale_as(REPLACE, out, under, run, blend, count);
	} else if (blend.opaque) {
		scale_as(FADE, out, under, run, blend, count);
	} else {
		scale_as(OVER, out, under, run, blend, count);
	}
}

INLINE __m256 clamp_units(__m256 values) {
	return _mm256_min_ps(_mm256_max_ps(values, _mm256_setzero_ps()), _mm256_set1_ps(1));
}

static void shadow(uint32_t *out, const uint32_t *under, const struct shadow_run *run, int count) {
	struct shadow_run shape = *run;
	vector color = low(_mm256_set1_epi32((int)shape.color));
	__m256 dy = _mm256_set1_ps(shape.dy);
	for (int i = 0; i < count; i += LANES) {
		__m256 dx = shape.dx +
			shape.dx_step * (_mm256_setr_ps(0, 1, 2, 3, 4, 5, 6, 7) + (float)i);
		__m256 distance = _mm256_max_ps(dx, dy);
		if (shape.dy > 0) {
			distance = _mm256_blendv_ps(distance, _mm256_sqrt_ps(dx * dx + dy * dy),
				_mm256_cmp_ps(dx, _mm256_setzero_ps(), _CMP_GT_OQ));
		}
		distance -= shape.radius;
		__m256 near = clamp_units(1 - distance * shape.inverse_extent);
		__m256 outside = clamp_units(distance + distance + 1);
		vector weights = _mm256_cvttps_epi32(near * near * outside * WEIGHT_ONE);
		weights = _mm256_or_si256(weights, _mm256_slli_epi32(weights, 16));

		vector below = load(under + i, count - i);
		vector first =
			mix(OVER, low(below), color, _mm256_unpacklo_epi32(weights, weights));
		vector second =
			mix(OVER, high(below), color, _mm256_unpackhi_epi32(weights, weights));
		store_opaque(out + i, _mm256_packus_epi16(first, second), count - i);
	}
}

static void average(uint32_t *out, const uint32_t *a, const uint32_t *b, int count) {
	for (int i = 0; i < count; i += LANES) {
		store(out + i, _mm256_avg_epu8(load(a + i, count - i), load(b + i, count - i)),
			count - i);
	}
}

static void halve(uint32_t *out, const uint32_t *pairs, int count) {
	int i = 0;
	for (; i + LANES <= count; i += LANES) {
		__m256 a = _mm256_castsi256_ps(load(pairs + 2 * i, LANES));
		__m256 b = _mm256_castsi256_ps(load(pairs + 2 * i + LANES, LANES));
		vector even = _mm256_castps_si256(_mm256_shuffle_ps(a, b, _MM_SHUFFLE(2, 0, 2, 0)));
		vector odd = _mm256_castps_si256(_mm256_shuffle_ps(a, b, _MM_SHUFFLE(3, 1, 3, 1)));
		vector mean = ~_mm256_avg_epu8(~even, ~odd);
		store(out + i, _mm256_permute4x64_epi64(mean, _MM_SHUFFLE(3, 1, 2, 0)), LANES);
	}
	kernels_portable.halve(out + i, pairs + 2 * i, count - i);
}

const struct kernels kernels_avx2 = {"avx2", fill, tint, blend_run, scale, shadow, average, halve};
