/* SPDX-License-Identifier: MIT */
#include "paint/soft/stack.h"

#include <math.h>
#include <stdlib.h>

#include "common/alloc.h"
#include "paint/soft/sampler.h"

/* A layer's row is at most two corners and a middle, which may be split into its quads. */
#define PIECES_PER_LAYER 3
#define CACHE_LINE 64

struct stack_layer {
	enum sprite_kind kind;
	struct pixel_rect bounds;
	struct outline outline;
	int weight;
	uint32_t color; /* with the weight applied */
	float extent;
	struct sampler *samplers;
	size_t sampler_count;
};

enum piece_kind {
	PIECE_COLOR,
	PIECE_QUAD,
	PIECE_GROUP, /* all of a layer's quads, faded as one */
	PIECE_CORNER, /* where the outline covers pixels in part */
	PIECE_SHADOW_LEFT,
	PIECE_SHADOW_RIGHT,
};

/* A stretch of the current row that one kernel can draw. */
struct piece {
	int x0, x1;
	enum piece_kind kind;
	bool opaque;
	uint32_t color;
	const struct stack_layer *layer;
	struct sampler *sampler;
};

struct stack {
	const struct kernels *kernels;
	const struct frame_plan *plan;
	uint32_t background;
	struct stack_layer *layers;
	size_t layer_count;
	struct sampler *samplers;
	size_t sampler_count;

	int y;
	struct piece *pieces; /* bottom to top; the first is the background */
	size_t piece_count;
	uint32_t *blend_row, *group_row; /* indexed by x, like the target's row */
};

static uint32_t pack_color(const float color[4], float alpha) {
	static const int shifts[] = {16, 8, 0, 24};
	uint32_t pixel = 0;
	for (int i = 0; i < 4; i++) {
		pixel |= (uint32_t)lroundf(clamp_unit(color[i] * alpha) * 255) << shifts[i];
	}
	return pixel;
}

struct stack *stack_create(const struct kernels *kernels, const struct frame_plan *plan,
	size_t sprite_count, size_t quad_count) {

	size_t row_bytes = (plan->width * sizeof(uint32_t) / CACHE_LINE + 1) * CACHE_LINE;
	uint32_t *rows = aligned_alloc(CACHE_LINE, 2 * row_bytes);
	if (!rows) {
		abort();
	}
	struct stack *stack = xzalloc(sizeof(*stack));
	*stack = (struct stack){
		.kernels = kernels,
		.plan = plan,
		.background = pack_color(plan->background, 1) | OPAQUE_BITS,
		.layers = xreallocarray(NULL, sprite_count + 1, sizeof(struct stack_layer)),
		.samplers = xreallocarray(NULL, quad_count + 1, sizeof(struct sampler)),
		.pieces = xreallocarray(NULL, 1 + sprite_count * PIECES_PER_LAYER + quad_count,
			sizeof(struct piece)),
		.blend_row = rows,
		.group_row = rows + row_bytes / sizeof(uint32_t),
	};
	return stack;
}

void stack_destroy(struct stack *stack) {
	for (size_t i = 0; i < stack->sampler_count; i++) {
		sampler_finish(&stack->samplers[i]);
	}
	free(stack->layers);
	free(stack->samplers);
	free(stack->pieces);
	free(stack->blend_row);
	free(stack);
}

static bool has_quads(const struct stack_layer *layer) {
	return layer->kind == SPRITE_PICTURE || layer->kind == SPRITE_BLUR;
}

void stack_push(struct stack *stack, const struct sprite *sprite, const struct quad *quads,
	const struct image *images, size_t count) {
	struct stack_layer layer = {
		.kind = sprite->kind,
		.bounds = sprite_bounds(stack->plan, sprite),
		.outline = sprite_outline(sprite),
		.weight = (int)lroundf(clamp_unit(sprite->alpha) * WEIGHT_ONE),
		.color = pack_color(sprite->color, clamp_unit(sprite->alpha)),
		.extent = sprite->extent,
		.samplers = stack->samplers + stack->sampler_count,
	};
	for (size_t i = 0; i < count; i++) {
		layer.sampler_count += sampler_init(&layer.samplers[layer.sampler_count],
			stack->kernels, &quads[i], &images[i], layer.bounds, stack->plan->width);
	}
	stack->sampler_count += layer.sampler_count;
	if (has_quads(&layer) ? layer.sampler_count > 0 : !pixel_rect_is_empty(layer.bounds)) {
		stack->layers[stack->layer_count++] = layer;
	}
}

