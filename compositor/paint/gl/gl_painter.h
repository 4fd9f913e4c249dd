/* SPDX-License-Identifier: MIT */
/* Paints a plan with GLES2. It knows nothing of wlroots' renderer; its context must be current. */
#pragma once

#include "paint/gl/brushes.h"

struct transition_program;

struct gl_job {
	const struct frame_plan *plan;
	const struct gl_picture *pictures; /* one for each of the plan's quads */
	const struct transition_program *transition; /* mixes the two sides; may be NULL */
	enum sprite_side side; /* the one to show if nothing mixes them */
};

/* On failure returns NULL, and `*error` is to free. */
struct gl_painter *gl_painter_create(char **error);
void gl_painter_destroy(struct gl_painter *painter);

/* Paints the bound framebuffer, which has the plan's size, and leaves the GL state as it was. */
bool gl_paint(struct gl_painter *painter, const struct gl_job *job);
void gl_painter_trim(struct gl_painter *painter);
