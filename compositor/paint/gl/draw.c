/* SPDX-License-Identifier: MIT */
#include "paint/gl/draw.h"

#include "common/alloc.h"
#include "paint/embedded.h"

#define CORNER_ATTRIBUTE 0
#define LOG_SIZE 2048

GLuint gl_texture_create(int width, int height, const void *pixels) {
	GLuint texture;
	glGenTextures(1, &texture);
	glBindTexture(GL_TEXTURE_2D, texture);
	glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
	glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
	glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
	glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
	glTexImage2D(
		GL_TEXTURE_2D, 0, GL_RGBA, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
	glBindTexture(GL_TEXTURE_2D, 0);
	return texture;
}

bool gl_surface_ensure(struct gl_surface *surface, int width, int height) {
	if (surface->texture && surface->width == width && surface->height == height) {
		return true;
	}
	gl_surface_finish(surface);
	*surface = (struct gl_surface){0, gl_texture_create(width, height, NULL), width, height};
	glGenFramebuffers(1, &surface->framebuffer);
	glBindFramebuffer(GL_FRAMEBUFFER, surface->framebuffer);
	glFramebufferTexture2D(
		GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, surface->texture, 0);
	if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
		gl_surface_finish(surface);
		return false;
	}
	return true;
}

void gl_surface_finish(struct gl_surface *surface) {
	if (surface->texture) {
		glDeleteFramebuffers(1, &surface->framebuffer);
		glDeleteTextures(1, &surface->texture);
	}
	*surface = (struct gl_surface){0};
}

static bool attach(GLuint program, GLenum type, const char *source, char log[LOG_SIZE]) {
	GLuint shader = glCreateShader(type);
	glShaderSource(shader, 1, &source, NULL);
	glCompileShader(shader);
	GLint compiled = GL_FALSE;
	glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
	if (compiled) {
		glAttachShader(program, shader);
	} else {
		glGetShaderInfoLog(shader, LOG_SIZE, NULL, log);
	}
	glDeleteShader(shader);
	return compiled;
}

GLuint gl_program_create(const char *fragment_source, char **log) {
	char message[LOG_SIZE] = "";
	GLuint program = glCreateProgram();
	if (attach(program, GL_VERTEX_SHADER, embedded_text(painter_shaders, "rect"), message) &&
		attach(program, GL_FRAGMENT_SHADER, fragment_source, message)) {
		glBindAttribLocation(program, CORNER_ATTRIBUTE, "corner");
		glLinkProgram(program);
		GLint linked = GL_FALSE;
		glGetProgramiv(program, GL_LINK_STATUS, &linked);
		if (linked) {
			return program;
		}
		glGetProgramInfoLog(program, LOG_SIZE, NULL, message);
	}
	glDeleteProgram(program);
	*log = xstrdup(message[0] ? message : "the driver rejects it and gives no reason");
	return 0;
}

void gl_draw_rect(GLuint program, const struct gl_surface *target, struct pixel_rect rect) {
	static const GLfloat corners[] = {0, 0, 1, 0, 0, 1, 1, 1};
	glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
	glViewport(0, 0, target->width, target->height);
	glUniform4f(
		glGetUniformLocation(program, "segue_rect"), rect.x0, rect.y0, rect.x1, rect.y1);
	glUniform2f(
		glGetUniformLocation(program, "segue_target_size"), target->width, target->height);
	glVertexAttribPointer(CORNER_ATTRIBUTE, 2, GL_FLOAT, GL_FALSE, 0, corners);
	glEnableVertexAttribArray(CORNER_ATTRIBUTE);
	glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
	glDisableVertexAttribArray(CORNER_ATTRIBUTE);
}

struct affine affine_between(struct wlr_fbox from, struct orientation turn, struct wlr_fbox to) {
	/* First onto the unit square. */
	double x_scale = (turn.flip_x ? -1 : 1) / from.width;
	double y_scale = (turn.flip_y ? -1 : 1) / from.height;
	double across[] = {x_scale, 0, turn.flip_x - from.x * x_scale};
	double down[] = {0, y_scale, turn.flip_y - from.y * y_scale};

	struct affine map = {{0, 0, to.x}, {0, 0, to.y}};
	for (int i = 0; i < 3; i++) {
		map.x[i] += to.width * (turn.swap ? down : across)[i];
		map.y[i] += to.height * (turn.swap ? across : down)[i];
	}
	return map;
}

void gl_set_affine(GLuint program, const char *name, struct affine map) {
	GLfloat columns[] = {map.x[0], map.y[0], 0, map.x[1], map.y[1], 0, map.x[2], map.y[2], 1};
	glUniformMatrix3fv(glGetUniformLocation(program, name), 1, GL_FALSE, columns);
}
