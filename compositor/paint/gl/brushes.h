/* SPDX-License-Identifier: MIT */
/* The painter's own GLSL programs, each behind one call. */
#pragma once

#include "paint/gl/draw.h"

enum brush {
	BRUSH_COLOR,
	BRUSH_SHADOW,
	BRUSH_PICTURE,
	BRUSH_BLUR,
	BRUSH_EXTERNAL_PICTURE, /* 0 where the driver has no such textures */
	BRUSH_COUNT,
};

struct gl_brushes {
	GLuint programs[BRUSH_COUNT];
};

struct gl_picture {
	GLenum target; /* GL_TEXTURE_2D or GL_TEXTURE_EXTERNAL_OES; 0 if there is no texture */
	GLuint texture;
	int width, height;
	bool opaque;
};

/* Where and how strongly to draw. */
struct gl_stroke {
	const struct gl_surface *target;
	struct pixel_rect bounds;
	struct outline outline;
	float alpha;
};

/* On failure `*error` is to free, and there is nothing to finish. */
bool gl_brushes_init(struct gl_brushes *brushes, char **error);
void gl_brushes_finish(struct gl_brushes *brushes);

/* A colour or a shadow. */
void gl_brush_color(const struct gl_brushes *brushes, const struct gl_stroke *stroke,
	const struct sprite *sprite);
void gl_brush_picture(const struct gl_brushes *brushes, const struct gl_stroke *stroke,
	const struct gl_picture *picture, const struct placement *placement);
/* Blurs `picture` in place, by way of `spare`, which has the same size. */
void gl_brush_blur(const struct gl_brushes *brushes, const struct gl_surface *picture,
	const struct gl_surface *spare, const struct blur_recipe *recipe);
