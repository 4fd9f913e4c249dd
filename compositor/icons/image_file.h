/* SPDX-License-Identifier: MIT */
/* Draws a PNG or SVG file, told apart by its content. */
#pragma once

#include <cairo.h>

enum image_fit {
	IMAGE_FIT_CONTAIN,
	IMAGE_FIT_COVER,
};

/* Centres the picture in a box at the origin. Returns NULL, or a reason for the caller to free. */
char *image_file_draw(
	cairo_t *cairo, const char *path, double width, double height, enum image_fit fit);
