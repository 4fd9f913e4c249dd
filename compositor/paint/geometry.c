/* SPDX-License-Identifier: MIT */
#include "paint/geometry.h"

#include <math.h>

/* Far off any screen, yet exact in a float and safe to add. */
#define COORDINATE_LIMIT 4e6
/* Sizes that differ by less, in pixels, count as equal. */
#define UNSCALED_TOLERANCE 0.02

static int nearest(double value) {
	return (int)floor(fmin(fmax(value, -COORDINATE_LIMIT), COORDINATE_LIMIT) + 0.5);
}

struct pixel_rect pixel_rect_from_box(const struct wlr_fbox *box) {
	return (struct pixel_rect){nearest(box->x), nearest(box->y), nearest(box->x + box->width),
		nearest(box->y + box->height)};
}

struct pixel_rect pixel_rect_intersect(struct pixel_rect a, struct pixel_rect b) {
	return (struct pixel_rect){
		max_int(a.x0, b.x0), max_int(a.y0, b.y0), min_int(a.x1, b.x1), min_int(a.y1, b.y1)};
}

bool pixel_rect_is_empty(struct pixel_rect rect) {
	return rect.x0 >= rect.x1 || rect.y0 >= rect.y1;
}

struct outline sprite_outline(const struct sprite *sprite) {
	struct pixel_rect rect = pixel_rect_from_box(&sprite->outline);
	float largest = (float)min_int(rect.x1 - rect.x0, rect.y1 - rect.y0) / 2;
	return (struct outline){rect, fmaxf(0, fminf(largest, fmaxf(sprite->corner_radius, 0)))};
}

static float larger(float a, float b) {
	return a > b ? a : b;
}

float outline_distance(const struct outline *outline, int x, int y) {
	const struct pixel_rect *rect = &outline->rect;
	float dx = (float)max_int(rect->x0 - x - 1, x - rect->x1) + 0.5f + outline->radius;
	float dy = (float)max_int(rect->y0 - y - 1, y - rect->y1) + 0.5f + outline->radius;
	if (dx > 0 && dy > 0) {
		return sqrtf(dx * dx + dy * dy) - outline->radius;
	}
	return larger(dx, dy) - outline->radius;
}

struct pixel_rect sprite_bounds(const struct frame_plan *plan, const struct sprite *sprite) {
	struct pixel_rect frame = {0, 0, plan->width, plan->height};
	struct pixel_rect bounds = pixel_rect_intersect(frame, pixel_rect_from_box(&sprite->clip));
	struct pixel_rect outline = pixel_rect_from_box(&sprite->outline);
	if (sprite->kind == SPRITE_SHADOW) {
		if (pixel_rect_is_empty(outline) || !(sprite->extent > 0)) {
			return (struct pixel_rect){0};
		}
		int reach = nearest(sprite->extent);
		struct pixel_rect lit = {outline.x0 - reach, outline.y0 - reach, outline.x1 + reach,
			outline.y1 + reach};
		return pixel_rect_intersect(bounds, lit);
	}
	if (sprite->kind == SPRITE_BLUR && !(sprite->extent >= 1)) {
		return (struct pixel_rect){0};
	}
	return sprite->corner_radius > 0 ? pixel_rect_intersect(bounds, outline) : bounds;
}

bool sprite_is_on_side(const struct sprite *sprite, enum sprite_side side) {
	return sprite->side == SIDE_BOTH || sprite->side == side;
}

size_t plan_mixed_count(const struct frame_plan *plan) {
	size_t count = plan->sprite_count;
	while (count > 0 && plan->sprites[count - 1].side == SIDE_BOTH) {
		count--;
	}
	return count;
}

struct orientation orientation_of(enum wl_output_transform transform) {
	static const struct orientation orientations[] = {
		[WL_OUTPUT_TRANSFORM_NORMAL] = {0},
		[WL_OUTPUT_TRANSFORM_90] = {.flip_y = true, .swap = true},
		[WL_OUTPUT_TRANSFORM_180] = {.flip_x = true, .flip_y = true},
		[WL_OUTPUT_TRANSFORM_270] = {.flip_x = true, .swap = true},
		[WL_OUTPUT_TRANSFORM_FLIPPED] = {.flip_x = true},
		[WL_OUTPUT_TRANSFORM_FLIPPED_90] = {.swap = true},
		[WL_OUTPUT_TRANSFORM_FLIPPED_180] = {.flip_y = true},
		[WL_OUTPUT_TRANSFORM_FLIPPED_270] = {.flip_x = true, .flip_y = true, .swap = true},
	};
	return orientations[transform & 7];
}

