/* SPDX-License-Identifier: MIT */
#include "paint/gl/brushes.h"

#include <math.h>
#include <stdlib.h>

#include "common/alloc.h"
#include "paint/embedded.h"

#define MAX_TAPS 16

bool gl_brushes_init(struct gl_brushes *brushes, char **error) {
	static const char *const files[BRUSH_COUNT] = {
		[BRUSH_COLOR] = "color",
		[BRUSH_SHADOW] = "shadow",
		[BRUSH_PICTURE] = "picture",
		[BRUSH_BLUR] = "blur",
		[BRUSH_EXTERNAL_PICTURE] = "picture",
	};
	*brushes = (struct gl_brushes){0};
	const char *extensions = (const char *)glGetString(GL_EXTENSIONS);
	for (int i = 0; i < BRUSH_COUNT; i++) {
		bool external = i == BRUSH_EXTERNAL_PICTURE;
		if (external && !(extensions && strstr(extensions, "GL_OES_EGL_image_external"))) {
			continue;
		}
		char *source =
			xasprintf("%s#define MAX_TAPS %d.0\n#define BLUR_MAX_RADIUS %d\n%s%s",
				external ? "#define EXTERNAL\n" : "", MAX_TAPS, BLUR_MAX_RADIUS,
				embedded_text(painter_shaders, "common"),
				embedded_text(painter_shaders, files[i]));
		char *log = NULL;
		brushes->programs[i] = gl_program_create(source, &log);
		free(source);
		if (log) {
			*error = xasprintf("%s.frag: %s", files[i], log);
			free(log);
			gl_brushes_finish(brushes);
			return false;
		}
	}
	return true;
}

void gl_brushes_finish(struct gl_brushes *brushes) {
	for (int i = 0; i < BRUSH_COUNT; i++) {
		glDeleteProgram(brushes->programs[i]);
	}
	*brushes = (struct gl_brushes){0};
}

static void begin_stroke(GLuint program, const struct gl_stroke *stroke) {
	const struct rect *rect = &stroke->outline.rect;
	glUseProgram(program);
	glEnable(GL_BLEND);
	glUniform4f(
		glGetUniformLocation(program, "outline"), rect->x0, rect->y0, rect->x1, rect->y1);
	glUniform1f(glGetUniformLocation(program, "radius"), stroke->outline.radius);
}

void gl_brush_color(const struct gl_brushes *brushes, const struct gl_stroke *stroke,
	const struct sprite *sprite) {
	GLuint program =
		brushes->programs[sprite->kind == SPRITE_SHADOW ? BRUSH_SHADOW : BRUSH_COLOR];
	GLfloat color[4];
	for (int i = 0; i < 4; i++) {
		color[i] = clamp_unit(sprite->color[i] * stroke->alpha);
	}
	begin_stroke(program, stroke);
	glUniform4fv(glGetUniformLocation(program, "color"), 1, color);
	glUniform1f(glGetUniformLocation(program, "extent"), sprite->extent);
	gl_draw_rect(program, stroke->target, stroke->bounds);
}

static GLfloat taps_for_step(double step) {
	return halvings_for_step(step) > 0 ? (GLfloat)fmin(ceil(step), MAX_TAPS) : 1;
}

/* The centres of the first and last texel of a range, as texture coordinates. */
static void find_limits(double start, double size, int texels, GLfloat *low, GLfloat *high) {
	double first = fmin(fmax(floor(start + 1e-3), 0), texels - 1);
	double end = fmin(fmax(ceil(start + size - 1e-3), first + 1), texels);
	*low = (GLfloat)((first + 0.5) / texels);
	*high = (GLfloat)((end - 0.5) / texels);
}

void gl_brush_picture(const struct gl_brushes *brushes, const struct gl_stroke *stroke,
	const struct gl_picture *picture, const struct placement *placement) {
	GLuint program =
		brushes->programs[picture->target == GL_TEXTURE_2D ? BRUSH_PICTURE
								   : BRUSH_EXTERNAL_PICTURE];
	struct rect pixels = rect_intersect(stroke->bounds, placement->pixels);
	if (!program || rect_is_empty(pixels)) {
		return;
	}
	const struct wlr_fbox *source = &placement->source;
	struct wlr_fbox unit_source = {source->x / picture->width, source->y / picture->height,
		source->width / picture->width, source->height / picture->height};
	GLfloat limits[4];
	find_limits(source->x, source->width, picture->width, &limits[0], &limits[2]);
	find_limits(source->y, source->height, picture->height, &limits[1], &limits[3]);

	begin_stroke(program, stroke);
	gl_set_affine(program, "to_texture",
		affine_between(placement->dest, placement->orientation, unit_source));
	glUniform4fv(glGetUniformLocation(program, "limits"), 1, limits);
	glUniform2f(glGetUniformLocation(program, "taps"), taps_for_step(placement->step_x),
		taps_for_step(placement->step_y));
	glUniform1f(glGetUniformLocation(program, "alpha"), stroke->alpha);
	glUniform1f(glGetUniformLocation(program, "opaque"), picture->opaque);

	/* wlroots sets the filters before each use too, so they need not be put back. */
	glBindTexture(picture->target, picture->texture);
	glTexParameteri(picture->target, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
	glTexParameteri(picture->target, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
	gl_draw_rect(program, stroke->target, pixels);
	glBindTexture(picture->target, 0);
}

void gl_brush_blur(const struct gl_brushes *brushes, const struct gl_surface *picture,
	const struct gl_surface *spare, const struct blur_recipe *recipe) {
	GLuint program = brushes->programs[BRUSH_BLUR];
	glUseProgram(program);
	glDisable(GL_BLEND);
	glUniform2f(glGetUniformLocation(program, "size"), picture->width, picture->height);
	glUniform1fv(
		glGetUniformLocation(program, "weights"), BLUR_MAX_RADIUS + 1, recipe->weights);
	for (int pass = 0; pass < 2; pass++) {
		glUniform2f(glGetUniformLocation(program, "direction"), pass, 1 - pass);
		glBindTexture(GL_TEXTURE_2D, (pass == 0 ? picture : spare)->texture);
		gl_draw_rect(program, pass == 0 ? spare : picture,
			(struct rect){0, 0, picture->width, picture->height});
	}
	glBindTexture(GL_TEXTURE_2D, 0);
}
