/* SPDX-License-Identifier: MIT */
#include "clients/home/dusk.h"

#include <math.h>
#include <stdlib.h>

#include "common/alloc.h"

struct color {
	float red, green, blue;
};

/* Places and lengths are fractions of the picture. */
static const struct glow {
	float x, y, radius;
	struct color color;
} glows[] = {
	{0.92F, 0.10F, 0.50F, {44, 16, 74}},
	{0.02F, 0.50F, 0.42F, {0, 40, 62}},
	{0.80F, 0.68F, 0.30F, {62, 16, 26}},
};

static const struct dune {
	float level, slope, swell, waves, phase;
	struct color left, right;
} dunes[] = {
	{0.70F, -0.22F, 0.055F, 0.95F, 0.4F, {22, 74, 126}, {134, 58, 132}},
	{0.80F, 0.10F, 0.060F, 0.80F, 3.3F, {20, 92, 132}, {84, 48, 150}},
	{0.91F, -0.14F, 0.045F, 1.10F, 0.9F, {26, 44, 116}, {110, 46, 124}},
};

static const struct color night = {11, 13, 32};

/* All that depends on x alone. */
struct column {
	float glow[LENGTH(glows)];
	float crest[LENGTH(dunes)];
	struct color color[LENGTH(dunes)];
};

static struct color mix(struct color from, struct color to, float amount) {
	return (struct color){
		from.red + (to.red - from.red) * amount,
		from.green + (to.green - from.green) * amount,
		from.blue + (to.blue - from.blue) * amount,
	};
}

static float bell(float distance, float radius) {
	return expf(-distance * distance / (radius * radius));
}

/* On a narrow screen the dunes flatten, so that they do not become peaks. */
static struct column describe_column(float x, float relief) {
	struct column column;
	for (size_t i = 0; i < LENGTH(glows); i++) {
		column.glow[i] = bell(x - glows[i].x, glows[i].radius);
	}
	for (size_t i = 0; i < LENGTH(dunes); i++) {
		const struct dune *dune = &dunes[i];
		float wave = sinf(x * dune->waves * 2 * (float)M_PI + dune->phase);
		column.crest[i] =
			dune->level + relief * (dune->slope * (x - 0.5F) + dune->swell * wave);
		column.color[i] = mix(dune->left, dune->right, x * x * (3 - 2 * x));
	}
	return column;
}

static struct color shade(
	const struct column *column, const float *row_glow, float y, float sharpness) {
	struct color color = night;
	for (size_t i = 0; i < LENGTH(glows); i++) {
		float strength = column->glow[i] * row_glow[i];
		color.red += glows[i].color.red * strength;
		color.green += glows[i].color.green * strength;
		color.blue += glows[i].color.blue * strength;
	}
	for (size_t i = 0; i < LENGTH(dunes); i++) {
		float depth = y - column->crest[i];
		if (depth > 0) {
			float edge = depth * sharpness < 1 ? depth * sharpness : 1;
			float light = 1 / (1 + depth * (7 + 30 * depth));
			color = mix(color, mix(night, column->color[i], light), 0.72F * edge);
		}
	}
	return color;
}

/* An 8x8 Bayer threshold in [0, 1). Rounding by it turns bands into an even grain. */
static float dither(unsigned x, unsigned y) {
	unsigned crossed = x ^ y;
	unsigned order = (crossed & 1) << 5 | (y & 1) << 4 | (crossed & 2) << 2 | (y & 2) << 1 |
		(crossed & 4) >> 1 | (y & 4) >> 2;
	return (float)order / 64;
}

void dusk_render(uint32_t *pixels, int width, int height) {
	struct column *columns = xreallocarray(NULL, width, sizeof(*columns));
	float relief = fminf(0.75F * (float)width / (float)height, 1);
	for (int x = 0; x < width; x++) {
		columns[x] = describe_column((float)x / (float)width, relief);
	}
	for (int y = 0; y < height; y++) {
		float place = (float)y / (float)height;
		float row_glow[LENGTH(glows)];
		for (size_t i = 0; i < LENGTH(glows); i++) {
			row_glow[i] = bell(place - glows[i].y, glows[i].radius);
		}
		for (int x = 0; x < width; x++) {
			struct color color = shade(&columns[x], row_glow, place, (float)height / 2);
			float threshold = dither(x, y);
			*pixels++ = 0xff000000 | (uint32_t)(color.red + threshold) << 16 |
				(uint32_t)(color.green + threshold) << 8 |
				(uint32_t)(color.blue + threshold);
		}
	}
	free(columns);
}
