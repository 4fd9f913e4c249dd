/* SPDX-License-Identifier: MIT */
#include "paint/plain_painter.h"

#include <math.h>
#include <wlr/render/pass.h>
#include <wlr/render/wlr_renderer.h>

#include "paint/geometry.h"

static struct wlr_box box_of(struct pixel_rect rect) {
	return (struct wlr_box){rect.x0, rect.y0, rect.x1 - rect.x0, rect.y1 - rect.y0};
}

static void add_color(
	struct wlr_render_pass *pass, struct pixel_rect rect, const float color[4], float alpha) {
	struct wlr_render_rect_options options = {
		.box = box_of(rect),
		.color = {color[0] * alpha, color[1] * alpha, color[2] * alpha, color[3] * alpha},
	};
	wlr_render_pass_add_rect(pass, &options);
}

/* wlroots asserts that a source box fits. Multiples of 1/256 add up with no rounding error. */
static void fit_range(double *start, double *size, double limit) {
	*start = fmin(fmax(floor(*start * 256) / 256, 0), limit - 1.0 / 256);
	*size = fmin(ceil(*size * 256) / 256, limit - *start);
}

static void add_quad(struct wlr_render_pass *pass, const struct quad *quad,
	struct pixel_rect bounds, float alpha) {
	if (!quad->texture) {
		return;
	}
	struct placement placement =
		quad_place(quad, (int)quad->texture->width, (int)quad->texture->height);
	if (pixel_rect_is_empty(pixel_rect_intersect(placement.pixels, bounds))) {
		return;
	}
	fit_range(&placement.source.x, &placement.source.width, quad->texture->width);
	fit_range(&placement.source.y, &placement.source.height, quad->texture->height);

	struct wlr_box box = box_of(bounds);
	pixman_region32_t clip;
	pixman_region32_init_rect(&clip, box.x, box.y, box.width, box.height);
	struct wlr_render_texture_options options = {
		.texture = quad->texture,
		.src_box = placement.source,
		.dst_box = box_of(placement.pixels),
		.alpha = &alpha,
		.clip = &clip,
		.transform = quad->transform,
	};
	wlr_render_pass_add_texture(pass, &options);
	pixman_region32_fini(&clip);
}

bool plain_paint(struct wlr_renderer *renderer, const struct frame_plan *plan,
	enum sprite_side side, struct wlr_buffer *target) {
	struct wlr_render_pass *pass = wlr_renderer_begin_buffer_pass(renderer, target, NULL);
	if (!pass) {
		return false;
	}
	add_color(pass, (struct pixel_rect){0, 0, plan->width, plan->height}, plan->background, 1);
	for (size_t i = 0; i < plan->sprite_count; i++) {
		const struct sprite *sprite = &plan->sprites[i];
		struct pixel_rect bounds = sprite_bounds(plan, sprite);
		float alpha = clamp_unit(sprite->alpha);
		if (!sprite_is_on_side(sprite, side) || pixel_rect_is_empty(bounds)) {
			continue;
		}
		if (sprite->kind == SPRITE_COLOR) {
			add_color(pass, bounds, sprite->color, alpha);
		}
		for (size_t j = 0; sprite->kind == SPRITE_PICTURE && j < sprite->quad_count; j++) {
			add_quad(pass, &plan->quads[sprite->first_quad + j], bounds, alpha);
		}
	}
	return wlr_render_pass_submit(pass);
}
