/* SPDX-License-Identifier: MIT */
#include "wayland/layer_arrangement.h"

#include "server/limits.h"

/* One dimension of a surface's wishes. Whatever the client sent, sums of these cannot overflow. */
struct axis {
	bool at_start, at_end;
	int size, margin_start, margin_end;
};

static int bounded(double value) {
	return (int)clamp(value, -MAX_WINDOW_SIZE, MAX_WINDOW_SIZE);
}

static void place(struct axis axis, int *start, int *length) {
	int before = axis.at_start ? axis.margin_start : 0;
	int after = axis.at_end ? axis.margin_end : 0;
	int size = axis.size > 0 ? axis.size
				 : (int)clamp(*length - before - after, 1, MAX_WINDOW_SIZE);
	if (axis.at_start == axis.at_end) {
		*start += before + (*length - before - after) / 2 - size / 2;
	} else {
		*start += axis.at_start ? before : *length - after - size;
	}
	*length = size;
}

/* A zone counts only for a surface at one edge, or along the whole of one. */
static void reserve(struct axis axis, struct axis across, int zone, int *start, int *length) {
	if (axis.at_start == axis.at_end || across.at_start != across.at_end) {
		return;
	}
	int taken = (int)clamp(
		zone + (axis.at_start ? axis.margin_start : axis.margin_end), 0, *length - 1);
	*start += axis.at_start ? taken : 0;
	*length -= taken;
}

struct box layer_arrange(const struct wlr_layer_surface_v1_state *state, struct box screen,
	struct box *usable, bool reserves) {
	struct axis horizontal = {state->anchor & ZWLR_LAYER_SURFACE_V1_ANCHOR_LEFT,
		state->anchor & ZWLR_LAYER_SURFACE_V1_ANCHOR_RIGHT, bounded(state->desired_width),
		bounded(state->margin.left), bounded(state->margin.right)};
	struct axis vertical = {state->anchor & ZWLR_LAYER_SURFACE_V1_ANCHOR_TOP,
		state->anchor & ZWLR_LAYER_SURFACE_V1_ANCHOR_BOTTOM, bounded(state->desired_height),
		bounded(state->margin.top), bounded(state->margin.bottom)};
	struct box box = state->exclusive_zone < 0 ? screen : *usable;
	place(horizontal, &box.x, &box.width);
	place(vertical, &box.y, &box.height);
	if (reserves && state->exclusive_zone > 0) {
		reserve(horizontal, vertical, bounded(state->exclusive_zone), &usable->x,
			&usable->width);
		reserve(vertical, horizontal, bounded(state->exclusive_zone), &usable->y,
			&usable->height);
	}
	return box;
}
