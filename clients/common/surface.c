/* SPDX-License-Identifier: MIT */
#include "clients/common/surface.h"

#include <math.h>
#include <stdlib.h>

#include "clients/common/buffer.h"
#include "common/alloc.h"
#include "fractional-scale-v1-client-protocol.h"
#include "viewporter-client-protocol.h"

struct canvas {
	struct buffer buffer;
	/* What has changed since this buffer was painted, in surface coordinates. */
	cairo_region_t *stale;
};

static const cairo_rectangle_int_t everything = {0, 0, 1 << 16, 1 << 16};

static void set_scale(struct surface *surface, double scale) {
	if (scale > 0 && scale != surface->scale) {
		surface->scale = scale;
		surface_damage_all(surface);
	}
}

static void handle_enter(void *data, struct wl_surface *wl_surface, struct wl_output *wl_output) {
	struct surface *surface = data;
	if (wl_output && !surface->knows_fractional_scale) {
		const struct output *output = wl_output_get_user_data(wl_output);
		set_scale(surface, output->scale);
	}
}

static void handle_leave(void *data, struct wl_surface *wl_surface, struct wl_output *wl_output) {
}

static void handle_buffer_scale(void *data, struct wl_surface *wl_surface, int32_t scale) {
	struct surface *surface = data;
	if (!surface->knows_fractional_scale) {
		set_scale(surface, scale);
	}
}

static void handle_buffer_transform(void *data, struct wl_surface *wl_surface, uint32_t transform) {
}

static const struct wl_surface_listener wl_surface_listener = {
	.enter = handle_enter,
	.leave = handle_leave,
	.preferred_buffer_scale = handle_buffer_scale,
	.preferred_buffer_transform = handle_buffer_transform,
};

static void handle_fractional_scale(
	void *data, struct wp_fractional_scale_v1 *fractional_scale, uint32_t scale_120) {
	struct surface *surface = data;
	surface->knows_fractional_scale = true;
	set_scale(surface, scale_120 / 120.0);
}

static const struct wp_fractional_scale_v1_listener scale_listener = {handle_fractional_scale};

void surface_init(struct surface *surface, struct client *client, const struct output *output,
	const struct surface_listener *listener, void *data) {
	if (!output) {
		output = list_at(&client->outputs, 0);
	}
	*surface = (struct surface){
		.client = client,
		.wl_surface = wl_compositor_create_surface(client->compositor),
		.listener = listener,
		.data = data,
		.scale = output ? output->scale : 1,
		.damage = cairo_region_create(),
	};
	wl_surface_add_listener(surface->wl_surface, &wl_surface_listener, surface);
	if (client->fractional_scales && client->viewporter) {
		surface->fractional_scale = wp_fractional_scale_manager_v1_get_fractional_scale(
			client->fractional_scales, surface->wl_surface);
		wp_fractional_scale_v1_add_listener(
			surface->fractional_scale, &scale_listener, surface);
	}
}

static void destroy_canvas(struct surface *surface, struct canvas *canvas) {
	list_remove(&surface->canvases, canvas);
	buffer_finish(&canvas->buffer);
	cairo_region_destroy(canvas->stale);
	free(canvas);
}

void surface_finish(struct surface *surface) {
	keyboard_forget_surface(&surface->client->keyboard, surface);
	pointer_forget_surface(&surface->client->pointer, surface);
	forget_proxy(surface->frame);
	if (surface->fractional_scale) {
		wp_fractional_scale_v1_destroy(surface->fractional_scale);
	}
	if (surface->viewport) {
		wp_viewport_destroy(surface->viewport);
	}
	wl_surface_destroy(surface->wl_surface);
	surface->wl_surface = NULL;
	struct canvas *canvas;
	list_for_each_reverse (canvas, &surface->canvases) {
		destroy_canvas(surface, canvas);
	}
	list_finish(&surface->canvases);
	cairo_region_destroy(surface->damage);
}

struct surface *surface_from_wl(struct wl_surface *wl_surface) {
	return wl_surface ? wl_surface_get_user_data(wl_surface) : NULL;
}

void surface_damage(struct surface *surface, struct box box) {
	if (box.width > 0 && box.height > 0) {
		cairo_region_union_rectangle(surface->damage,
			&(cairo_rectangle_int_t){box.x, box.y, box.width, box.height});
	}
}

void surface_damage_all(struct surface *surface) {
	cairo_region_union_rectangle(surface->damage, &everything);
}

bool surface_is_damaged(const struct surface *surface) {
	return !cairo_region_is_empty(surface->damage);
}

