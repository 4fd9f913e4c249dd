/* SPDX-License-Identifier: MIT */
#include "input/hit_test.h"

#include "output/outputs.h"

static bool hit_own_content(const struct layer *layer, double x, double y, struct hit *hit) {
	struct view *view = view_of_layer(layer);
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

struct anchor anchor_from_hit(const struct hit *hit, double x, double y) {
	return (struct anchor){x - hit->sx * hit->scale, y - hit->sy * hit->scale, hit->scale};
}
