/* SPDX-License-Identifier: MIT */
#include "render/window_chrome.h"

#include <stdlib.h>

#include "common/window_frame.h"
#include "icons/app_icons.h"
#include "render/bitmap.h"
#include "render/render.h"

#define SHADOW_STRENGTH 0.3
#define CORNER_RADIUS 9
#define ICON_SIZE 20
#define PADDING 10
#define GLYPH_REACH 4.5
#define HANDLE_LENGTH 56
#define HANDLE_THICKNESS 4
#define FONT "Inter, sans-serif Medium 13px"
/* A client may be as large as it likes, but no display shows a longer frame. */
#define LONGEST_STRIP 8192

struct strip {
	struct box place; /* within the layer */
	struct bitmap *bitmap;
};

struct window_chrome {
	struct layer_content base;
	struct strip strips[4];
};

struct subject {
	const struct layer *layer;
	struct app_icons *icons;
	struct box place;
};

/* Round at the top and square at the bottom, as the window is. */
static void trace_outline(cairo_t *cairo, const struct layer *layer, double out, double bottom) {
	double radius = CORNER_RADIUS;
	cairo_new_sub_path(cairo);
	cairo_arc(cairo, radius, radius, radius + out, M_PI, 3 * M_PI_2);
	cairo_arc(cairo, layer->width - radius, radius, radius + out, -M_PI_2, 0);
	cairo_arc(cairo, layer->width, bottom, out, 0, M_PI_2);
	cairo_arc(cairo, 0, bottom, out, M_PI_2, M_PI);
	cairo_close_path(cairo);
}

static void draw_glyph(cairo_t *cairo, enum title_button button, double x, double y) {
	double reach = GLYPH_REACH;
	if (button == TITLE_BUTTON_CLOSE) {
		cairo_move_to(cairo, x - reach, y - reach);
		cairo_line_to(cairo, x + reach, y + reach);
		cairo_move_to(cairo, x + reach, y - reach);
		cairo_line_to(cairo, x - reach, y + reach);
	} else if (button == TITLE_BUTTON_ZOOM) {
		bitmap_rounded_rectangle(
			cairo, (struct rect){x - reach, y - reach, 2 * reach, 2 * reach}, 1.5);
	} else {
		cairo_move_to(cairo, x - reach, y + 0.5);
		cairo_line_to(cairo, x + reach, y + 0.5);
	}
	cairo_stroke(cairo);
}

static void draw_title_bar(cairo_t *cairo, const struct subject *subject) {
	const struct layer *layer = subject->layer;
	trace_outline(cairo, layer, 0, TITLE_BAR_HEIGHT);
	cairo_set_source_rgb(cairo, (layer->color >> 24) / 255.0,
		(layer->color >> 16 & 0xff) / 255.0, (layer->color >> 8 & 0xff) / 255.0);
	cairo_fill(cairo);

	cairo_set_source_rgba(cairo, 1, 1, 1, 0.88);
	cairo_set_line_width(cairo, 1.3);
	cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
	double end = layer->width;
	enum title_button button;
	while ((button = title_button_at(layer->width, end - 1)) != TITLE_BUTTON_NONE) {
		draw_glyph(cairo, button, end - TITLE_BUTTON_WIDTH / 2.0, TITLE_BAR_HEIGHT / 2.0);
		end -= TITLE_BUTTON_WIDTH;
	}
	int start = 2 * PADDING + ICON_SIZE;
	if (end > start + ICON_SIZE) {
		PangoLayout *layout = bitmap_text(cairo, FONT,
			layer->text[0] ? layer->text : layer->app_id, (int)end - start, 1);
		int height;
		pango_layout_set_auto_dir(layout, false);
		pango_layout_get_pixel_size(layout, NULL, &height);
		cairo_move_to(cairo, start, round((TITLE_BAR_HEIGHT - height) / 2.0));
		pango_cairo_show_layout(cairo, layout);
		g_object_unref(layout);
	}
	app_icons_draw(subject->icons, cairo, layer->app_id, layer->text, PADDING,
		(TITLE_BAR_HEIGHT - ICON_SIZE) / 2.0, ICON_SIZE);
}