/* Keeps one idle buffer of the right size, and drops the other idle ones. */
static struct canvas *take_canvas(struct surface *surface, int width, int height) {
	struct canvas *found = NULL;
	struct canvas *canvas;
	list_for_each_reverse (canvas, &surface->canvases) {
		cairo_region_union(canvas->stale, surface->damage);
		const struct buffer *buffer = &canvas->buffer;
		if (buffer->busy) {
			continue;
		}
		if (!found && buffer->pixels && buffer->width == width &&
			buffer->height == height) {
			found = canvas;
		} else {
			destroy_canvas(surface, canvas);
		}
	}
	if (found) {
		return found;
	}
	canvas = xzalloc(sizeof(*canvas));
	if (!buffer_init(&canvas->buffer, surface->client->shm, width, height, surface->opaque)) {
		free(canvas);
		return NULL;
	}
	list_append(&surface->canvases, canvas);
	return canvas;
}

static struct box region_pixels(const cairo_region_t *region, int index, double scale) {
	cairo_rectangle_int_t part;
	cairo_region_get_rectangle(region, index, &part);
	int x = (int)floor(part.x * scale);
	int y = (int)floor(part.y * scale);
	return (struct box){x, y, (int)ceil((part.x + part.width) * scale) - x,
		(int)ceil((part.y + part.height) * scale) - y};
}

static void paint_canvas(
	struct surface *surface, struct canvas *canvas, void (*paint)(void *data, cairo_t *cairo)) {
	const struct buffer *buffer = &canvas->buffer;
	cairo_surface_t *image =
		cairo_image_surface_create_for_data((unsigned char *)buffer->pixels,
			surface->opaque ? CAIRO_FORMAT_RGB24 : CAIRO_FORMAT_ARGB32, buffer->width,
			buffer->height, buffer->width * 4);
	cairo_t *cairo = cairo_create(image);
	/* A new buffer has no region yet: it is clear already, and all of it is painted. */
	if (canvas->stale) {
		for (int i = 0; i < cairo_region_num_rectangles(canvas->stale); i++) {
			struct box box = region_pixels(canvas->stale, i, surface->scale);
			cairo_rectangle(cairo, box.x, box.y, box.width, box.height);
		}
		cairo_clip(cairo);
		cairo_set_operator(cairo, CAIRO_OPERATOR_CLEAR);
		cairo_paint(cairo);
		cairo_set_operator(cairo, CAIRO_OPERATOR_OVER);
	}
	cairo_scale(cairo, surface->scale, surface->scale);
	paint(surface->data, cairo);
	cairo_destroy(cairo);
	cairo_surface_destroy(image);
	cairo_region_destroy(canvas->stale);
	canvas->stale = cairo_region_create();
}

static void declare_scale(struct surface *surface) {
	if (surface->scale != floor(surface->scale) && !surface->viewport) {
		surface->viewport = wp_viewporter_get_viewport(
			surface->client->viewporter, surface->wl_surface);
	}
	if (surface->viewport) {
		wp_viewport_set_destination(surface->viewport, surface->width, surface->height);
	}
	wl_surface_set_buffer_scale(
		surface->wl_surface, surface->viewport ? 1 : (int)surface->scale);
}

void surface_draw(
	struct surface *surface, int width, int height, void (*paint)(void *data, cairo_t *cairo)) {
	if (width != surface->width || height != surface->height) {
		surface->width = width;
		surface->height = height;
		surface_damage_all(surface);
	}
	cairo_region_intersect_rectangle(
		surface->damage, &(cairo_rectangle_int_t){0, 0, width, height});
	struct canvas *canvas = take_canvas(
		surface, (int)lround(width * surface->scale), (int)lround(height * surface->scale));
	if (canvas) {
		paint_canvas(surface, canvas, paint);
		declare_scale(surface);
		canvas->buffer.busy = true;
		wl_surface_attach(surface->wl_surface, canvas->buffer.wl_buffer, 0, 0);
		for (int i = 0; i < cairo_region_num_rectangles(surface->damage); i++) {
			struct box box = region_pixels(surface->damage, i, surface->scale);
			wl_surface_damage_buffer(
				surface->wl_surface, box.x, box.y, box.width, box.height);
		}
	}
	wl_surface_commit(surface->wl_surface);
	cairo_region_subtract_rectangle(surface->damage, &everything);
}

static void handle_frame(void *data, struct wl_callback *callback, uint32_t time) {
	struct surface *surface = data;
	wl_callback_destroy(callback);
	surface->frame = NULL;
}

static const struct wl_callback_listener frame_listener = {handle_frame};

void surface_request_frame(struct surface *surface) {
	if (!surface->frame) {
		surface->frame = wl_surface_frame(surface->wl_surface);
		wl_callback_add_listener(surface->frame, &frame_listener, surface);
	}
}

void surface_trim(struct surface *surface) {
	struct canvas *canvas;
	list_for_each_reverse (canvas, &surface->canvases) {
		if (canvas->buffer.busy) {
			buffer_unmap(&canvas->buffer);
		} else {
			destroy_canvas(surface, canvas);
		}
	}
}
