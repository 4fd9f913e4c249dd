/* SPDX-License-Identifier: MIT */
#include "paint/painter.h"

#include <stdlib.h>
#include <string.h>
#include <wlr/config.h>
#include <wlr/render/pixman.h>
#include <wlr/types/wlr_buffer.h>
#include <wlr/util/log.h>
#if WLR_HAS_GLES2_RENDERER
#include <GLES2/gl2.h>
#include <wlr/render/egl.h>
#include <wlr/render/gles2.h>
#endif

#include "common/alloc.h"
#include "paint/buffer_access.h"
#include "paint/gl/gl_painter.h"
#include "paint/plain_painter.h"
#include "paint/shader/load.h"
#include "paint/shader/transitions.h"

struct painter {
	struct wlr_renderer *renderer;
	struct soft_painter soft;
	struct gl_painter *gl; /* with the GLES2 renderer, whose context `transitions` then holds */
	struct transitions transitions;
};

#if WLR_HAS_GLES2_RENDERER
static void start_gl(struct painter *painter) {
	if (!wlr_renderer_is_gles2(painter->renderer)) {
		return;
	}
	struct wlr_egl *egl = wlr_gles2_renderer_get_egl(painter->renderer);
	struct gl_context *context = &painter->transitions.context;
	context->display = wlr_egl_get_display(egl);
	context->context = wlr_egl_get_context(egl);
	char *error = NULL;
	if (gl_context_enter(context)) {
		painter->gl = gl_painter_create(&error);
		gl_context_leave(context);
	}
	if (!painter->gl) {
		wlr_log(WLR_ERROR, "Drawing without corners, shadows or blur: %s",
			error ? error : "the OpenGL context cannot be made current");
	}
	free(error);
}

static struct gl_picture picture_of(struct wlr_texture *texture) {
	if (!texture || !wlr_texture_is_gles2(texture)) {
		return (struct gl_picture){0};
	}
	struct wlr_gles2_texture_attribs attribs;
	wlr_gles2_texture_get_attribs(texture, &attribs);
	return (struct gl_picture){attribs.target, attribs.tex, (int)texture->width,
		(int)texture->height, !attribs.has_alpha};
}
#else
static void start_gl(struct painter *painter) {
}

static struct gl_picture picture_of(struct wlr_texture *texture) {
	return (struct gl_picture){0};
}
#endif

bool painter_finds_gpu_emulated(struct wlr_renderer *renderer) {
	bool emulated = false;
#if WLR_HAS_GLES2_RENDERER
	struct wlr_egl *egl =
		wlr_renderer_is_gles2(renderer) ? wlr_gles2_renderer_get_egl(renderer) : NULL;
	struct gl_context context = {
		.display = egl ? wlr_egl_get_display(egl) : EGL_NO_DISPLAY,
		.context = egl ? wlr_egl_get_context(egl) : EGL_NO_CONTEXT,
	};
	if (gl_context_enter(&context)) {
		const char *name = (const char *)glGetString(GL_RENDERER);
		emulated = name &&
			(strstr(name, "llvmpipe") == name || strstr(name, "softpipe") == name);
		gl_context_leave(&context);
	}
#endif
	return emulated;
}

struct painter *painter_create(struct wlr_renderer *renderer) {
	struct painter *painter = xzalloc(sizeof(*painter));
	painter->renderer = renderer;
	painter->soft.kernels = kernels_available(0);
	start_gl(painter);
	return painter;
}

void painter_destroy(struct painter *painter) {
	if (!painter) {
		return;
	}
	if (painter->gl && gl_context_enter(&painter->transitions.context)) {
		gl_painter_destroy(painter->gl);
		gl_context_leave(&painter->transitions.context);
	} else {
		free(painter->gl); /* its GL objects go with the context */
	}
	transitions_finish(&painter->transitions);
	soft_painter_trim(&painter->soft);
	free(painter);
}

static bool paint_with_gl(
	struct painter *painter, const struct frame_plan *plan, struct wlr_buffer *target) {
	/* The pass makes the context current and binds the target's framebuffer. */
	struct wlr_render_pass *pass =
		wlr_renderer_begin_buffer_pass(painter->renderer, target, NULL);
	if (!pass) {
		return false;
	}
	struct gl_picture *pictures = xreallocarray(NULL, plan->quad_count + 1, sizeof(*pictures));
	for (size_t i = 0; i < plan->quad_count; i++) {
		pictures[i] = picture_of(plan->quads[i].texture);
	}
	struct gl_job job = {plan, pictures, transitions_pick(&painter->transitions, plan),
		transitions_nearest_side(plan)};
	bool painted = gl_paint(painter->gl, &job);
	free(pictures);
	return wlr_render_pass_submit(pass) && painted;
}

static bool paint_in_software(
	struct painter *painter, const struct frame_plan *plan, struct wlr_buffer *target) {
	struct buffer_access access;
	if (!buffer_access_begin(&access, painter->renderer, plan, target)) {
		return false;
	}
	bool painted = transitions_soft_paint(
		&painter->transitions, &painter->soft, plan, access.images, &access.target);
	buffer_access_end(&access);
	return painted;
}

bool painter_paint(
	struct painter *painter, const struct frame_plan *plan, struct wlr_buffer *target) {
	if (target->width != plan->width || target->height != plan->height) {
		return false;
	}
	if (painter->gl) {
		return paint_with_gl(painter, plan, target);
	}
	if (wlr_renderer_is_pixman(painter->renderer)) {
		return paint_in_software(painter, plan, target);
	}
	return plain_paint(painter->renderer, plan, transitions_nearest_side(plan), target);
}

void painter_trim(struct painter *painter) {
	if (painter->gl && gl_context_enter(&painter->transitions.context)) {
		gl_painter_trim(painter->gl);
		gl_context_leave(&painter->transitions.context);
	}
	transitions_trim(&painter->transitions);
	soft_painter_trim(&painter->soft);
}

bool painter_set_shader(struct painter *painter, enum animation_kind kind,
	const struct shader_settings *settings, char **error) {
	struct shader_source *source = NULL;
	if (settings && (painter->gl || wlr_renderer_is_pixman(painter->renderer))) {
		source = shader_load(settings, error);
	} else if (settings) {
		*error = xasprintf(
			"%s: shaders need WLR_RENDERER=gles2 or pixman", settings->shader);
	}
	bool set = transitions_set(&painter->transitions, kind, source, error) &&
		(source || !settings);
	shader_source_destroy(source);
	return set;
}
