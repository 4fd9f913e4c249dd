/* SPDX-License-Identifier: MIT */
/* Each animation kind's shader, and running them for the software painter. */
#pragma once

#include "paint/gl/context.h"
#include "paint/shader/transition_program.h"
#include "paint/soft/soft_painter.h"

/* All zeroes has no shaders. */
struct transitions {
	/* The GLES2 renderer's, if set at the start; else a private one, while there is a shader.
	 */
	struct gl_context context;
	struct transition_program *programs[ANIMATION_KIND_COUNT];

	/* Only for the software painter, from the first mixed frame until trimmed. */
	struct image frame;
	struct gl_surface from, to, mixed;
};

/* With a NULL source, or on failure, the kind is left with no shader. `*error` is to free. */
bool transitions_set(struct transitions *transitions, enum animation_kind kind,
	const struct shader_source *source, char **error);
void transitions_trim(struct transitions *transitions);
void transitions_finish(struct transitions *transitions);

/* The shader to run for this frame. At progress 0 and 1 there is none, so the ends are exact. */
const struct transition_program *transitions_pick(
	const struct transitions *transitions, const struct frame_plan *plan);
/* The side to show when no shader runs. */
enum sprite_side transitions_nearest_side(const struct frame_plan *plan);

/* Paints a whole plan in software, with its shader if it has one. */
bool transitions_soft_paint(struct transitions *transitions, struct soft_painter *painter,
	const struct frame_plan *plan, const struct image *images, const struct image *target);
