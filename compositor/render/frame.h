/* SPDX-License-Identifier: MIT */
/* A frame plan while it is being made, in the display's coordinates. */
#pragma once

#include <wlr/types/wlr_compositor.h>

#include "common/box.h"
#include "paint/frame_plan.h"

struct output;
struct render;

/* A quad with what wlr_scene and the client need to know about it. */
struct piece {
	struct quad quad; /* with the surface's own transform */
	struct wlr_surface *surface; /* NULL unless it is a live one */
};

/* How the layers above have placed and clipped what is being added. */
struct brush {
	double x, y, scale;
	double alpha;
	struct rect clip, outline;
	double radius;
	enum sprite_side side;
};

struct frame {
	struct frame_plan plan;
	struct piece *origins; /* one for each of the plan's quads */
	size_t sprite_capacity, quad_capacity;
	struct render *render;
	struct output *output;
	struct rect screen;
	enum wl_output_transform transform;
	bool plain; /* wlr_scene can draw it */
};

void frame_begin(struct frame *frame, struct render *render, struct output *output,
	enum wl_output_transform transform);
void frame_finish(struct frame *frame);

struct brush frame_brush(const struct frame *frame);
struct rect brush_map(const struct brush *brush, struct rect local);
struct rect rect_intersection(struct rect a, struct rect b);

struct sprite *frame_add_sprite(
	struct frame *frame, enum sprite_kind kind, const struct brush *brush, uint32_t id);
void frame_add_color(struct frame *frame, const struct brush *brush, struct rect local,
	uint32_t color, uint32_t id);
/* Adds to the last sprite, which must be a picture. The piece's `dest` is local to the brush. */
void frame_add_piece(struct frame *frame, const struct brush *brush, const struct piece *piece);

/* Applies the output's scale and rotation, for the painter. */
void frame_to_buffer_space(struct frame *frame, int width, int height, float scale);
