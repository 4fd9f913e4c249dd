/* SPDX-License-Identifier: MIT */
/* The kernels for AVX-512 with VBMI, sixteen pixels at a time. */
#include <immintrin.h>

#include "paint/geometry.h"
#include "paint/soft/kernels.h"

#define INLINE static inline __attribute__((always_inline))
#define LANES 16
#define ALL_LANES 0xffff

typedef __m512i vector;

/* A constant at each call, so that every loop is compiled without the branches. */
enum mode {
	REPLACE,
	FADE,
	OVER
};

INLINE __mmask16 first_lanes(int count) {
	return count >= LANES ? ALL_LANES : (1u << count) - 1;
}

INLINE vector load(const uint32_t *pixels, __mmask16 lanes) {
	return _mm512_maskz_loadu_epi32(lanes, pixels);
}

INLINE void store_opaque(uint32_t *pixels, vector value, __mmask16 lanes) {
	_mm512_mask_storeu_epi32(pixels, lanes, value | _mm512_set1_epi32((int)OPAQUE_BITS));
}

/* How many pixels of a long run come before a cache line. A store across two costs double. */
INLINE int head_count(const uint32_t *out, int count) {
	return count < 8 * LANES ? 0 : (int)(-(uintptr_t)out / sizeof(*out) % LANES);
}

/* Calls BLOCK(..., i, lanes) over a run, with whole blocks aligned in `out`. */
#define FOR_BLOCKS(out, count, BLOCK, ...) \
	do { \
		int i = head_count(out, count); \
		if (i > 0) { \
			BLOCK(__VA_ARGS__, 0, first_lanes(i)); \
		} \
		for (; i + LANES <= (count); i += LANES) { \
			BLOCK(__VA_ARGS__, i, ALL_LANES); \
		} \
		if (i < (count)) { \
			BLOCK(__VA_ARGS__, i, first_lanes((count) - i)); \
		} \
	} while (0)

INLINE bool is_clear(vector pixels) {
	return _mm512_test_epi32_mask(pixels, pixels) == 0;
}

INLINE vector low(vector pixels) {
	return _mm512_unpacklo_epi8(pixels, _mm512_setzero_si512());
}

INLINE vector high(vector pixels) {
	return _mm512_unpackhi_epi8(pixels, _mm512_setzero_si512());
}

INLINE vector lerp(vector from, vector to, vector weight) {
	return _mm512_add_epi16(from, _mm512_mulhrs_epi16(_mm512_sub_epi16(to, from), weight));
}

/* On 16-bit channels. */
INLINE vector over(vector under, vector source) {
	vector alpha_twice = _mm512_set4_epi32(0x0e0e0e0e, 0x0e0e0e0e, 0x06060606, 0x06060606);
	vector rest = _mm512_srli_epi16(~_mm512_shuffle_epi8(source, alpha_twice), 1);
	return _mm512_add_epi16(source, _mm512_mulhrs_epi16(under, rest));
}

INLINE vector mix(enum mode mode, vector under, vector source, vector weight) {
	return mode == FADE ? lerp(under, source, weight)
			    : over(under, _mm512_mulhrs_epi16(source, weight));
}

INLINE void fill_block(uint32_t *out, vector color, int i, __mmask16 lanes) {
	store_opaque(out + i, color, lanes);
}

static void fill(uint32_t *out, uint32_t color, int count) {
	FOR_BLOCKS(out, count, fill_block, out, _mm512_set1_epi32((int)color));
}

INLINE void tint_block(uint32_t *out, const uint32_t *under, vector color, int i, __mmask16 lanes) {
	vector below = load(under + i, lanes);
	store_opaque(out + i,
		_mm512_packus_epi16(over(low(below), color), over(high(below), color)), lanes);
}

static void tint(uint32_t *out, const uint32_t *under, uint32_t color, int count) {
	FOR_BLOCKS(out, count, tint_block, out, under, low(_mm512_set1_epi32((int)color)));
}

INLINE void blend_block(enum mode mode, uint32_t *out, const uint32_t *under,
	const uint32_t *source, struct blend blend, int i, __mmask16 lanes) {
	prefetch(source + i, blend.source_ahead);
	prefetch(out + i, blend.frame_ahead);
	if (mode != REPLACE) {
		prefetch(under + i, blend.frame_ahead);
	}
	vector weight = _mm512_set1_epi16((short)blend.weight);
	vector result = load(source + i, lanes);
	if (mode == OVER && is_clear(result)) {
		result = load(under + i, lanes);
	} else if (mode != REPLACE) {
		vector below = load(under + i, lanes);
		result = _mm512_packus_epi16(mix(mode, low(below), low(result), weight),
			mix(mode, high(below), high(result), weight));
	}
	store_opaque(out + i, result, lanes);
}

