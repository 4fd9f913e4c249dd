/* SPDX-License-Identifier: MIT */
/* Rectangles: whole pixels for layout, fractions for what is in motion. */
#pragma once

#include <stdbool.h>

struct box {
	int x, y, width, height;
};

struct rect {
	double x, y, width, height;
};

static inline bool box_equal(struct box a, struct box b) {
	return a.x == b.x && a.y == b.y && a.width == b.width && a.height == b.height;
}

static inline bool box_empty(struct box box) {
	return box.width <= 0 || box.height <= 0;
}

static inline struct rect rect_from_box(struct box box) {
	return (struct rect){box.x, box.y, box.width, box.height};
}

static inline bool rect_equal(struct rect a, struct rect b) {
	return a.x == b.x && a.y == b.y && a.width == b.width && a.height == b.height;
}

static inline bool rect_contains(struct rect rect, double x, double y) {
	return x >= rect.x && y >= rect.y && x < rect.x + rect.width && y < rect.y + rect.height;
}

/* Scaled about its centre. */
static inline struct rect rect_scaled(struct rect rect, double scale) {
	return (struct rect){rect.x + rect.width * (1 - scale) / 2,
		rect.y + rect.height * (1 - scale) / 2, rect.width * scale, rect.height * scale};
}

static inline double clamp(double value, double low, double high) {
	return value < low ? low : (value > high ? high : value);
}
