/* SPDX-License-Identifier: MIT */
#include "clients/common/draw.h"

#include <math.h>

void draw_set_color(cairo_t *cairo, uint32_t rgb, double alpha) {
	cairo_set_source_rgba(
		cairo, (rgb >> 16) / 255.0, (rgb >> 8 & 0xff) / 255.0, (rgb & 0xff) / 255.0, alpha);
}

static void rounded_path(cairo_t *cairo, struct box box, double radius, double inset) {
	radius = fmin(radius, fmin(box.width, box.height) / 2);
	double left = box.x + radius;
	double right = box.x + box.width - radius;
	double top = box.y + radius;
	double bottom = box.y + box.height - radius;
	cairo_new_path(cairo);
	cairo_arc(cairo, right, top, radius - inset, -M_PI_2, 0);
	cairo_arc(cairo, right, bottom, radius - inset, 0, M_PI_2);
	cairo_arc(cairo, left, bottom, radius - inset, M_PI_2, M_PI);
	cairo_arc(cairo, left, top, radius - inset, M_PI, 3 * M_PI_2);
	cairo_close_path(cairo);
}

void draw_rounded_box(cairo_t *cairo, struct box box, double radius, uint32_t rgb, double alpha) {
	rounded_path(cairo, box, radius, 0);
	draw_set_color(cairo, rgb, alpha);
	cairo_fill(cairo);
}

void draw_rounded_outline(
	cairo_t *cairo, struct box box, double radius, uint32_t rgb, double alpha) {
	rounded_path(cairo, box, radius, 0.5);
	draw_set_color(cairo, rgb, alpha);
	cairo_set_line_width(cairo, 1);
	cairo_stroke(cairo);
}

bool draw_is_needed(cairo_t *cairo, struct box box) {
	double left, top, right, bottom;
	cairo_clip_extents(cairo, &left, &top, &right, &bottom);
	return box.x < right && box.x + box.width > left && box.y < bottom &&
		box.y + box.height > top;
}

static PangoLayout *lay_out(cairo_t *cairo, const char *text, const struct text_style *style) {
	PangoLayout *layout = pango_cairo_create_layout(cairo);
	/* Windows are blended and scaled, which subpixel antialiasing does not survive. */
	cairo_font_options_t *options = cairo_font_options_create();
	cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
	pango_cairo_context_set_font_options(pango_layout_get_context(layout), options);
	pango_context_set_round_glyph_positions(pango_layout_get_context(layout), false);
	cairo_font_options_destroy(options);

	PangoFontDescription *font = pango_font_description_new();
	pango_font_description_set_family_static(font, "Inter,Sans");
	pango_font_description_set_weight(
		font, style->weight ? style->weight : PANGO_WEIGHT_NORMAL);
	pango_font_description_set_absolute_size(font, style->size * PANGO_SCALE);
	pango_layout_set_font_description(layout, font);
	pango_font_description_free(font);
	pango_layout_set_single_paragraph_mode(layout, true);
	pango_layout_set_auto_dir(layout, false);
	pango_layout_set_text(layout, text, -1);
	return layout;
}

int draw_text_width(cairo_t *cairo, const char *text, const struct text_style *style) {
	PangoLayout *layout = lay_out(cairo, text, style);
	int width = 0;
	pango_layout_get_pixel_size(layout, &width, NULL);
	g_object_unref(layout);
	return width;
}

int draw_text(cairo_t *cairo, struct box box, const char *text, const struct text_style *style) {
	if (box.width <= 0) {
		return 0;
	}
	PangoLayout *layout = lay_out(cairo, text, style);
	pango_layout_set_width(layout, box.width * PANGO_SCALE);
	pango_layout_set_height(layout, -MAX(style->lines, 1));
	pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
	pango_layout_set_alignment(layout, style->align);
	pango_layout_set_ellipsize(
		layout, style->keep_end ? PANGO_ELLIPSIZE_START : PANGO_ELLIPSIZE_END);
	int width = 0;
	int height = 0;
	pango_layout_get_pixel_size(layout, &width, &height);
	int y = style->lines > 1 ? box.y : box.y + (box.height - height) / 2;
	if (style->shadow) {
		draw_set_color(cairo, 0x000000, 0.4 * style->alpha);
		cairo_move_to(cairo, box.x, y + 1);
		pango_cairo_show_layout(cairo, layout);
	}
	draw_set_color(cairo, style->rgb, style->alpha);
	cairo_move_to(cairo, box.x, y);
	pango_cairo_show_layout(cairo, layout);
	cairo_new_path(cairo);
	g_object_unref(layout);
	return width;
}
