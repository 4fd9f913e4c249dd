/* SPDX-License-Identifier: MIT */
/* A rectangle in surface coordinates. */
#pragma once

#include <stdbool.h>

struct box {
	int x, y, width, height;
};

static inline bool box_contains(struct box box, double x, double y) {
	return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
}

/* A negative amount grows it. */
static inline struct box box_inset(struct box box, int amount) {
	return (struct box){
		box.x + amount, box.y + amount, box.width - 2 * amount, box.height - 2 * amount};
}
