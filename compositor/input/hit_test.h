/* SPDX-License-Identifier: MIT */
/* What lies under a point, by the layer tree. Coordinates are the layout's. */
#pragma once

#include <wlr/types/wlr_cursor.h>

#include "wayland/view.h"

struct hit {
	struct output *output; /* NULL between the outputs */
	double x, y; /* on its display */
	const struct layer *layer; /* NULL if nothing is there */
	struct view *view; /* NULL for a layer of the compositor's own */
	struct wlr_surface *surface;
	double sx, sy; /* on the surface, or on a layer of the compositor's own */
	double scale; /* display pixels for each of the surface's */
};

struct hit hit_test(const struct server *server, double x, double y);

/* From a device's share of its area. Rounded to what clients can be told, so 10 is not 9.99. */
void layout_point_from_device(
	struct wlr_cursor *cursor, struct wlr_input_device *device, double *x, double *y);

/* Where a surface was when it was pressed, so that the press can follow it beyond its edge. */
struct anchor {
	double x, y, scale;
};

struct anchor anchor_from_hit(const struct hit *hit, double x, double y);
