/* SPDX-License-Identifier: MIT */
#include "render/labels.h"

#include <malloc.h>
#include <stdlib.h>
#include <string.h>

#include "icons/app_icons.h"
#include "render/bitmap.h"
#include "render/render.h"

#define SPLASH_COLOR 0x1d2029ff
#define SPLASH_WIDTH 320
#define SPLASH_HEIGHT 240
#define SPLASH_ICON 112
#define TITLE_ICON 28
#define TITLE_GAP 10
#define FONT "Inter, sans-serif Medium 15px"
#define SPLASH_FONT "Inter, sans-serif Medium 18px"

struct label {
	struct layer_content base;
	struct bitmap *bitmap;
};

struct subject {
	const struct layer *layer;
	struct app_icons *icons;
};

static void show_centred(
	cairo_t *cairo, PangoLayout *layout, double left, double middle, double alpha) {
	int height;
	pango_layout_get_pixel_size(layout, NULL, &height);
	cairo_set_source_rgba(cairo, 1, 1, 1, alpha);
	cairo_move_to(cairo, left, round(middle - height / 2.0));
	pango_cairo_show_layout(cairo, layout);
	g_object_unref(layout);
}

static const char *name_of(const struct subject *subject, bool prefer_app_name) {
	const struct layer *layer = subject->layer;
	const char *name = prefer_app_name || !layer->text[0]
		? app_icons_name(subject->icons, layer->app_id)
		: NULL;
	if (name) {
		return name;
	}
	return layer->text[0] ? layer->text : layer->app_id;
}

static void draw_splash(cairo_t *cairo, int width, int height, const void *data) {
	const struct subject *subject = data;
	app_icons_draw(subject->icons, cairo, subject->layer->app_id, subject->layer->text,
		(width - SPLASH_ICON) / 2.0, (height - SPLASH_ICON) / 2.0, SPLASH_ICON);
	PangoLayout *layout = bitmap_text(cairo, SPLASH_FONT, name_of(subject, true), width, 1);
	pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);
	show_centred(cairo, layout, 0, (height + SPLASH_ICON) / 2.0 + 32, 0.85);
}

static void draw_title(cairo_t *cairo, int width, int height, const void *data) {
	const struct subject *subject = data;
	PangoLayout *layout = bitmap_text(
		cairo, FONT, name_of(subject, false), width - TITLE_ICON - TITLE_GAP, 1);
	pango_layout_set_auto_dir(layout, false);
	int text_width;
	pango_layout_get_pixel_size(layout, &text_width, NULL);
	double left = round((width - text_width - TITLE_ICON - TITLE_GAP) / 2.0);
	app_icons_draw(subject->icons, cairo, subject->layer->app_id, subject->layer->text, left,
		(height - TITLE_ICON) / 2.0, TITLE_ICON);
	show_centred(cairo, layout, left + TITLE_ICON + TITLE_GAP, height / 2.0, 0.95);
}

static void draw_plain(cairo_t *cairo, int width, int height, const void *data) {
	const struct layer *layer = ((const struct subject *)data)->layer;
	if (layer->kind == LAYER_BUTTON) {
		bitmap_rounded_rectangle(cairo, (struct rect){0, 0, width, height}, height / 2.0);
		cairo_set_source_rgba(cairo, 1, 1, 1, 0.16);
		cairo_fill(cairo);
	}
	PangoLayout *layout = bitmap_text(cairo, FONT, layer->text, width, 1);
	pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);
	show_centred(cairo, layout, 0, height / 2.0, layer->kind == LAYER_BUTTON ? 0.95 : 0.7);
}

static void release(struct layer_content *content) {
	bitmap_destroy(((struct label *)content)->bitmap);
	free(content);
}

static struct bitmap *draw(const struct frame *frame, const struct layer *layer) {
	struct subject subject = {layer, frame->render->icons};
	if (layer->kind == LAYER_SPLASH) {
		return bitmap_create(frame, SPLASH_WIDTH, SPLASH_HEIGHT, draw_splash, &subject);
	}
	return bitmap_create(frame, (int)layer->width, (int)layer->height,
		layer->kind == LAYER_TITLE ? draw_title : draw_plain, &subject);
}

void labels_preload(struct render *render) {
	app_icons_preload(render->icons);
	char empty[] = "";
	char name[] = "Segue";
	struct subject subject = {&(struct layer){.app_id = empty, .text = name}, render->icons};
	cairo_surface_t *surface =
		cairo_image_surface_create(CAIRO_FORMAT_ARGB32, SPLASH_WIDTH, SPLASH_HEIGHT);
	cairo_t *cairo = cairo_create(surface);
	draw_splash(cairo, SPLASH_WIDTH, SPLASH_HEIGHT, &subject);
	draw_title(cairo, SPLASH_WIDTH, SPLASH_HEIGHT, &subject);
	cairo_destroy(cairo);
	cairo_surface_destroy(surface);
#ifdef __GLIBC__
	malloc_trim(0); /* loading leaves megabytes of freed memory behind */
#endif
}

void labels_add(struct frame *frame, struct layer *layer, const struct brush *brush) {
	struct rect area = {0, 0, layer->width, layer->height};
	struct brush inside = *brush;
	inside.clip = rect_intersection(brush->clip, brush_map(brush, area));
	if (inside.clip.width <= 0 || inside.clip.height <= 0) {
		return;
	}
	if (!layer->content) {
		layer->content = xzalloc(sizeof(struct label));
		layer->content->release = release;
	}
	struct label *label = (struct label *)layer->content;
	if (!bitmap_suits(label->bitmap, frame)) {
		bitmap_destroy(label->bitmap);
		label->bitmap = draw(frame, layer);
	}
	if (layer->kind == LAYER_SPLASH) {
		frame_add_color(frame, brush, area, SPLASH_COLOR, layer->id);
	}
	bitmap_add(label->bitmap, frame, &inside, area.width / 2, area.height / 2);
}