/* Cutting a row into pieces */

static bool has_row(const struct pixel_rect *rect, int y) {
	return y >= rect->y0 && y < rect->y1;
}

static void add_piece(
	struct stack *stack, const struct stack_layer *layer, int x0, int x1, struct piece piece) {
	piece.layer = layer;
	piece.x0 = max_int(x0, layer->bounds.x0);
	piece.x1 = min_int(x1, layer->bounds.x1);
	if (piece.x0 < piece.x1) {
		stack->pieces[stack->piece_count++] = piece;
	}
}

/* How far the row lies beyond the centres of the corners' arcs; negative between them. */
static float corner_dy(const struct outline *outline, int y) {
	return (float)max_int(outline->rect.y0 - y - 1, y - outline->rect.y1) + 0.5f +
		outline->radius;
}

static struct shadow_run shadow_run_at(const struct stack_layer *layer, int x, int y, bool left) {
	const struct outline *outline = &layer->outline;
	int beyond = left ? outline->rect.x0 - x - 1 : x - outline->rect.x1;
	return (struct shadow_run){
		.color = layer->color,
		.dx = (float)beyond + 0.5f + outline->radius,
		.dx_step = left ? -1 : 1,
		.dy = corner_dy(outline, y),
		.radius = outline->radius,
		.inverse_extent = 1 / layer->extent,
	};
}

static void cut_shadow(struct stack *stack, const struct stack_layer *layer) {
	const struct pixel_rect *rect = &layer->outline.rect;
	bool beside_corner = corner_dy(&layer->outline, stack->y) > 0;
	int inset = beside_corner ? (int)ceilf(layer->outline.radius) : 0;
	int left = rect->x0 + inset, right = max_int(left, rect->x1 - inset);
	add_piece(stack, layer, layer->bounds.x0, left, (struct piece){.kind = PIECE_SHADOW_LEFT});
	add_piece(
		stack, layer, right, layer->bounds.x1, (struct piece){.kind = PIECE_SHADOW_RIGHT});
	if (!has_row(rect, stack->y)) {
		struct shadow_run run = shadow_run_at(layer, left, stack->y, true);
		uint32_t color = pixel_weigh(layer->color, shadow_weight(&run, 0));
		add_piece(stack, layer, left, right,
			(struct piece){.kind = PIECE_COLOR, .color = color});
	}
}

/* Adds the corners of this row, and narrows the range to what lies wholly inside them. */
static void cut_corners(struct stack *stack, const struct stack_layer *layer, int *x0, int *x1) {
	const struct pixel_rect *rect = &layer->outline.rect;
	float radius = layer->outline.radius, dy = corner_dy(&layer->outline, stack->y);
	if (radius <= 0 || dy <= 0) {
		return;
	}
	float outer = sqrtf(fmaxf((radius + 0.5f) * (radius + 0.5f) - dy * dy, 0));
	float inner = sqrtf(fmaxf((radius - 0.5f) * (radius - 0.5f) - dy * dy, 0));
	int clear = max_int((int)(radius - outer), 0), partial = (int)ceilf(radius - inner);
	*x0 = rect->x0 + partial;
	*x1 = max_int(*x0, rect->x1 - partial);
	add_piece(stack, layer, rect->x0 + clear, *x0, (struct piece){.kind = PIECE_CORNER});
	add_piece(stack, layer, *x1, rect->x1 - clear, (struct piece){.kind = PIECE_CORNER});
}