static void blend_run(uint32_t *out, const uint32_t *under, const uint32_t *source,
	struct blend blend, int count) {
	if (blend_replaces(blend)) {
		FOR_BLOCKS(out, count, blend_block, REPLACE, out, under, source, blend);
	} else if (blend.opaque) {
		FOR_BLOCKS(out, count, blend_block, FADE, out, under, source, blend);
	} else {
		FOR_BLOCKS(out, count, blend_block, OVER, out, under, source, blend);
	}
}

struct scaler {
	struct scale_run run;
	struct blend blend;
	int32_t last_safe; /* the last position whose loads all lie inside the lines */
	vector offsets; /* of each sample's position from the first's */
	vector bottom_weight, weight;
};

/* The 32 pixels of a line that sixteen samples can touch, at a step of at most 2. */
struct window {
	vector first, second;
};

INLINE struct window load_window(const uint32_t *pixels, int available) {
	return (struct window){load(pixels, first_lanes(available)),
		load(pixels + LANES, first_lanes(max_int(available - LANES, 0)))};
}

/*
 * For the samples that low() or high() would pick: which bytes of a window to take, as pairs of a
 * channel's left and right tap, and how to weigh them.
 */
struct taps {
	vector bytes, weights;
};

/* Each sample comes as four bytes: the offsets of its two taps, then their two weights. */
INLINE struct taps spread_taps(vector samples, bool upper) {
	int a = upper ? 0x09080908 : 0x01000100, b = a + 0x04040404, next = 0x02020202;
	vector channels = _mm512_set1_epi64(0x0303020201010000);
	return (struct taps){
		_mm512_shuffle_epi8(samples, _mm512_set4_epi32(b, b, a, a)) | channels,
		_mm512_shuffle_epi8(
			samples, _mm512_set4_epi32(b + next, b + next, a + next, a + next)),
	};
}

INLINE vector across(struct window window, struct taps taps) {
	return _mm512_maddubs_epi16(
		_mm512_permutex2var_epi8(window.first, taps.bytes, window.second), taps.weights);
}

INLINE vector sample(struct window top, struct window bottom, struct taps taps, vector down) {
	return _mm512_mulhrs_epi16(
		lerp(across(top, taps), across(bottom, taps), down), _mm512_set1_epi16(512));
}

INLINE vector describe_samples(vector positions, int available, bool near_end) {
	if (near_end) {
		/* Past an end, both taps would be the last pixel; so give it all the weight. */
		positions = _mm512_min_epi32(_mm512_max_epi32(positions, _mm512_setzero_si512()),
			_mm512_set1_epi32((available - 1) * FIXED_ONE));
	}
	/* Bytes from bits 14, 14, 10 and 10: four times the pixel, and the fraction in 64ths. */
	vector fields =
		_mm512_multishift_epi64_epi8(_mm512_set1_epi64(0x2a2a2e2e0a0a0e0e), positions);
	fields = (fields & _mm512_set1_epi32(0x3f3f7c7c)) ^ _mm512_set1_epi32(0x003f0000);
	return _mm512_add_epi8(fields, _mm512_set1_epi32(0x00010400));
}

INLINE void scale_block_at(enum mode mode, uint32_t *out, const uint32_t *under,
	const struct scaler *scaler, int32_t position, bool near_end, int i, __mmask16 lanes) {
	const struct scale_run *run = &scaler->run;
	int first = near_end ? clamp_int(position >> 16, 0, run->length - 1) : position >> 16;
	int available = near_end ? run->length - first : 2 * LANES;
	for (int half = 0; half < 2; half++) {
		prefetch(run->top + first,
			scaler->blend.source_ahead + half * (intptr_t)sizeof(vector));
		prefetch(run->bottom + first,
			scaler->blend.source_ahead + half * (intptr_t)sizeof(vector));
	}
	prefetch(out + i, scaler->blend.frame_ahead);
	if (mode != REPLACE) {
		prefetch(run->beneath[0], i * (intptr_t)sizeof(*out));
		prefetch(run->beneath[1], i * (intptr_t)sizeof(*out));
	}
	struct window top = load_window(run->top + first, available);
	struct window bottom = load_window(run->bottom + first, available);
	if (mode == OVER && is_clear(top.first | top.second | bottom.first | bottom.second)) {
		store_opaque(out + i, load(under + i, lanes), lanes);
		return;
	}
	vector samples = describe_samples(
		_mm512_add_epi32(_mm512_set1_epi32(position - first * FIXED_ONE), scaler->offsets),
		available, near_end);
	vector lower = sample(top, bottom, spread_taps(samples, false), scaler->bottom_weight);
	vector upper = sample(top, bottom, spread_taps(samples, true), scaler->bottom_weight);
	if (mode != REPLACE) {
		vector below = load(under + i, lanes);
		lower = mix(mode, low(below), lower, scaler->weight);
		upper = mix(mode, high(below), upper, scaler->weight);
	}
	store_opaque(out + i, _mm512_packus_epi16(lower, upper), lanes);
}

