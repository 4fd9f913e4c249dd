/* SPDX-License-Identifier: MIT */
#include "render/bitmap.h"

#include <drm_fourcc.h>
#include <stdlib.h>
#include <wlr/interfaces/wlr_buffer.h>
#include <wlr/render/wlr_renderer.h>

#include "output/outputs.h"
#include "render/render.h"

struct bitmap {
	struct wlr_buffer buffer;
	cairo_surface_t *surface;
	struct wlr_texture *texture; /* NULL once its renderer has gone */
	struct hooks hooks;
	uint64_t key;
	int width, height;
	float scale;
};

static void destroy_buffer(struct wlr_buffer *buffer) {
	struct bitmap *bitmap = (struct bitmap *)buffer;
	cairo_surface_destroy(bitmap->surface);
	free(bitmap);
}

static bool begin_access(
	struct wlr_buffer *buffer, uint32_t flags, void **data, uint32_t *format, size_t *stride) {
	struct bitmap *bitmap = (struct bitmap *)buffer;
	*data = cairo_image_surface_get_data(bitmap->surface);
	*format = DRM_FORMAT_ARGB8888;
	*stride = (size_t)cairo_image_surface_get_stride(bitmap->surface);
	return !(flags & WLR_BUFFER_DATA_PTR_ACCESS_WRITE);
}

static void end_access(struct wlr_buffer *buffer) {
}

static const struct wlr_buffer_impl buffer_impl = {
	.destroy = destroy_buffer,
	.begin_data_ptr_access = begin_access,
	.end_data_ptr_access = end_access,
};

static void handle_renderer_destroy(void *owner, void *data) {
	struct bitmap *bitmap = owner;
	hooks_finish(&bitmap->hooks);
	wlr_texture_destroy(bitmap->texture);
	bitmap->texture = NULL;
}

struct bitmap *bitmap_create(const struct frame *frame, int width, int height,
	void (*draw)(cairo_t *cairo, int width, int height, const void *data), const void *data) {
	float scale = frame->output->scale;
	int pixel_width = (int)roundf(width * scale);
	int pixel_height = (int)roundf(height * scale);
	if (pixel_width < 1 || pixel_height < 1) {
		return NULL;
	}
	struct bitmap *bitmap = xzalloc(sizeof(*bitmap));
	*bitmap = (struct bitmap){
		.surface =
			cairo_image_surface_create(CAIRO_FORMAT_ARGB32, pixel_width, pixel_height),
		.key = render_new_key(frame->render),
		.width = width,
		.height = height,
		.scale = scale,
	};
	wlr_buffer_init(&bitmap->buffer, &buffer_impl, pixel_width, pixel_height);
	if (cairo_surface_status(bitmap->surface) == CAIRO_STATUS_SUCCESS) {
		cairo_t *cairo = cairo_create(bitmap->surface);
		cairo_scale(cairo, scale, scale);
		draw(cairo, width, height, data);
		cairo_destroy(cairo);
		cairo_surface_flush(bitmap->surface);
		bitmap->texture =
			wlr_texture_from_buffer(frame->render->server->renderer, &bitmap->buffer);
	}
	if (!bitmap->texture) {
		bitmap_destroy(bitmap);
		return NULL;
	}
	hooks_add(&bitmap->hooks, &bitmap->texture->renderer->events.destroy, bitmap,
		handle_renderer_destroy);
	return bitmap;
}

void bitmap_destroy(struct bitmap *bitmap) {
	if (bitmap) {
		hooks_finish(&bitmap->hooks);
		wlr_texture_destroy(bitmap->texture);
		wlr_buffer_drop(&bitmap->buffer);
	}
}

bool bitmap_suits(const struct bitmap *bitmap, const struct frame *frame) {
	return bitmap && bitmap->texture && bitmap->scale == frame->output->scale;
}

int bitmap_height(const struct bitmap *bitmap) {
	return bitmap ? bitmap->height : 0;
}

void bitmap_add(const struct bitmap *bitmap, struct frame *frame, const struct brush *brush,
	double x, double y) {
	if (!bitmap) {
		return;
	}
	struct piece piece = {
		.quad =
			{
				.texture = bitmap->texture,
				.buffer = (struct wlr_buffer *)&bitmap->buffer,
				.source = {0, 0, bitmap->buffer.width, bitmap->buffer.height},
				.dest = {floor(x - bitmap->width / 2.0),
					floor(y - bitmap->height / 2.0), bitmap->width,
					bitmap->height},
				.key = bitmap->key,
			},
	};
	frame_add_sprite(frame, SPRITE_PICTURE, brush, 0);
	frame_add_piece(frame, brush, &piece);
}

PangoLayout *bitmap_text(cairo_t *cairo, const char *font, const char *text, int width, int lines) {
	PangoLayout *layout = pango_cairo_create_layout(cairo);
	PangoFontDescription *description = pango_font_description_from_string(font);
	char *valid = g_utf8_make_valid(text, -1);
	pango_layout_set_font_description(layout, description);
	pango_layout_set_text(layout, valid, -1);
	pango_layout_set_width(layout, MAX(width, 1) * PANGO_SCALE);
	pango_layout_set_height(layout, -lines);
	pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
	pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
	pango_font_description_free(description);
	g_free(valid);
	return layout;
}

void bitmap_rounded_rectangle(cairo_t *cairo, struct rect rect, double radius) {
	cairo_new_sub_path(cairo);
	cairo_arc(cairo, rect.x + rect.width - radius, rect.y + radius, radius, -M_PI_2, 0);
	cairo_arc(cairo, rect.x + rect.width - radius, rect.y + rect.height - radius, radius, 0,
		M_PI_2);
	cairo_arc(cairo, rect.x + radius, rect.y + rect.height - radius, radius, M_PI_2, M_PI);
	cairo_arc(cairo, rect.x + radius, rect.y + radius, radius, M_PI, 3 * M_PI_2);
	cairo_close_path(cairo);
}
