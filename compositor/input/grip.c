/* SPDX-License-Identifier: MIT */
#include "input/grip.h"

#include <wlr/types/wlr_xcursor_manager.h>
#include <wlr/util/edges.h>

#include "wm/layout.h"
#include "wm/task.h"

#define DIVIDER_FINGER_REACH 12
#define CORNER_LENGTH 24

static struct task *root_task_at(const struct server *server, const struct hit *hit) {
	const struct layer *layer = hit->layer;
	while (layer && !layer->container) {
		layer = layer->parent;
	}
	const struct container *container =
		layer ? container_find(server->core->wm->root, layer->container) : NULL;
	struct task *task = container ? root_task_of(container) : NULL;
	return task && task->base.visible_requested ? task : NULL;
}

static uint32_t nearer_edge(double position, double length, uint32_t first, uint32_t last) {
	if (position < length / 2) {
		return position < CORNER_LENGTH ? first : WLR_EDGE_NONE;
	}
	return position >= length - CORNER_LENGTH ? last : WLR_EDGE_NONE;
}

static struct grip grip_on_frame(struct task *task, const struct hit *hit) {
	const struct layer *frame = hit->layer;
	if (!rect_contains((struct rect){0, 0, frame->width, frame->height}, hit->sx, hit->sy)) {
		return (struct grip){GRIP_RESIZE, task,
			.edges = nearer_edge(hit->sx, frame->width, WLR_EDGE_LEFT, WLR_EDGE_RIGHT) |
				nearer_edge(hit->sy, frame->height, WLR_EDGE_TOP, WLR_EDGE_BOTTOM)};
	}
	enum title_button button = title_button_at(frame->width, hit->sx);
	return (struct grip){
		button == TITLE_BUTTON_NONE ? GRIP_MOVE : GRIP_BUTTON, task, .button = button};
}

struct grip grip_at(const struct server *server, const struct hit *hit, bool finger) {
	struct task *task = root_task_at(server, hit);
	if (task && hit->layer == task->frame) {
		return grip_on_frame(task, hit);
	}
	if (task && task->divider) {
		struct box line = layout_divider(&task->base);
		int reach = finger ? DIVIDER_FINGER_REACH : 0;
		struct rect area = {line.x - reach, line.y - reach, line.width + 2 * reach,
			line.height + 2 * reach};
		if (rect_contains(area, hit->x, hit->y)) {
			return (struct grip){.kind = GRIP_DIVIDER, .task = task};
		}
	}
	return (struct grip){0};
}

const char *grip_cursor_name(const struct grip *grip) {
	if (grip->kind == GRIP_DIVIDER) {
		return layout_splits_across(grip->task->base.bounds) ? "col-resize" : "row-resize";
	}
	return grip->kind == GRIP_RESIZE ? wlr_xcursor_get_resize_name(grip->edges) : "default";
}
