/* SPDX-License-Identifier: MIT */
/* A user's transition shader, compiled and with its parameters set. Its context must be current. */
#pragma once

#include "paint/gl/draw.h"
#include "paint/shader/source.h"

/* How the bytes of the two pictures, and of the result, hold their colours. */
enum channel_order {
	CHANNELS_RGB,
	CHANNELS_BGR, /* XRGB8888 memory, passed through GL as if it were RGBA */
};

/* On failure returns NULL, and `*error` is "FILE:LINE: message", to free. */
struct transition_program *transition_program_create(
	const struct shader_source *source, enum channel_order order, char **error);
void transition_program_destroy(struct transition_program *transition);

/* Replaces all of the target, at the plan's progress and with "up" where its transform says. */
void transition_program_draw(const struct transition_program *transition,
	const struct frame_plan *plan, GLuint from, GLuint to, const struct gl_surface *target);

/* The first error of a driver's log, as "FILE:LINE: message". `head_lines` precede the source. */
char *transition_log_explain(const struct shader_source *source, const char *log, int head_lines);
