/* SPDX-License-Identifier: MIT */
/* An EGL context, either wlroots' or a private one that needs no display and no GPU. */
#pragma once

#include <EGL/egl.h>
#include <stdbool.h>

/* All zeroes is no context. */
struct gl_context {
	EGLDisplay display;
	EGLContext context;
	bool owned;

	EGLDisplay previous_display;
	EGLContext previous_context;
	EGLSurface previous_draw, previous_read;
};

/* On failure, returns the reason; else NULL. */
const char *gl_context_init_private(struct gl_context *context);
void gl_context_finish(struct gl_context *context);

/* Makes it current. Leaving puts back whatever was current before. They do not nest. */
bool gl_context_enter(struct gl_context *context);
void gl_context_leave(struct gl_context *context);
