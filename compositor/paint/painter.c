/* SPDX-License-Identifier: MIT */
#include "paint/painter.h"

#include <stdlib.h>
#include <wlr/render/pixman.h>

#include "common/alloc.h"
#include "common/shader_settings.h"
#include "paint/buffer_access.h"
#include "paint/plain_painter.h"
#include "paint/soft/soft_painter.h"

struct painter {
	struct wlr_renderer *renderer;
	struct soft_painter soft;
};

struct painter *painter_create(struct wlr_renderer *renderer) {
	struct painter *painter = xzalloc(sizeof(*painter));
	painter->renderer = renderer;
	painter->soft.kernels = kernels_available(0);
	return painter;
}

void painter_destroy(struct painter *painter) {
	if (painter) {
		painter_trim(painter);
		free(painter);
	}
}

bool painter_paint(
	struct painter *painter, const struct frame_plan *plan, struct wlr_buffer *target) {
	enum sprite_side side = plan->shader_progress < 0.5f ? SIDE_FROM : SIDE_TO;
	if (!wlr_renderer_is_pixman(painter->renderer)) {
		return plain_paint(painter->renderer, plan, side, target);
	}
	struct buffer_access access;
	if (!buffer_access_begin(&access, painter->renderer, plan, target)) {
		return false;
	}
	struct soft_job job = {plan, access.images, .end = plan->sprite_count, .side = side};
	bool painted = soft_paint(&painter->soft, &job, &access.target);
	buffer_access_end(&access);
	return painted;
}

void painter_trim(struct painter *painter) {
	soft_painter_trim(&painter->soft);
}

bool painter_set_shader(struct painter *painter, enum animation_kind kind,
	const struct shader_settings *settings, char **error) {
	if (settings) {
		*error = xasprintf("%s:1: this painter runs no shaders", settings->shader);
	}
	return !settings;
}
