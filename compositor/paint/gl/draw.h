/* SPDX-License-Identifier: MIT */
/* Programs, offscreen surfaces and rectangles in GLES2. All of it needs a current context. */
#pragma once

#include <GLES2/gl2.h>

#include "paint/geometry.h"

/* Something to draw on. All zeroes is none. */
struct gl_surface {
	GLuint framebuffer;
	GLuint texture; /* 0 if the framebuffer is someone else's */
	int width, height;
};

/* Bilinear and clamped, from RGBA bytes or NULL. */
GLuint gl_texture_create(int width, int height, const void *pixels);
/* Makes the surface this size, keeping it if it already is. It may change what is bound. */
bool gl_surface_ensure(struct gl_surface *surface, int width, int height);
void gl_surface_finish(struct gl_surface *surface);

/* Links a fragment shader with rect.vert. On failure returns 0, and `*log` is to free. */
GLuint gl_program_create(const char *fragment_source, char **log);
/* Runs the program, which is in use, over a rectangle. */
void gl_draw_rect(GLuint program, const struct gl_surface *target, struct pixel_rect rect);

/* An affine map of the plane: x' = x[0] x + x[1] y + x[2], and y' alike. */
struct affine {
	double x[3], y[3];
};

/* Takes the box `from` onto the box `to`, turning it on the way. */
struct affine affine_between(struct wlr_fbox from, struct orientation turn, struct wlr_fbox to);
void gl_set_affine(GLuint program, const char *name, struct affine map);
