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

/*
 * A block of eight samples is two vectors of 16-bit channels: samples 0, 1, 4 and 5, then 2, 3, 6
 * and 7. So nothing ever crosses between the halves of a vector, which is slow.
 */
struct scaler {
	struct scale_run run;
	struct blend blend;
	vector bottom_weight, weight;
	/* Of the next four samples, once for each channel, and offset to compare as signed. */
	vector fractions;
	vector carry_below; /* such a fraction puts a pair's second sample a pixel further on */
	vector picks, picks_after_carry;
};

/* For four samples: the pixels, and the shuffle that puts each channel's two taps side by side. */
struct taps {
	vector top, bottom, picks;
};

/* For two samples whose left taps lie `distance` pixels apart. */
INLINE vector picks_for(int distance) {
	__m128i first = _mm_setr_epi8(0, 4, 1, 5, 2, 6, 3, 7, 0, 0, 0, 0, 0, 0, 0, 0);
	__m128i second = _mm_add_epi8(first, _mm_set1_epi8((char)(4 * distance)));
	return _mm256_broadcastsi128_si256(_mm_unpacklo_epi64(first, second));
}

/* At a step of at most 2, the taps of two samples lie within four pixels. */
INLINE struct taps load_taps(const struct scaler *scaler, int32_t position, vector fractions) {
	const struct scale_run *run = &scaler->run;
	ptrdiff_t near = position >> 16, far = (position + 4 * run->step) >> 16;
	return (struct taps){
		_mm256_loadu2_m128i(
			(const void *)(run->top + far), (const void *)(run->top + near)),
		_mm256_loadu2_m128i(
			(const void *)(run->bottom + far), (const void *)(run->bottom + near)),
		_mm256_blendv_epi8(scaler->picks, scaler->picks_after_carry,
			_mm256_cmpgt_epi16(scaler->carry_below, fractions)),
	};
}

/* Slower, but it never reads past a line's ends. */
INLINE struct taps gather_taps(const struct scale_run *run, int32_t position) {
	vector offsets = _mm256_mullo_epi32(
		_mm256_set1_epi32(run->step), _mm256_setr_epi32(0, 0, 1, 1, 4, 4, 5, 5));
	vector left = _mm256_srai_epi32(_mm256_add_epi32(_mm256_set1_epi32(position), offsets), 16);
	vector indices = _mm256_add_epi32(left, _mm256_setr_epi32(0, 1, 0, 1, 0, 1, 0, 1));
	indices = _mm256_min_epi32(_mm256_max_epi32(indices, _mm256_setzero_si256()),
		_mm256_set1_epi32(run->length - 1));
	return (struct taps){
		_mm256_i32gather_epi32((const int *)run->top, indices, sizeof(uint32_t)),
		_mm256_i32gather_epi32((const int *)run->bottom, indices, sizeof(uint32_t)),
		picks_for(2),
	};
}

INLINE vector sample(const struct scaler *scaler, struct taps taps, vector fractions) {
	/* The bytes 64 - right and right, where the shift gives right - 32. */
	vector weights = _mm256_add_epi16(
		_mm256_mullo_epi16(_mm256_srai_epi16(fractions, 10), _mm256_set1_epi16(255)),
		_mm256_set1_epi8(32));
	vector top = _mm256_maddubs_epi16(_mm256_shuffle_epi8(taps.top, taps.picks), weights);
	vector bottom = _mm256_maddubs_epi16(_mm256_shuffle_epi8(taps.bottom, taps.picks), weights);
	return _mm256_mulhrs_epi16(
		lerp(top, bottom, scaler->bottom_weight), _mm256_set1_epi16(512));
}

INLINE bool is_clear(struct taps first, struct taps second) {
	vector any = _mm256_or_si256(_mm256_or_si256(first.top, first.bottom),
		_mm256_or_si256(second.top, second.bottom));
	return _mm256_testz_si256(any, any);
}

INLINE void scale_block(enum mode mode, uint32_t *out, const uint32_t *under, struct scaler *scaler,
	int i, int count, bool near_end) {
	const struct scale_run *run = &scaler->run;
	int32_t position = run->position + i * run->step, next = position + 2 * run->step;
	if (!near_end) {
		prefetch(run->top + (position >> 16), scaler->blend.source_ahead);
		prefetch(run->bottom + (position >> 16), scaler->blend.source_ahead);
	}
	prefetch(out + i, scaler->blend.frame_ahead);
	if (mode != REPLACE) {
		prefetch(run->beneath[0], i * (intptr_t)sizeof(*out));
		prefetch(run->beneath[1], i * (intptr_t)sizeof(*out));
	}
	vector fractions = scaler->fractions;
	vector next_fractions =
		_mm256_add_epi16(fractions, _mm256_set1_epi16((short)(2 * run->step)));
	scaler->fractions =
		_mm256_add_epi16(fractions, _mm256_set1_epi16((short)(LANES * run->step)));
	struct taps taps =
		near_end ? gather_taps(run, position) : load_taps(scaler, position, fractions);
	struct taps next_taps =
		near_end ? gather_taps(run, next) : load_taps(scaler, next, next_fractions);
	if (mode == OVER && is_clear(taps, next_taps)) {
		store_opaque(out + i, load(under + i, count), count);
		return;
	}
	vector first = sample(scaler, taps, fractions);
	vector second = sample(scaler, next_taps, next_fractions);
	if (mode != REPLACE) {
		vector below = load(under + i, count);
		first = mix(mode, low(below), first, scaler->weight);
		second = mix(mode, high(below), second, scaler->weight);
	}
	store_opaque(out + i, _mm256_packus_epi16(first, second), count);
}

INLINE void scale_as(enum mode mode, uint32_t *out, const uint32_t *under,
	const struct scale_run *run, struct blend blend, int count) {
	int32_t start = run->position, step = run->step;
	vector steps = _mm256_set1_epi16((short)step), offset = _mm256_set1_epi16(INT16_MIN);
	vector numbers = _mm256_setr_epi16(0, 0, 0, 0, 1, 1, 1, 1, 4, 4, 4, 4, 5, 5, 5, 5);
	struct scaler scaler = {
		.run = *run,
		.blend = blend,
		.bottom_weight = _mm256_set1_epi16((short)run->bottom_weight),
		.weight = _mm256_set1_epi16((short)blend.weight),
		.fractions = _mm256_add_epi16(_mm256_mullo_epi16(steps, numbers),
			_mm256_xor_si256(_mm256_set1_epi16((short)start), offset)),
		.carry_below = _mm256_xor_si256(steps, offset),
		.picks = picks_for(step >> 16),
		.picks_after_carry = picks_for((step >> 16) + 1),
	};
	int32_t last_safe = (run->length - 4) * FIXED_ONE - 6 * step;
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
	if (blend_replaces(blend)) {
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