static void snap_unscaled(struct placement *placement, int texture_width, int texture_height) {
	bool swap = placement->orientation.swap;
	struct pixel_rect *pixels = &placement->pixels;
	int x = clamp_int(nearest(placement->source.x), 0, texture_width - 1);
	int y = clamp_int(nearest(placement->source.y), 0, texture_height - 1);
	int width = min_int(pixels->x1 - pixels->x0, swap ? texture_height - y : texture_width - x);
	int height =
		min_int(pixels->y1 - pixels->y0, swap ? texture_width - x : texture_height - y);

	pixels->x1 = pixels->x0 + width;
	pixels->y1 = pixels->y0 + height;
	placement->dest = (struct wlr_fbox){pixels->x0, pixels->y0, width, height};
	placement->source = (struct wlr_fbox){x, y, swap ? height : width, swap ? width : height};
	placement->step_x = placement->step_y = 1;
}

struct placement quad_place(const struct quad *quad, int texture_width, int texture_height) {
	struct placement placement = {
		.pixels = pixel_rect_from_box(&quad->dest),
		.source = quad->source,
		.dest = quad->dest,
		.orientation = orientation_of(quad->transform),
	};
	double width = placement.orientation.swap ? quad->source.height : quad->source.width;
	double height = placement.orientation.swap ? quad->source.width : quad->source.height;
	placement.step_x = width / quad->dest.width;
	placement.step_y = height / quad->dest.height;
	if (!isnormal(placement.step_x) || !isnormal(placement.step_y) || width < 0 || height < 0 ||
		!isfinite(quad->source.x + quad->source.y + quad->dest.x + quad->dest.y) ||
		pixel_rect_is_empty(placement.pixels)) {
		return (struct placement){0};
	}
	placement.scaled = fabs(width - quad->dest.width) > UNSCALED_TOLERANCE ||
		fabs(height - quad->dest.height) > UNSCALED_TOLERANCE;
	if (!placement.scaled) {
		snap_unscaled(&placement, texture_width, texture_height);
	}
	return placement;
}

struct texel_range texel_range_of(double start, double size, int texels) {
	const double rounding_error = 1e-3;
	int low = (int)fmin(fmax(floor(start + rounding_error), 0), texels - 1);
	return (struct texel_range){
		low, (int)fmin(fmax(ceil(start + size - rounding_error), low + 1), texels)};
}

int halvings_for_step(double step) {
	int halvings = 0;
	while (halvings < 24 && step > (2 << halvings)) {
		halvings++;
	}
	return halvings;
}

struct blur_recipe blur_recipe_for(const struct frame_plan *plan, const struct sprite *sprite) {
	struct blur_recipe recipe = {.halvings = 1};
	float sigma = sprite->extent / 4; /* half the extent, in halved pixels */
	while (sigma >= 3 && recipe.halvings < 6) {
		sigma /= 2;
		recipe.halvings++;
	}
	sigma = fminf(sigma, BLUR_MAX_RADIUS / 2.5f);
	recipe.width = ((plan->width - 1) >> recipe.halvings) + 1;
	recipe.height = ((plan->height - 1) >> recipe.halvings) + 1;
	recipe.radius = min_int((int)ceilf(sigma * 2.5f), BLUR_MAX_RADIUS);

	float sum = 0;
	for (int i = 0; i <= recipe.radius; i++) {
		recipe.weights[i] = expf((float)(-i * i) / (2 * sigma * sigma));
		sum += recipe.weights[i] * (i == 0 ? 1 : 2);
	}
	for (int i = 0; i <= recipe.radius; i++) {
		recipe.weights[i] /= sum;
	}
	return recipe;
}

struct blur_key blur_key_for(
	const struct frame_plan *plan, const struct sprite *sprite, enum sprite_side side) {
	return (struct blur_key){
		sprite->id, side, plan->transform, plan->width, plan->height, sprite->extent};
}

bool blur_key_equal(const struct blur_key *a, const struct blur_key *b) {
	return a->id == b->id && a->side == b->side && a->transform == b->transform &&
		a->width == b->width && a->height == b->height && a->extent == b->extent;
}
