/* SPDX-License-Identifier: MIT */
#include "paint/shader/transition_program.h"

#include <glib.h>
#include <stdlib.h>

#include "common/text.h"
#include "paint/embedded.h"
#include "paint/shader/globals.h"
#include "paint/shader/pictures.h"

/* GLES2 promises eight texture units, and the two pictures take the first two. */
#define SIDE_UNITS 2
#define MAX_EXTRA_TEXTURES 6
#define MAX_MESSAGE_BYTES 300

struct transition_program {
	GLuint program;
	GLuint textures[MAX_EXTRA_TEXTURES];
	int texture_count;
};

char *transition_log_explain(const struct shader_source *source, const char *log, int head_lines) {
	/* Mesa writes "0:7(2): error: ", NVIDIA "0(7) : error C1: ", the rest "ERROR: 0:7: ". */
	GRegex *pattern = g_regex_new("^(?|\\d+:(\\d+)\\(\\d+\\): (?:preprocessor )?error: "
				      "|\\d+\\((\\d+)\\) : error \\w+: "
				      "|ERROR: \\d+:(\\d+): "
				      "|()error: )(.*)",
		G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
	GMatchInfo *match;
	bool matched = g_regex_match(pattern, log, 0, &match);
	char *number = matched ? g_match_info_fetch(match, 1) : g_strdup("");
	char *words = matched ? g_match_info_fetch(match, 2) : g_strndup(log, strcspn(log, "\n"));

	/* An unclosed brace shows only in the code after the user's. */
	gint64 line = CLAMP(g_ascii_strtoll(number, NULL, 10) - head_lines, 1, source->line_count);
	char *message = text_sanitize(g_strstrip(words), MAX_MESSAGE_BYTES);
	char *error = xasprintf("%s:%d: %s", source->name, (int)line, message);
	free(message);
	g_free(words);
	g_free(number);
	g_match_info_free(match);
	g_regex_unref(pattern);
	return error;
}

static GLuint compile(const struct shader_source *source, enum channel_order order, char **error) {
	char *head = xasprintf("%s#define SEGUE_RGB %s\n%s", source->extensions,
		order == CHANNELS_BGR ? "bgr" : "rgb",
		embedded_text(painter_shaders, "transition_head"));
	char *code = globals_defer_initializers(source->code);
	char *whole =
		xasprintf("%s%s%s", head, code, embedded_text(painter_shaders, "transition_main"));
	char *log = NULL;
	GLuint program = gl_program_create(whole, &log);
	if (!program) {
		int head_lines = 0;
		for (const char *c = head; *c; c++) {
			head_lines += *c == '\n';
		}
		*error = transition_log_explain(source, log, head_lines);
	}
	free(log);
	free(whole);
	free(code);
	free(head);
	return program;
}

/* Bottom row first and with straight alpha, as WebGL gives textures to these shaders. */
static GLuint upload(const struct image *image) {
	uint8_t *bytes = calloc((size_t)image->width * image->height, 4), *next = bytes;
	if (!bytes) {
		return 0;
	}
	for (int y = image->height - 1; y >= 0; y--) {
		for (int x = 0; x < image->width; x++) {
			uint32_t pixel = image_row(image, y)[x], alpha = pixel >> 24;
			for (int shift = 16; shift >= 0; shift -= 8) {
				*next++ = alpha
					? ((pixel >> shift & 0xff) * 255 + alpha / 2) / alpha
					: 0;
			}
			*next++ = alpha;
		}
	}
	GLuint texture = gl_texture_create(image->width, image->height, bytes);
	free(bytes);
	return texture;
}

/* Returns NULL, or what is wrong. */
static const char *set_texture(
	struct transition_program *transition, GLint location, cairo_surface_t *picture) {
	if (transition->texture_count == MAX_EXTRA_TEXTURES) {
		return "a shader can use at most " G_STRINGIFY(
			MAX_EXTRA_TEXTURES) " extra textures";
	}
	struct image image = picture_image(picture);
	GLint largest = 0;
	glGetIntegerv(GL_MAX_TEXTURE_SIZE, &largest);
	GLuint texture = max_int(image.width, image.height) <= largest ? upload(&image) : 0;
	if (!texture) {
		return "the picture is too large for this graphics driver";
	}
	glUniform1i(location, SIDE_UNITS + transition->texture_count);
	transition->textures[transition->texture_count++] = texture;
	return NULL;
}

static void set_numbers(GLint location, const struct shader_uniform *uniform) {
	int count = uniform->type->components;
	GLfloat floats[VALUE_MAX_COMPONENTS];
	GLint ints[VALUE_MAX_COMPONENTS];
	for (int i = 0; i < count; i++) {
		floats[i] = (GLfloat)uniform->values[i];
		ints[i] = uniform->type->base == VALUE_INT ? (GLint)uniform->values[i] : 0;
	}
	if (uniform->type->base == VALUE_MATRIX) {
		const PFNGLUNIFORMMATRIX2FVPROC setters[] = {[4] = glUniformMatrix2fv,
			[9] = glUniformMatrix3fv,
			[16] = glUniformMatrix4fv};
		setters[count](location, 1, GL_FALSE, floats);
	} else if (uniform->type->base == VALUE_INT) {
		const PFNGLUNIFORM1IVPROC setters[] = {
			glUniform1iv, glUniform2iv, glUniform3iv, glUniform4iv};
		setters[count - 1](location, 1, ints);
	} else {
		const PFNGLUNIFORM1FVPROC setters[] = {
			glUniform1fv, glUniform2fv, glUniform3fv, glUniform4fv};
		setters[count - 1](location, 1, floats);
	}
}

static bool set_parameters(
	struct transition_program *transition, const struct shader_source *source, char **error) {
	glUniform1i(glGetUniformLocation(transition->program, "segue_from"), 0);
	glUniform1i(glGetUniformLocation(transition->program, "segue_to"), 1);
	const struct shader_uniform *uniform;
	list_for_each (uniform, &source->uniforms) {
		GLint location = glGetUniformLocation(transition->program, uniform->name);
		const char *problem = NULL;
		if (location >= 0 && uniform->type->base == VALUE_SAMPLER) {
			problem = set_texture(transition, location, uniform->picture);
		} else if (location >= 0) {
			set_numbers(location, uniform);
		}
		if (problem) {
			*error = xasprintf("%s:%d: parameter '%s': %s", source->name, uniform->line,
				uniform->name, problem);
			return false;
		}
	}
	return true;
}

struct transition_program *transition_program_create(
	const struct shader_source *source, enum channel_order order, char **error) {
	GLuint program = compile(source, order, error);
	if (!program) {
		return NULL;
	}
	struct transition_program *transition = xzalloc(sizeof(*transition));
	transition->program = program;
	glUseProgram(program);
	bool set = set_parameters(transition, source, error);
	glUseProgram(0);
	if (!set) {
		transition_program_destroy(transition);
		return NULL;
	}
	return transition;
}

void transition_program_destroy(struct transition_program *transition) {
	if (transition) {
		glDeleteTextures(transition->texture_count, transition->textures);
		glDeleteProgram(transition->program);
		free(transition);
	}
}

static void bind(int unit, GLuint texture) {
	glActiveTexture(GL_TEXTURE0 + unit);
	glBindTexture(GL_TEXTURE_2D, texture);
}

void transition_program_draw(const struct transition_program *transition,
	const struct frame_plan *plan, GLuint from, GLuint to, const struct gl_surface *target) {
	struct orientation upright = orientation_of(plan->transform), back = upright;
	if (upright.swap) {
		back = (struct orientation){upright.flip_y, upright.flip_x, true};
	}
	struct wlr_fbox frame = {0, 0, plan->width, plan->height};
	struct wlr_fbox unit = {0, 0, 1, 1}, uv = {0, 1, 1, -1}; /* uv starts at the bottom left */

	GLuint program = transition->program;
	glUseProgram(program);
	glDisable(GL_BLEND);
	gl_set_affine(program, "segue_pixel_to_uv", affine_between(frame, upright, uv));
	gl_set_affine(program, "segue_uv_to_texture", affine_between(uv, back, unit));
	glUniform1f(glGetUniformLocation(program, "progress"), plan->shader_progress);
	glUniform1f(glGetUniformLocation(program, "ratio"),
		upright.swap ? frame.height / frame.width : frame.width / frame.height);

	bind(0, from);
	bind(1, to);
	for (int i = 0; i < transition->texture_count; i++) {
		bind(SIDE_UNITS + i, transition->textures[i]);
	}
	gl_draw_rect(program, target, (struct pixel_rect){0, 0, plan->width, plan->height});
	for (int i = SIDE_UNITS + transition->texture_count - 1; i >= 0; i--) {
		bind(i, 0);
	}
}
