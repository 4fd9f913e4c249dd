/* SPDX-License-Identifier: MIT */
/* The shapes and text that Segue's clients are made of. */
#pragma once

#include <pango/pangocairo.h>
#include <stdint.h>

#include "clients/common/box.h"

struct text_style {
	double size;
	PangoWeight weight; /* zero is normal */
	PangoAlignment align;
	int lines; /* zero is one */
	/* Shortens the start instead of the end, for text that is being typed. */
	bool keep_end;
	/* Keeps light text legible on any wallpaper. */
	bool shadow;
	uint32_t rgb;
	double alpha;
};

void draw_set_color(cairo_t *cairo, uint32_t rgb, double alpha);
void draw_rounded_box(cairo_t *cairo, struct box box, double radius, uint32_t rgb, double alpha);
void draw_rounded_outline(
	cairo_t *cairo, struct box box, double radius, uint32_t rgb, double alpha);

/* False if the clip leaves nothing of the box. */
bool draw_is_needed(cairo_t *cairo, struct box box);

/*
 * Draws plain text, shortened to fit, and returns its width. One line is centred in the box's
 * height; several start at its top.
 */
int draw_text(cairo_t *cairo, struct box box, const char *text, const struct text_style *style);
int draw_text_width(cairo_t *cairo, const char *text, const struct text_style *style);