INLINE void scale_block(enum mode mode, uint32_t *out, const uint32_t *under,
	const struct scaler *scaler, int i, __mmask16 lanes) {
	int32_t position = scaler->run.position + i * scaler->run.step;
	if (__builtin_expect(position >= 0 && position <= scaler->last_safe, 1)) {
		scale_block_at(mode, out, under, scaler, position, false, i, lanes);
	} else {
		scale_block_at(mode, out, under, scaler, position, true, i, lanes);
	}
}

INLINE vector lane_numbers(void) {
	return _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
}

static void scale(uint32_t *out, const uint32_t *under, const struct scale_run *run,
	struct blend blend, int count) {
	struct scaler scaler = {
		.run = *run,
		.blend = blend,
		.last_safe = (run->length - 2 * LANES) * FIXED_ONE,
		.offsets = _mm512_mullo_epi32(lane_numbers(), _mm512_set1_epi32(run->step)),
		.bottom_weight = _mm512_set1_epi16((short)run->bottom_weight),
		.weight = _mm512_set1_epi16((short)blend.weight),
	};
	if (blend_replaces(blend)) {
		FOR_BLOCKS(out, count, scale_block, REPLACE, out, under, &scaler);
	} else if (blend.opaque) {
		FOR_BLOCKS(out, count, scale_block, FADE, out, under, &scaler);
	} else {
		FOR_BLOCKS(out, count, scale_block, OVER, out, under, &scaler);
	}
}

INLINE __m512 clamp_units(__m512 values) {
	return _mm512_min_ps(_mm512_max_ps(values, _mm512_setzero_ps()), _mm512_set1_ps(1));
}

static void shadow(uint32_t *out, const uint32_t *under, const struct shadow_run *run, int count) {
	struct shadow_run shape = *run;
	vector color = low(_mm512_set1_epi32((int)shape.color));
	__m512 dy = _mm512_set1_ps(shape.dy);
	for (int i = 0; i < count; i += LANES) {
		__m512 dx =
			shape.dx + shape.dx_step * (_mm512_cvtepi32_ps(lane_numbers()) + (float)i);
		__m512 distance = _mm512_max_ps(dx, dy);
		if (shape.dy > 0) {
			distance = _mm512_mask_sqrt_ps(distance,
				_mm512_cmp_ps_mask(dx, _mm512_setzero_ps(), _CMP_GT_OQ),
				dx * dx + dy * dy);
		}
		distance -= shape.radius;
		__m512 near = clamp_units(1 - distance * shape.inverse_extent);
		__m512 outside = clamp_units(distance + distance + 1);
		vector weights = _mm512_cvttps_epi32(near * near * outside * WEIGHT_ONE);
		weights |= _mm512_slli_epi32(weights, 16);

		__mmask16 lanes = first_lanes(count - i);
		vector below = load(under + i, lanes);
		vector lower =
			mix(OVER, low(below), color, _mm512_unpacklo_epi32(weights, weights));
		vector upper =
			mix(OVER, high(below), color, _mm512_unpackhi_epi32(weights, weights));
		store_opaque(out + i, _mm512_packus_epi16(lower, upper), lanes);
	}
}

INLINE void average_block(
	uint32_t *out, const uint32_t *a, const uint32_t *b, int i, __mmask16 lanes) {
	_mm512_mask_storeu_epi32(
		out + i, lanes, _mm512_avg_epu8(load(a + i, lanes), load(b + i, lanes)));
}

static void average(uint32_t *out, const uint32_t *a, const uint32_t *b, int count) {
	FOR_BLOCKS(out, count, average_block, out, a, b);
}

static void halve(uint32_t *out, const uint32_t *pairs, int count) {
	vector evens = _mm512_slli_epi32(lane_numbers(), 1), odds = evens | _mm512_set1_epi32(1);
	for (int i = 0; i < count; i += LANES) {
		struct window window = load_window(pairs + 2 * i, 2 * (count - i));
		vector even = _mm512_permutex2var_epi32(window.first, evens, window.second);
		vector odd = _mm512_permutex2var_epi32(window.first, odds, window.second);
		_mm512_mask_storeu_epi32(
			out + i, first_lanes(count - i), ~_mm512_avg_epu8(~even, ~odd));
	}
}

const struct kernels kernels_avx512 = {
	"avx512", fill, tint, blend_run, scale, shadow, average, halve};
