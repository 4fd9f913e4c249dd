/* SPDX-License-Identifier: MIT */
#include "commands.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/text.h"
#include "paint/embedded.h"
#include "paint/shader/load.h"
#include "paint/shader/pictures.h"
#include "paint/shader/transitions.h"

/* Any kind would do. */
#define KIND ANIMATION_TASK_SWITCH
#define MAX_VALUE_BYTES 200

/* Prints and frees the error, if there is one. Returns whether there was none. */
static bool report(char *error) {
	bool fine = !error;
	if (error) {
		fflush(stdout);
		fprintf(stderr, "%s\n", error);
	}
	free(error);
	return fine;
}

static struct shader_source *load(const struct request *request, const char *shader) {
	struct shader_settings settings = {xstrdup(shader), NULL, request->parameters};
	char *error = NULL;
	struct shader_source *source = shader_load(&settings, &error);
	free(settings.shader);
	report(error);
	return source;
}

static bool compile(
	struct transitions *transitions, const struct request *request, const char *shader) {
	struct shader_source *source = load(request, shader);
	char *error = NULL;
	bool compiled = source && transitions_set(transitions, KIND, source, &error);
	shader_source_destroy(source);
	report(error);
	return compiled;
}

bool command_check(const struct request *request) {
	struct transitions transitions = {0};
	bool all_fine = true;
	for (int i = 0; i < request->shader_count; i++) {
		if (compile(&transitions, request, request->shaders[i])) {
			printf("%s: ok\n", request->shaders[i]);
		} else {
			all_fine = false;
		}
	}
	transitions_finish(&transitions);
	return all_fine;
}

/* Builds the frame that the compositor would, with each picture filling the screen. */
static bool paint(struct transitions *transitions, const struct image sides[2], double progress,
	const struct image *target) {
	struct wlr_fbox screen = {0, 0, target->width, target->height};
	struct sprite sprites[2];
	struct quad quads[2];
	for (size_t i = 0; i < 2; i++) {
		quads[i] = (struct quad){
			.source = {0, 0, sides[i].width, sides[i].height}, .dest = screen};
		sprites[i] = (struct sprite){
			.side = i == 0 ? SIDE_FROM : SIDE_TO,
			.clip = screen,
			.alpha = 1,
			.first_quad = i,
			.quad_count = 1,
		};
	}
	struct frame_plan plan = {
		.width = target->width,
		.height = target->height,
		.background = {0, 0, 0, 1},
		.sprites = sprites,
		.sprite_count = 2,
		.quads = quads,
		.quad_count = 2,
		.shader_kind = KIND,
		.shader_progress = (float)progress,
	};
	struct soft_painter painter = {.kernels = kernels_available(0)};
	bool painted = transitions_soft_paint(transitions, &painter, &plan, sides, target);
	soft_painter_trim(&painter);
	return painted;
}

static cairo_status_t write_bytes(void *file, const unsigned char *bytes, unsigned int count) {
	return fwrite(bytes, 1, count, file) == count ? CAIRO_STATUS_SUCCESS
						      : CAIRO_STATUS_WRITE_ERROR;
}

/* These return NULL, or an error to free. */
static char *write_png(cairo_surface_t *picture, const char *path) {
	FILE *file = fopen(path, "wb");
	if (file) {
		cairo_status_t status =
			cairo_surface_write_to_png_stream(picture, write_bytes, file);
		if (fclose(file) == 0 && status == CAIRO_STATUS_SUCCESS) {
			return NULL;
		}
	}
	return xasprintf("%s: %s", path, strerror(errno));
}

static char *write_frame(struct transitions *transitions, const struct request *request,
	const struct image sides[2]) {
	cairo_surface_t *frame =
		cairo_image_surface_create(CAIRO_FORMAT_RGB24, sides[0].width, sides[0].height);
	struct image target = picture_image(frame);
	bool painted = target.data && paint(transitions, sides, request->progress, &target);
	cairo_surface_mark_dirty(frame);
	char *error = painted ? write_png(frame, request->out)
			      : xasprintf("%s: too large to draw here", request->from);
	cairo_surface_destroy(frame);
	return error;
}

bool command_preview(const struct request *request) {
	struct transitions transitions = {0};
	if (!compile(&transitions, request, request->shaders[0])) {
		return false;
	}
	char *error = NULL;
	cairo_surface_t *from = picture_read_png(request->from, &error);
	cairo_surface_t *to = from ? picture_read_png(request->to, &error) : NULL;
	if (to) {
		struct image sides[] = {picture_image(from), picture_image(to)};
		error = write_frame(&transitions, request, sides);
	}
	cairo_surface_destroy(from);
	cairo_surface_destroy(to);
	transitions_finish(&transitions);
	return report(error);
}

static bool list_one(const struct request *request, const char *shader) {
	struct shader_source *source = load(request, shader);
	if (!source) {
		return false;
	}
	puts(shader);
	const struct shader_uniform *uniform;
	list_for_each (uniform, &source->uniforms) {
		char *value =
			text_sanitize(uniform->text ? uniform->text : "(clouds)", MAX_VALUE_BYTES);
		printf("  %s %s = %s\n", uniform->type->name, uniform->name, value);
		free(value);
	}
	shader_source_destroy(source);
	return true;
}

bool command_list(const struct request *request) {
	bool all_fine = true;
	for (int i = 0; i < request->shader_count; i++) {
		all_fine &= list_one(request, request->shaders[i]);
	}
	for (size_t i = 0; request->shader_count == 0 && shipped_shaders[i].name; i++) {
		all_fine &= list_one(request, shipped_shaders[i].name);
	}
	return all_fine;
}
