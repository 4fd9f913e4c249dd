/* SPDX-License-Identifier: MIT */
#include "paint/shader/transitions.h"

#include <stdlib.h>

#include "common/alloc.h"

void transitions_trim(struct transitions *transitions) {
	if (!transitions->frame.data) {
		return;
	}
	free(transitions->frame.data);
	transitions->frame = (struct image){0};
	if (gl_context_enter(&transitions->context)) {
		gl_surface_finish(&transitions->from);
		gl_surface_finish(&transitions->to);
		gl_surface_finish(&transitions->mixed);
		gl_context_leave(&transitions->context);
	}
}

static void close_if_unused(struct transitions *transitions) {
	for (int kind = 0; kind < ANIMATION_KIND_COUNT; kind++) {
		if (transitions->programs[kind]) {
			return;
		}
	}
	if (transitions->context.owned) {
		transitions_trim(transitions);
		gl_context_finish(&transitions->context);
	}
}

bool transitions_set(struct transitions *transitions, enum animation_kind kind,
	const struct shader_source *source, char **error) {
	struct transition_program **program = &transitions->programs[kind];
	if (!source && !*program) {
		return true;
	}
	struct gl_context *context = &transitions->context;
	const char *problem = context->context ? NULL : gl_context_init_private(context);
	if (!problem && !gl_context_enter(context)) {
		problem = "the OpenGL context cannot be made current";
	}
	if (problem) {
		free(*program); /* its GL objects go with the context */
		*program = NULL;
		if (source) {
			*error =
				xasprintf("%s: shaders cannot run here: %s", source->name, problem);
		}
	} else {
		transition_program_destroy(*program);
		enum channel_order order = context->owned ? CHANNELS_BGR : CHANNELS_RGB;
		*program = source ? transition_program_create(source, order, error) : NULL;
		gl_context_leave(context);
	}
	close_if_unused(transitions);
	return !source || *program;
}

void transitions_finish(struct transitions *transitions) {
	for (int kind = 0; kind < ANIMATION_KIND_COUNT; kind++) {
		transitions_set(transitions, kind, NULL, NULL);
	}
}

const struct transition_program *transitions_pick(
	const struct transitions *transitions, const struct frame_plan *plan) {
	bool between = plan->shader_progress > 0 && plan->shader_progress < 1;
	if (!between || plan->shader_kind >= ANIMATION_KIND_COUNT || plan_mixed_count(plan) == 0) {
		return NULL;
	}
	return transitions->programs[plan->shader_kind];
}

enum sprite_side transitions_nearest_side(const struct frame_plan *plan) {
	return plan->shader_progress < 0.5f ? SIDE_FROM : SIDE_TO;
}

static bool ensure_frame(struct image *frame, int width, int height) {
	if (frame->data && frame->width == width && frame->height == height) {
		return true;
	}
	/* While GL holds surfaces the frame has data, which is how trimming knows of them. */
	void *data = calloc((size_t)width * height, sizeof(uint32_t));
	if (data) {
		free(frame->data);
		*frame = (struct image){
			data, width, height, width * sizeof(uint32_t), PIXMAN_x8r8g8b8};
	}
	return data;
}

/* GL sees only our own copy: its threads could not survive a client's memory shrinking. */
static bool upload_side(struct soft_painter *painter, const struct soft_job *job,
	const struct image *frame, struct gl_surface *surface) {
	if (!soft_paint(painter, job, frame) ||
		!gl_surface_ensure(surface, frame->width, frame->height)) {
		return false;
	}
	glBindTexture(GL_TEXTURE_2D, surface->texture);
	glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, frame->width, frame->height, GL_RGBA,
		GL_UNSIGNED_BYTE, frame->data);
	return true;
}

/* Leaves the result in the frame. */
static bool mix(struct transitions *transitions, const struct transition_program *program,
	struct soft_painter *painter, const struct frame_plan *plan, const struct image *images) {
	struct image *frame = &transitions->frame;
	if (!ensure_frame(frame, plan->width, plan->height) ||
		!gl_context_enter(&transitions->context)) {
		return false;
	}
	struct soft_job from = {plan, images, .end = plan_mixed_count(plan), .side = SIDE_FROM};
	struct soft_job to = {plan, images, .end = from.end, .side = SIDE_TO};
	bool ready = upload_side(painter, &from, frame, &transitions->from) &&
		upload_side(painter, &to, frame, &transitions->to) &&
		gl_surface_ensure(&transitions->mixed, plan->width, plan->height);
	if (ready) {
		transition_program_draw(program, plan, transitions->from.texture,
			transitions->to.texture, &transitions->mixed);
		glReadPixels(
			0, 0, plan->width, plan->height, GL_RGBA, GL_UNSIGNED_BYTE, frame->data);
	}
	gl_context_leave(&transitions->context);
	return ready;
}

bool transitions_soft_paint(struct transitions *transitions, struct soft_painter *painter,
	const struct frame_plan *plan, const struct image *images, const struct image *target) {
	struct soft_job job = {
		plan, images, .end = plan->sprite_count, .side = transitions_nearest_side(plan)};
	const struct transition_program *program = transitions_pick(transitions, plan);
	if (program) {
		if (!mix(transitions, program, painter, plan, images)) {
			return false;
		}
		job.first = plan_mixed_count(plan);
		job.side = SIDE_BOTH;
		job.base = &transitions->frame;
	}
	return soft_paint(painter, &job, target);
}
