/* SPDX-License-Identifier: MIT */
#include "paint/gl/brushes.h"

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
	const struct pixel_rect *rect = &stroke->outline.rect;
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

/* One of the texture's axes, cut into the cells that the software painter would average. */
struct cells {
	double start, size; /* of the source box, in cells */
	GLfloat last, first_center, pitch, low_limit, high_limit, taps;
};

static struct cells cells_for(double start, double size, int texels, double step, bool flip) {
	struct texel_range range = texel_range_of(start, size, texels);
	int cell = 1 << halvings_for_step(step);
	int last = (range.high - range.low - 1) / cell;
	/* Whole cells are counted from the end that is drawn first. */
	double origin = flip ? range.high - (last + 1) * cell : range.low;
	return (struct cells){
		.start = (start - origin) / cell - 0.5,
		.size = size / cell,
		.last = last,
		.first_center = (origin + cell / 2.0) / texels,
		.pitch = (double)cell / texels,
		.low_limit = (range.low + 0.5) / texels,
		.high_limit = (range.high - 0.5) / texels,
		.taps = min_int(cell, MAX_TAPS),
	};
}

static void set_sampling(
	GLuint program, const struct gl_picture *picture, const struct placement *placement) {
	const struct wlr_fbox *source = &placement->source;
	struct orientation turn = placement->orientation;
	struct cells x = cells_for(source->x, source->width, picture->width,
		turn.swap ? placement->step_y : placement->step_x,
		turn.swap ? turn.flip_y : turn.flip_x);
	struct cells y = cells_for(source->y, source->height, picture->height,
		turn.swap ? placement->step_x : placement->step_y,
		turn.swap ? turn.flip_x : turn.flip_y);
	gl_set_affine(program, "to_cells",
		affine_between(placement->dest, turn,
			(struct wlr_fbox){x.start, y.start, x.size, y.size}));
	glUniform2f(glGetUniformLocation(program, "last_cell"), x.last, y.last);
	glUniform2f(glGetUniformLocation(program, "first_center"), x.first_center, y.first_center);
	glUniform2f(glGetUniformLocation(program, "cell_size"), x.pitch, y.pitch);
	glUniform4f(glGetUniformLocation(program, "limits"), x.low_limit, y.low_limit, x.high_limit,
		y.high_limit);
	glUniform2f(glGetUniformLocation(program, "taps"), x.taps, y.taps);
}

void gl_brush_picture(const struct gl_brushes *brushes, const struct gl_stroke *stroke,
	const struct gl_picture *picture, const struct placement *placement) {
	GLuint program =
		brushes->programs[picture->target == GL_TEXTURE_2D ? BRUSH_PICTURE
								   : BRUSH_EXTERNAL_PICTURE];
	struct pixel_rect pixels = pixel_rect_intersect(stroke->bounds, placement->pixels);
	if (!program || pixel_rect_is_empty(pixels)) {
		return;
	}
	begin_stroke(program, stroke);
	set_sampling(program, picture, placement);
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
			(struct pixel_rect){0, 0, picture->width, picture->height});
	}
	glBindTexture(GL_TEXTURE_2D, 0);
}