static void cut_quads(struct stack *stack, const struct stack_layer *layer, int x0, int x1) {
	size_t first = stack->piece_count;
	for (size_t i = 0; i < layer->sampler_count; i++) {
		struct sampler *sampler = &layer->samplers[i];
		if (has_row(&sampler->bounds, stack->y)) {
			add_piece(stack, layer, max_int(x0, sampler->bounds.x0),
				min_int(x1, sampler->bounds.x1),
				(struct piece){
					.kind = PIECE_QUAD,
					.opaque = sampler->opaque && layer->weight == WEIGHT_ONE,
					.sampler = sampler,
				});
		}
	}
	if (layer->weight == WEIGHT_ONE || stack->piece_count - first < 2) {
		return;
	}
	struct piece *group = &stack->pieces[first];
	group->kind = PIECE_GROUP;
	for (size_t i = first + 1; i < stack->piece_count; i++) {
		group->x0 = min_int(group->x0, stack->pieces[i].x0);
		group->x1 = max_int(group->x1, stack->pieces[i].x1);
	}
	stack->piece_count = first + 1;
}

static void cut_layer(struct stack *stack, const struct stack_layer *layer) {
	if (layer->kind == SPRITE_SHADOW) {
		cut_shadow(stack, layer);
		return;
	}
	int x0 = layer->bounds.x0, x1 = layer->bounds.x1;
	cut_corners(stack, layer, &x0, &x1);
	if (has_quads(layer)) {
		cut_quads(stack, layer, x0, x1);
	} else {
		add_piece(stack, layer, x0, x1,
			(struct piece){
				.kind = PIECE_COLOR,
				.opaque = layer->color >= OPAQUE_BITS,
				.color = layer->color,
			});
	}
}

/* Drawing the pieces */

/*
 * Draws a layer over `under` with no fade, into the group row. Mixing that with `under` again is
 * the same as fading the layer as one picture.
 */
static const uint32_t *draw_unfaded(struct stack *stack, const struct stack_layer *layer,
	const uint32_t *under, int x0, int x1) {
	uint32_t *row = stack->group_row;
	if (!has_quads(layer)) {
		stack->kernels->tint(row + x0, under, layer->color, x1 - x0);
		return row + x0;
	}
	size_t first = layer->sampler_count;
	bool covered = false;
	while (first > 0 && !covered) {
		const struct sampler *sampler = &layer->samplers[--first];
		covered = sampler->opaque && has_row(&sampler->bounds, stack->y) &&
			sampler->bounds.x0 <= x0 && sampler->bounds.x1 >= x1;
	}
	if (!covered) {
		stack->kernels->blend(row + x0, NULL, under,
			(struct blend){.weight = WEIGHT_ONE, .opaque = true}, x1 - x0);
	}
	for (size_t i = first; i < layer->sampler_count; i++) {
		struct sampler *sampler = &layer->samplers[i];
		int from = max_int(x0, sampler->bounds.x0), to = min_int(x1, sampler->bounds.x1);
		if (has_row(&sampler->bounds, stack->y) && from < to) {
			sampler_draw(sampler, row + from, row + from, WEIGHT_ONE, from, stack->y,
				to - from);
		}
	}
	return row + x0;
}

static void draw_corner(struct stack *stack, const struct stack_layer *layer, uint32_t *out,
	const uint32_t *under, int x0, int x1) {
	const uint32_t *unfaded = draw_unfaded(stack, layer, under, x0, x1);
	float weight = has_quads(layer) ? (float)layer->weight : WEIGHT_ONE;
	for (int i = 0; i < x1 - x0; i++) {
		float coverage =
			clamp_unit(0.5f - outline_distance(&layer->outline, x0 + i, stack->y));
		out[i] = pixel_fade(under[i], unfaded[i], (int)(coverage * weight));
	}
}

