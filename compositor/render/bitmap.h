/* SPDX-License-Identifier: MIT */
/* A picture that the compositor draws itself with cairo, ready to go into frames. */
#pragma once

#include <pango/pangocairo.h>

#include "render/frame.h"

struct bitmap;

/* Sizes are logical pixels, and so is what `draw` gets. Returns NULL if it cannot be made. */
struct bitmap *bitmap_create(const struct frame *frame, int width, int height,
	void (*draw)(cairo_t *cairo, int width, int height, const void *data), const void *data);
void bitmap_destroy(struct bitmap *bitmap);

/* Whether it exists, and was drawn for the scale of the frame's output. */
bool bitmap_suits(const struct bitmap *bitmap, const struct frame *frame);
int bitmap_height(const struct bitmap *bitmap);
/* Centred on a point local to the brush. NULL adds nothing. */
void bitmap_add(const struct bitmap *bitmap, struct frame *frame, const struct brush *brush,
	double x, double y);

/* Plain text, never markup, cut with an ellipsis at `width` and after `lines`. To unref. */
PangoLayout *bitmap_text(cairo_t *cairo, const char *font, const char *text, int width, int lines);
void bitmap_rounded_rectangle(cairo_t *cairo, struct rect rect, double radius);
