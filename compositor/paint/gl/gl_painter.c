/* SPDX-License-Identifier: MIT */
#include "paint/gl/gl_painter.h"

#include <stdlib.h>

#include "common/alloc.h"
#include "paint/shader/transition_program.h"

/* Enough for a group under every blur, inside both sides of a transition. */
#define SPARE_COUNT (BLUR_CACHE_SIZE + 3)

struct gl_blur {
	struct blur_key key;
	struct gl_surface surface;
	uint64_t last_used; /* the paint that did */
};

struct gl_painter {
	struct gl_brushes brushes;
	struct gl_surface spares[SPARE_COUNT]; /* of the frame's size, used as a stack */
	size_t spares_in_use;
	struct gl_blur blurs[BLUR_CACHE_SIZE];
	uint64_t paint_count;

	const struct gl_job *job;
	bool failed;
};

struct gl_painter *gl_painter_create(char **error) {
	struct gl_painter *painter = xzalloc(sizeof(*painter));
	if (!gl_brushes_init(&painter->brushes, error)) {
		free(painter);
		return NULL;
	}
	return painter;
}

void gl_painter_trim(struct gl_painter *painter) {
	for (size_t i = 0; i < SPARE_COUNT; i++) {
		gl_surface_finish(&painter->spares[i]);
	}
	for (size_t i = 0; i < BLUR_CACHE_SIZE; i++) {
		gl_surface_finish(&painter->blurs[i].surface);
	}
}

void gl_painter_destroy(struct gl_painter *painter) {
	if (painter) {
		gl_painter_trim(painter);
		gl_brushes_finish(&painter->brushes);
		free(painter);
	}
}

/* The first of `count` surfaces, or NULL. Give them back by lowering `spares_in_use`. */
static struct gl_surface *take_spares(struct gl_painter *painter, size_t count) {
	const struct frame_plan *plan = painter->job->plan;
	struct gl_surface *first = painter->spares + painter->spares_in_use;
	for (size_t i = 0; i < count; i++) {
		if (painter->spares_in_use + i >= SPARE_COUNT ||
			!gl_surface_ensure(&first[i], plan->width, plan->height)) {
			painter->failed = true;
			return NULL;
		}
	}
	painter->spares_in_use += count;
	return first;
}

static void clear(const struct gl_surface *surface, const float color[3], float alpha) {
	glBindFramebuffer(GL_FRAMEBUFFER, surface->framebuffer);
	glClearColor(color[0], color[1], color[2], alpha);
	glClear(GL_COLOR_BUFFER_BIT);
}

/* Draws a surface with its corner at the origin. */
static void draw_surface(struct gl_painter *painter, const struct gl_stroke *stroke,
	const struct gl_surface *surface, double scale) {
	struct gl_picture picture = {
		GL_TEXTURE_2D, surface->texture, surface->width, surface->height, false};
	struct placement placement = {
		.pixels = stroke->bounds,
		.source = {0, 0, surface->width, surface->height},
		.dest = {0, 0, surface->width * scale, surface->height * scale},
		.step_x = 1 / scale,
		.step_y = 1 / scale,
	};
	gl_brush_picture(&painter->brushes, stroke, &picture, &placement);
}

static void draw_quads(
	struct gl_painter *painter, const struct gl_stroke *stroke, const struct sprite *sprite) {
	for (size_t i = sprite->first_quad; i < sprite->first_quad + sprite->quad_count; i++) {
		const struct quad *quad = &painter->job->plan->quads[i];
		struct gl_picture picture = painter->job->pictures[i];
		if (picture.target) {
			struct placement placement =
				quad_place(quad, picture.width, picture.height);
			picture.opaque |= quad->opaque;
			gl_brush_picture(&painter->brushes, stroke, &picture, &placement);
		}
	}
}

static void draw_picture(
	struct gl_painter *painter, const struct gl_stroke *stroke, const struct sprite *sprite) {
	if (sprite->quad_count < 2 || (stroke->alpha == 1 && stroke->outline.radius == 0)) {
		draw_quads(painter, stroke, sprite);
		return;
	}
	struct gl_surface *group = take_spares(painter, 1);
	if (group) {
		clear(group, (float[3]){0}, 0);
		draw_quads(painter, &(struct gl_stroke){group, stroke->bounds, .alpha = 1}, sprite);
		draw_surface(painter, stroke, group, 1);
		painter->spares_in_use--;
	}
}

static void draw_frame(struct gl_painter *painter, const struct gl_surface *target, size_t end,
	enum sprite_side side);

static bool make_blur(struct gl_painter *painter, struct gl_surface *blurred, size_t end,
	enum sprite_side side, const struct blur_recipe *recipe) {
	struct gl_surface *sharp = take_spares(painter, 1);
	if (!sharp) {
		return false;
	}
	struct gl_surface between = {0};
	bool made = gl_surface_ensure(blurred, recipe->width, recipe->height) &&
		gl_surface_ensure(&between, recipe->width, recipe->height);
	if (made) {
		draw_frame(painter, sharp, end, side);
		clear(blurred, (float[3]){0}, 1);
		struct gl_stroke whole = {
			blurred, {0, 0, recipe->width, recipe->height}, .alpha = 1};
		draw_surface(painter, &whole, sharp, 1.0 / (1 << recipe->halvings));
		gl_brush_blur(&painter->brushes, blurred, &between, recipe);
	}
	gl_surface_finish(&between);
	painter->spares_in_use--;
	return made;
}