static void draw_frame(cairo_t *cairo, int width, int height, const void *data) {
	const struct subject *subject = data;
	const struct layer *layer = subject->layer;
	cairo_translate(cairo, -subject->place.x, -subject->place.y);
	cairo_set_line_width(cairo, 1);
	for (int ring = 0; ring < FRAME_SHADOW; ring++) {
		trace_outline(cairo, layer, ring + 0.5, layer->height);
		if (ring == 0) {
			/* It parts a dark window from a dark one behind, which no shadow does. */
			cairo_set_source_rgba(cairo, 0.36, 0.39, 0.47, 0.9);
		} else {
			cairo_set_source_rgba(cairo, 0, 0, 0,
				SHADOW_STRENGTH * pow(1 - (double)ring / FRAME_SHADOW, 2));
		}
		cairo_stroke(cairo);
	}
	if (subject->place.y < 0) {
		draw_title_bar(cairo, subject);
	}
}

static void draw_handle(cairo_t *cairo, int width, int height, const void *data) {
	bitmap_rounded_rectangle(cairo, (struct rect){0, 0, width, height}, HANDLE_THICKNESS / 2.0);
	cairo_set_source_rgba(cairo, 1, 1, 1, 0.85);
	cairo_fill(cairo);
}

static void add_strip(struct frame *frame, const struct layer *layer, const struct brush *brush,
	struct strip *strip, struct box place) {
	if (box_empty(place) || place.width > LONGEST_STRIP || place.height > LONGEST_STRIP) {
		return;
	}
	if (!bitmap_suits(strip->bitmap, frame) || !box_equal(place, strip->place)) {
		bitmap_destroy(strip->bitmap);
		strip->place = place;
		strip->bitmap = bitmap_create(frame, place.width, place.height,
			layer->kind == LAYER_FRAME ? draw_frame : draw_handle,
			&(struct subject){layer, frame->render->icons, place});
	}
	bitmap_add(strip->bitmap, frame, brush, place.x + place.width / 2.0,
		place.y + place.height / 2.0);
}

static void release(struct layer_content *content) {
	struct window_chrome *chrome = (struct window_chrome *)content;
	for (size_t i = 0; i < LENGTH(chrome->strips); i++) {
		bitmap_destroy(chrome->strips[i].bitmap);
	}
	free(chrome);
}

void window_chrome_add(struct frame *frame, struct layer *layer, const struct brush *brush) {
	if (!layer->content) {
		layer->content = xzalloc(sizeof(struct window_chrome));
		layer->content->release = release;
	}
	struct strip *strips = ((struct window_chrome *)layer->content)->strips;
	int width = (int)layer->width;
	int height = (int)layer->height;
	if (layer->kind == LAYER_DIVIDER) {
		int across = width < height ? HANDLE_THICKNESS : HANDLE_LENGTH;
		int down = width < height ? HANDLE_LENGTH : HANDLE_THICKNESS;
		frame_add_color(
			frame, brush, (struct rect){0, 0, width, height}, layer->color, layer->id);
		add_strip(frame, layer, brush, strips,
			(struct box){(width - across) / 2, (height - down) / 2, across, down});
		return;
	}
	int reach = FRAME_SHADOW;
	const struct box places[] = {
		{-reach, -reach, width + 2 * reach, reach + TITLE_BAR_HEIGHT},
		{-reach, TITLE_BAR_HEIGHT, reach, height - TITLE_BAR_HEIGHT},
		{width, TITLE_BAR_HEIGHT, reach, height - TITLE_BAR_HEIGHT},
		{-reach, height, width + 2 * reach, reach},
	};
	for (size_t i = 0; i < LENGTH(places); i++) {
		add_strip(frame, layer, brush, &strips[i], places[i]);
	}
}
