/* SPDX-License-Identifier: MIT */
#include "render/frame.h"

#include <stdlib.h>
#include <wlr/util/transform.h>

#include "output/outputs.h"

void frame_begin(struct frame *frame, struct render *render, struct output *output,
	enum wl_output_transform transform) {
	static const float background[4] = {0.043F, 0.051F, 0.071F, 1};
	frame->render = render;
	frame->output = output;
	frame->screen = (struct rect){0, 0, output->drawn_width, output->drawn_height};
	frame->transform = transform;
	frame->plain = true;
	frame->plan.sprite_count = frame->plan.quad_count = 0;
	for (size_t i = 0; i < LENGTH(background); i++) {
		frame->plan.background[i] = background[i];
	}
}

void frame_finish(struct frame *frame) {
	free(frame->plan.sprites);
	free(frame->plan.quads);
	free(frame->origins);
}

struct brush frame_brush(const struct frame *frame) {
	return (struct brush){.scale = 1, .alpha = 1, .clip = frame->screen};
}

struct rect brush_map(const struct brush *brush, struct rect local) {
	return (struct rect){brush->x + local.x * brush->scale, brush->y + local.y * brush->scale,
		local.width * brush->scale, local.height * brush->scale};
}

struct rect rect_intersection(struct rect a, struct rect b) {
	double x = fmax(a.x, b.x);
	double y = fmax(a.y, b.y);
	return (struct rect){x, y, fmax(0, fmin(a.x + a.width, b.x + b.width) - x),
		fmax(0, fmin(a.y + a.height, b.y + b.height) - y)};
}

static struct wlr_fbox fbox(struct rect rect) {
	return (struct wlr_fbox){rect.x, rect.y, rect.width, rect.height};
}

struct sprite *frame_add_sprite(
	struct frame *frame, enum sprite_kind kind, const struct brush *brush, uint32_t id) {
	struct frame_plan *plan = &frame->plan;
	if (plan->sprite_count == frame->sprite_capacity) {
		frame->sprite_capacity = frame->sprite_capacity * 2 + 16;
		plan->sprites = xreallocarray(
			plan->sprites, frame->sprite_capacity, sizeof(*plan->sprites));
	}
	struct sprite *sprite = &plan->sprites[plan->sprite_count++];
	*sprite = (struct sprite){
		.kind = kind,
		.side = brush->side,
		.clip = fbox(brush->clip),
		.outline = fbox(brush->radius > 0 ? brush->outline : brush->clip),
		.corner_radius = (float)brush->radius,
		.alpha = (float)brush->alpha,
		.id = id,
		.first_quad = plan->quad_count,
	};
	frame->plain &= kind <= SPRITE_COLOR && brush->side == SIDE_BOTH && brush->radius == 0 &&
		brush->alpha == 1 && brush->scale == 1;
	return sprite;
}

void frame_add_color(struct frame *frame, const struct brush *brush, struct rect local,
	uint32_t color, uint32_t id) {
	struct brush clipped = *brush;
	clipped.clip = rect_intersection(brush->clip, brush_map(brush, local));
	struct sprite *sprite = frame_add_sprite(frame, SPRITE_COLOR, &clipped, id);
	sprite->color[3] = (float)(color & 0xff) / 255;
	for (int i = 0; i < 3; i++) {
		sprite->color[i] = (float)(color >> (24 - 8 * i) & 0xff) / 255 * sprite->color[3];
	}
}

void frame_add_piece(struct frame *frame, const struct brush *brush, const struct piece *piece) {
	struct frame_plan *plan = &frame->plan;
	const struct wlr_fbox *local = &piece->quad.dest;
	if (wlr_fbox_empty(local) || wlr_fbox_empty(&piece->quad.source)) {
		return;
	}
	if (plan->quad_count == frame->quad_capacity) {
		frame->quad_capacity = frame->quad_capacity * 2 + 16;
		plan->quads =
			xreallocarray(plan->quads, frame->quad_capacity, sizeof(*plan->quads));
		frame->origins = xreallocarray(
			frame->origins, frame->quad_capacity, sizeof(*frame->origins));
	}
	frame->origins[plan->quad_count] = *piece;
	struct quad *quad = &plan->quads[plan->quad_count++];
	*quad = piece->quad;
	quad->dest = fbox(
		brush_map(brush, (struct rect){local->x, local->y, local->width, local->height}));
	plan->sprites[plan->sprite_count - 1].quad_count++;
}

struct buffer_space {
	double scale, width, height; /* the size is the upright picture's */
	enum wl_output_transform inverse;
	struct rect screen;
};

static void convert(const struct buffer_space *space, struct wlr_fbox *box) {
	/* A fractional scale leaves a sliver beyond the last whole logical pixel. */
	double right = box->x + box->width == space->screen.width
		? space->width
		: (box->x + box->width) * space->scale;
	double bottom = box->y + box->height == space->screen.height
		? space->height
		: (box->y + box->height) * space->scale;
	struct wlr_fbox scaled = {box->x * space->scale, box->y * space->scale, 0, 0};
	scaled.width = right - scaled.x;
	scaled.height = bottom - scaled.y;
	wlr_fbox_transform(box, &scaled, space->inverse, space->width, space->height);
}

/* At a fractional scale a client rounds its buffer's size, and means it to be shown unscaled. */
static void undo_rounding(struct quad *quad) {
	bool turned = quad->transform & WL_OUTPUT_TRANSFORM_90;
	double width = turned ? quad->source.height : quad->source.width;
	double height = turned ? quad->source.width : quad->source.height;
	if (fabs(width - quad->dest.width) < 0.51 && fabs(height - quad->dest.height) < 0.51) {
		quad->dest.width = width;
		quad->dest.height = height;
	}
}

void frame_to_buffer_space(struct frame *frame, int width, int height, float scale) {
	enum wl_output_transform transform = frame->transform;
	struct frame_plan *plan = &frame->plan;
	plan->width = width;
	plan->height = height;
	plan->transform = transform;
	wlr_output_transform_coords(transform, &width, &height);
	struct buffer_space space = {
		scale, width, height, wlr_output_transform_invert(transform), frame->screen};
	for (size_t i = 0; i < plan->sprite_count; i++) {
		struct sprite *sprite = &plan->sprites[i];
		convert(&space, &sprite->clip);
		convert(&space, &sprite->outline);
		sprite->corner_radius *= scale;
		sprite->extent *= scale;
	}
	for (size_t i = 0; i < plan->quad_count; i++) {
		struct quad *quad = &plan->quads[i];
		convert(&space, &quad->dest);
		wlr_fbox_transform(&quad->redrawn, &quad->redrawn, space.inverse, 1, 1);
		quad->transform = wlr_output_transform_compose(
			wlr_output_transform_invert(quad->transform), transform);
		if (scale != floorf(scale)) {
			undo_rounding(quad);
		}
	}
}