/* Returns NULL if memory, or the cache within this one frame, has run out. */
static const struct gl_surface *get_blur(struct gl_painter *painter, size_t index,
	enum sprite_side side, const struct blur_recipe *recipe) {
	const struct frame_plan *plan = painter->job->plan;
	struct blur_key key = blur_key_for(plan, &plan->sprites[index], side);
	struct gl_blur *oldest = &painter->blurs[0];
	for (size_t i = 0; i < BLUR_CACHE_SIZE; i++) {
		struct gl_blur *blur = &painter->blurs[i];
		if (blur->surface.texture && blur_key_equal(&blur->key, &key)) {
			blur->last_used = painter->paint_count;
			return &blur->surface;
		}
		if (blur->last_used < oldest->last_used) {
			oldest = blur;
		}
	}
	if (oldest->last_used == painter->paint_count) {
		return NULL;
	}
	oldest->last_used = painter->paint_count;
	oldest->key = (struct blur_key){0};
	if (!make_blur(painter, &oldest->surface, index, side, recipe)) {
		return NULL;
	}
	oldest->key = key;
	return &oldest->surface;
}

static void draw_sprite(struct gl_painter *painter, const struct gl_surface *target, size_t index,
	enum sprite_side side) {
	const struct frame_plan *plan = painter->job->plan;
	const struct sprite *sprite = &plan->sprites[index];
	struct gl_stroke stroke = {target, sprite_bounds(plan, sprite), sprite_outline(sprite),
		clamp_unit(sprite->alpha)};
	if (!sprite_is_on_side(sprite, side) || pixel_rect_is_empty(stroke.bounds)) {
		return;
	}
	if (sprite->kind == SPRITE_PICTURE) {
		draw_picture(painter, &stroke, sprite);
	} else if (sprite->kind == SPRITE_BLUR) {
		struct blur_recipe recipe = blur_recipe_for(plan, sprite);
		const struct gl_surface *blurred = get_blur(painter, index, side, &recipe);
		if (blurred) {
			draw_surface(painter, &stroke, blurred, 1 << recipe.halvings);
		}
	} else {
		gl_brush_color(&painter->brushes, &stroke, sprite);
	}
}

static void draw_mixed(struct gl_painter *painter, const struct gl_surface *target, size_t end) {
	struct gl_surface *sides = take_spares(painter, 2);
	if (sides) {
		draw_frame(painter, &sides[0], end, SIDE_FROM);
		draw_frame(painter, &sides[1], end, SIDE_TO);
		transition_program_draw(painter->job->transition, painter->job->plan,
			sides[0].texture, sides[1].texture, target);
		painter->spares_in_use -= 2;
	}
}

/* Draws the sprites before `end`. SIDE_BOTH asks for the two sides mixed. */
static void draw_frame(struct gl_painter *painter, const struct gl_surface *target, size_t end,
	enum sprite_side side) {
	size_t first = side == SIDE_BOTH ? plan_mixed_count(painter->job->plan) : 0;
	if (first > 0) {
		draw_mixed(painter, target, first);
	} else {
		clear(target, painter->job->plan->background, 1);
	}
	for (size_t i = first; i < end; i++) {
		draw_sprite(painter, target, i, side);
	}
}

/* What painting changes and wlroots may rely on. */
struct saved_state {
	GLint framebuffer, viewport[4], program, active_texture;
	GLint blend_source[2], blend_destination[2];
	GLboolean blend, scissor;
};

static struct saved_state save_state(void) {
	struct saved_state state = {
		.blend = glIsEnabled(GL_BLEND), .scissor = glIsEnabled(GL_SCISSOR_TEST)};
	glGetIntegerv(GL_FRAMEBUFFER_BINDING, &state.framebuffer);
	glGetIntegerv(GL_VIEWPORT, state.viewport);
	glGetIntegerv(GL_CURRENT_PROGRAM, &state.program);
	glGetIntegerv(GL_ACTIVE_TEXTURE, &state.active_texture);
	glGetIntegerv(GL_BLEND_SRC_RGB, &state.blend_source[0]);
	glGetIntegerv(GL_BLEND_SRC_ALPHA, &state.blend_source[1]);
	glGetIntegerv(GL_BLEND_DST_RGB, &state.blend_destination[0]);
	glGetIntegerv(GL_BLEND_DST_ALPHA, &state.blend_destination[1]);
	return state;
}

static void restore_state(const struct saved_state *state) {
	glBindFramebuffer(GL_FRAMEBUFFER, state->framebuffer);
	glViewport(state->viewport[0], state->viewport[1], state->viewport[2], state->viewport[3]);
	glUseProgram(state->program);
	glActiveTexture(state->active_texture);
	glBlendFuncSeparate(state->blend_source[0], state->blend_destination[0],
		state->blend_source[1], state->blend_destination[1]);
	(state->blend ? glEnable : glDisable)(GL_BLEND);
	(state->scissor ? glEnable : glDisable)(GL_SCISSOR_TEST);
}

bool gl_paint(struct gl_painter *painter, const struct gl_job *job) {
	struct saved_state state = save_state();
	glActiveTexture(GL_TEXTURE0);
	glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
	glDisable(GL_SCISSOR_TEST);

	painter->job = job;
	painter->failed = false;
	painter->paint_count++;
	struct gl_surface target = {state.framebuffer, 0, job->plan->width, job->plan->height};
	draw_frame(
		painter, &target, job->plan->sprite_count, job->transition ? SIDE_BOTH : job->side);
	painter->job = NULL;

	restore_state(&state);
	return !painter->failed;
}
