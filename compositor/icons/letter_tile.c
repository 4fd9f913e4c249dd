/* SPDX-License-Identifier: MIT */
#include "icons/letter_tile.h"

#include <math.h>
#include <pango/pangocairo.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "common/text.h"

/* The top and bottom of each gradient, all dark enough under a white letter. */
static const uint32_t palette[][2] = {
	{0x5b9dff, 0x2f62e0},
	{0x9b7bff, 0x6640dd},
	{0xf272b6, 0xcc3a86},
	{0xff8266, 0xe0483e},
	{0xf7a93b, 0xdd7412},
	{0x4cc97d, 0x1e9656},
	{0x2fc4bc, 0x0e8c94},
	{0x41b6f0, 0x157fc4},
	{0xc673f0, 0x9239c9},
	{0x8493b0, 0x52607d},
};

/* Zero if there is no letter or digit near the start. */
static gunichar initial_of(const char *untrusted) {
	char *text = text_sanitize(untrusted, 64);
	gunichar initial = 0;
	for (const char *at = text; *at && !initial; at = g_utf8_next_char(at)) {
		if (g_unichar_isalnum(g_utf8_get_char(at))) {
			initial = g_unichar_toupper(g_utf8_get_char(at));
		}
	}
	free(text);
	return initial;
}

static void add_stop(cairo_pattern_t *gradient, double offset, uint32_t rgb) {
	cairo_pattern_add_color_stop_rgb(gradient, offset, (rgb >> 16) / 255.0,
		(rgb >> 8 & 0xff) / 255.0, (rgb & 0xff) / 255.0);
}

static void draw_plate(cairo_t *cairo, const uint32_t colors[2], double size) {
	/* Themed icons leave a margin too. */
	double margin = round(size * 0.06);
	double radius = size * 0.22;
	double near = margin + radius;
	double far = size - near;
	cairo_new_path(cairo);
	cairo_arc(cairo, far, near, radius, -M_PI_2, 0);
	cairo_arc(cairo, far, far, radius, 0, M_PI_2);
	cairo_arc(cairo, near, far, radius, M_PI_2, M_PI);
	cairo_arc(cairo, near, near, radius, M_PI, 3 * M_PI_2);
	cairo_close_path(cairo);
	cairo_pattern_t *gradient = cairo_pattern_create_linear(size * 0.3, 0, size * 0.7, size);
	add_stop(gradient, 0, colors[0]);
	add_stop(gradient, 1, colors[1]);
	cairo_set_source(cairo, gradient);
	cairo_fill(cairo);
	cairo_pattern_destroy(gradient);
}

static void draw_letter(cairo_t *cairo, gunichar letter, double size) {
	PangoLayout *layout = pango_cairo_create_layout(cairo);
	PangoFontDescription *font = pango_font_description_from_string("Inter,Sans Semi-Bold");
	pango_font_description_set_absolute_size(font, size * 0.46 * PANGO_SCALE);
	pango_layout_set_font_description(layout, font);
	pango_font_description_free(font);
	char text[8];
	pango_layout_set_text(layout, text, g_unichar_to_utf8(letter, text));

	PangoRectangle ink;
	pango_layout_get_extents(layout, &ink, NULL);
	cairo_move_to(cairo, size / 2 - (ink.x + ink.width / 2.0) / PANGO_SCALE,
		size / 2 - (ink.y + ink.height / 2.0) / PANGO_SCALE);
	cairo_set_source_rgb(cairo, 1, 1, 1);
	pango_cairo_show_layout(cairo, layout);
	cairo_new_path(cairo);
	g_object_unref(layout);
}

void letter_tile_draw(cairo_t *cairo, const char *app_id, const char *name, double size) {
	gunichar letter = initial_of(name);
	if (!letter) {
		const char *dot = strrchr(app_id, '.');
		letter = initial_of(dot ? dot + 1 : app_id);
	}
	draw_plate(cairo, palette[g_str_hash(app_id) % LENGTH(palette)], size);
	draw_letter(cairo, letter ? letter : '?', size);
}
