/* SPDX-License-Identifier: MIT */
/* Pixels in memory that someone else owns. */
#pragma once

#include <pixman.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct image {
	void *data; /* NULL if it could not be reached */
	int width, height;
	size_t stride;
	pixman_format_code_t format;
};

/* Whether the kernels can take its rows as they are. */
static inline bool image_is_native(const struct image *image) {
	return (image->format == PIXMAN_a8r8g8b8 || image->format == PIXMAN_x8r8g8b8) &&
		((uintptr_t)image->data | image->stride) % sizeof(uint32_t) == 0;
}

static inline uint32_t *image_row(const struct image *image, int y) {
	return (uint32_t *)((char *)image->data + (size_t)y * image->stride);
}

/* A new reference, or NULL. */
static inline pixman_image_t *image_to_pixman(const struct image *image) {
	return pixman_image_create_bits_no_clear(
		image->format, image->width, image->height, image->data, (int)image->stride);
}
