/* SPDX-License-Identifier: MIT */
#include "input/hit_test.h"

#include "common/window_frame.h"
#include "output/outputs.h"

#define STEPS_PER_PIXEL 256

/* Its title bar and its surroundings; what the window lets through, the frame does too. */
static bool hit_frame(const struct layer *layer, double x, double y) {
	struct rect grip = {-FRAME_GRIP, -FRAME_GRIP, layer->width + 2 * FRAME_GRIP,
		layer->height + 2 * FRAME_GRIP};
	struct rect window = {0, TITLE_BAR_HEIGHT, layer->width, layer->height - TITLE_BAR_HEIGHT};
	return rect_contains(grip, x, y) && !rect_contains(window, x, y);
}

static bool hit_own_content(const struct layer *layer, double x, double y, struct hit *hit) {
	struct view *view = view_of_layer(layer);
	hit->sx = x;
	hit->sy = y;
	if (layer->kind == LAYER_FRAME) {
		return hit_frame(layer, x, y);
	}
	if (!view) {
		bool solid = layer->kind != LAYER_GROUP && layer->kind != LAYER_WINDOW &&
			!layer->temporary;
		return solid &&
			rect_contains((struct rect){0, 0, layer->width, layer->height}, x, y);
	}
	/* A window on its way out lets the press through to what replaces it. */
	if (!view->window->base.parent->visible_requested) {
		return false;
	}
	hit->surface = view_surface_at(view, x, y, &hit->sx, &hit->sy);
	hit->view = hit->surface ? view : NULL;
	return hit->surface != NULL;
}

static bool hit_layer(
	const struct layer *layer, double x, double y, double scale, struct hit *hit) {
	if (!layer->shown) {
		return false;
	}
	x = (x - layer->x) / layer->scale;
	y = (y - layer->y) / layer->scale;
	scale *= layer->scale;
	if (layer->crop.width > 0 && !rect_contains(layer->crop, x, y)) {
		return false;
	}
	const struct layer *child;
	list_for_each_reverse (child, &layer->children) {
		if (hit_layer(child, x, y, scale, hit)) {
			return true;
		}
	}
	if (!hit_own_content(layer, x, y, hit)) {
		return false;
	}
	hit->layer = layer;
	hit->scale = scale;
	return true;
}

struct hit hit_test(const struct server *server, double x, double y) {
	struct hit hit = {.output = outputs_at(server->outputs, x, y), .scale = 1};
	if (hit.output) {
		struct box place = output_layout_box(hit.output);
		hit.x = x - place.x;
		hit.y = y - place.y;
		hit_layer(hit.output->display->base.layer, hit.x, hit.y, 1, &hit);
	}
	return hit;
}

void layout_point_from_device(
	struct wlr_cursor *cursor, struct wlr_input_device *device, double *x, double *y) {
	wlr_cursor_absolute_to_layout_coords(cursor, device, *x, *y, x, y);
	*x = round(*x * STEPS_PER_PIXEL) / STEPS_PER_PIXEL;
	*y = round(*y * STEPS_PER_PIXEL) / STEPS_PER_PIXEL;
}

struct anchor anchor_from_hit(const struct hit *hit, double x, double y) {
	return (struct anchor){x - hit->sx * hit->scale, y - hit->sy * hit->scale, hit->scale};
}