static void hint_beneath(const struct stack *stack, const struct piece *top, int x0, int x1) {
	enum {
		ROWS_AHEAD = 2,
		LOOK_DOWN = 8
	};
	size_t count = 0;
	const struct piece *piece = top;
	while (count < LENGTH(top->sampler->beneath) && top - piece < LOOK_DOWN &&
		piece > stack->pieces) {
		piece--;
		if (piece->x0 > x0 || piece->x1 < x1) {
			continue;
		}
		if (piece->kind == PIECE_QUAD) {
			top->sampler->beneath[count++] =
				sampler_look_ahead(piece->sampler, x0, stack->y + ROWS_AHEAD);
		}
		if (piece->opaque) {
			break;
		}
	}
}

static void draw_piece(struct stack *stack, const struct piece *piece, uint32_t *out,
	const uint32_t *under, int x0, int x1) {
	const struct kernels *kernels = stack->kernels;
	const struct stack_layer *layer = piece->layer;
	switch (piece->kind) {
	case PIECE_COLOR:
		if (piece->opaque) {
			kernels->fill(out, piece->color, x1 - x0);
		} else {
			kernels->tint(out, under, piece->color, x1 - x0);
		}
		break;
	case PIECE_QUAD:
		if (piece->sampler->scaled && !piece->opaque) {
			hint_beneath(stack, piece, x0, x1);
		}
		sampler_draw(piece->sampler, out, under, layer->weight, x0, stack->y, x1 - x0);
		break;
	case PIECE_GROUP:
		kernels->blend(out, under, draw_unfaded(stack, layer, under, x0, x1),
			(struct blend){layer->weight, true, 0, stack->plan->width * 4}, x1 - x0);
		break;
	case PIECE_CORNER:
		draw_corner(stack, layer, out, under, x0, x1);
		break;
	case PIECE_SHADOW_LEFT:
	case PIECE_SHADOW_RIGHT: {
		struct shadow_run run =
			shadow_run_at(layer, x0, stack->y, piece->kind == PIECE_SHADOW_LEFT);
		for (int i = 0; i < x1 - x0; i += CACHE_LINE / 4) {
			prefetch(out + i, stack->plan->width * 4);
		}
		kernels->shadow(out, under, &run, x1 - x0);
		break;
	}
	}
}

/* The highest piece from `piece` down that meets the range. The background always does. */
static const struct piece *highest_piece(const struct piece *piece, int x0, int x1) {
	while (piece->x0 >= x1 || piece->x1 <= x0) {
		piece--;
	}
	return piece;
}

static void draw_range(struct stack *stack, const struct piece *top, uint32_t *row, int x0, int x1);

/* What the pieces from `top` down show in the range: in place, if one plain picture hides all. */
static const uint32_t *view_range(struct stack *stack, const struct piece *top, int x0, int x1) {
	top = highest_piece(top, x0, x1);
	if (top->kind == PIECE_QUAD && top->opaque && top->x0 <= x0 && top->x1 >= x1) {
		const uint32_t *pixels = sampler_peek(top->sampler, x0, stack->y);
		if (pixels) {
			return pixels;
		}
	}
	draw_range(stack, top, stack->blend_row, x0, x1);
	return stack->blend_row + x0;
}

static void draw_range(
	struct stack *stack, const struct piece *top, uint32_t *row, int x0, int x1) {
	while (x0 < x1) {
		top = highest_piece(top, x0, x1);
		int from = max_int(x0, top->x0), to = min_int(x1, top->x1);
		if (x0 < from) {
			draw_range(stack, top - 1, row, x0, from);
		}
		const uint32_t *under = top->opaque ? NULL : view_range(stack, top - 1, from, to);
		draw_piece(stack, top, row + from, under, from, to);
		x0 = to;
	}
}

void stack_draw_row(struct stack *stack, int y, uint32_t *row, int x0, int x1) {
	stack->y = y;
	stack->pieces[0] = (struct piece){
		.x1 = stack->plan->width,
		.kind = PIECE_COLOR,
		.opaque = true,
		.color = stack->background,
	};
	stack->piece_count = 1;
	for (size_t i = 0; i < stack->layer_count; i++) {
		if (has_row(&stack->layers[i].bounds, y)) {
			cut_layer(stack, &stack->layers[i]);
		}
	}
	draw_range(stack, &stack->pieces[stack->piece_count - 1], row, x0, x1);
}
