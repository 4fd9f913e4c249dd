/* SPDX-License-Identifier: MIT */
#include "input/window_drag.h"

#include <stdlib.h>
#include <wlr/util/edges.h>

#include "input/keyboards.h"
#include "input/pointer.h"
#include "input/touch.h"
#include "output/outputs.h"
#include "wm/layout.h"
#include "wm/task.h"
#include "wm/windowing.h"

#define DIVIDER_REACH 8
#define SMALLEST_SIZE 64

struct window_drag {
	struct seat *seat;
	uint32_t task; /* 0 with no drag */
	uint32_t pressed_window;
	uint32_t edges;
	struct box start_bounds;
	double x, y, start_x, start_y;
};

static void begin(struct window_drag *drag, const struct task *task, uint32_t edges) {
	drag->task = task->base.id;
	drag->edges = edges;
	drag->start_bounds = task->base.bounds;
	drag->start_x = drag->x;
	drag->start_y = drag->y;
}

static const struct task *freeform_task_of(const struct view *view) {
	const struct activity *activity = view_activity(view);
	return activity && !activity->fullscreen && activity->base.windowing_mode == MODE_FREEFORM
		? task_of(&activity->base)
		: NULL;
}

static const struct task *divider_at(const struct hit *hit) {
	const struct task *top = display_top_task(hit->output->display);
	if (!top->divider || !top->base.visible_requested ||
		(hit->view && !view_activity(hit->view))) {
		return NULL;
	}
	struct box line = layout_divider(&top->base);
	struct rect reach = {line.x - DIVIDER_REACH, line.y - DIVIDER_REACH,
		line.width + 2 * DIVIDER_REACH, line.height + 2 * DIVIDER_REACH};
	return rect_contains(reach, hit->x, hit->y) ? top : NULL;
}

bool window_drag_begin_at(struct window_drag *drag, const struct hit *hit) {
	const struct server *server = drag->seat->server;
	const struct task *task = divider_at(hit);
	uint32_t held = keyboards_modifiers(drag->seat->keyboards);
	drag->pressed_window = hit->view ? hit->view->window->base.id : 0;
	if (task) {
		begin(drag, task, WLR_EDGE_NONE);
	} else if ((held & config_mod_key(server->config, server->nested)) &&
		freeform_task_of(hit->view)) {
		begin(drag, freeform_task_of(hit->view),
			held & WLR_MODIFIER_SHIFT ? WLR_EDGE_RIGHT | WLR_EDGE_BOTTOM
						  : WLR_EDGE_NONE);
	}
	return drag->task != 0;
}

void window_drag_request(struct view *view, uint32_t edges) {
	struct seat *seat = view->server->seat;
	struct window_drag *drag = seat->window_drag;
	if (!seat->press.owner || seat->press.taken || !freeform_task_of(view) ||
		drag->pressed_window != view->window->base.id) {
		return;
	}
	begin(drag, freeform_task_of(view), edges);
	gestures_forget(view->server->core);
	seat->press.taken = true;
	pointer_leave_client(seat->pointer);
	touch_leave_clients(seat->touch);
}

static void stretch(int *start, int *length, int travel, bool at_start, bool at_end) {
	if (at_start) {
		travel = (int)fmin(travel, *length - SMALLEST_SIZE);
		*start += travel;
		*length -= travel;
	} else if (at_end) {
		*length = (int)fmax(SMALLEST_SIZE, *length + travel);
	}
}

bool window_drag_note_position(struct window_drag *drag, double x, double y) {
	drag->x = x;
	drag->y = y;
	struct task *task = drag->task
		? (struct task *)container_find(drag->seat->server->core->wm->root, drag->task)
		: NULL;
	if (!task || !task->base.visible_requested) {
		return drag->task != 0;
	}
	if (task->divider) {
		windowing_move_divider(task, x, y);
		return true;
	}
	struct box bounds = drag->start_bounds;
	int right = (int)lround(x - drag->start_x);
	int down = (int)lround(y - drag->start_y);
	if (drag->edges == WLR_EDGE_NONE) {
		bounds.x += right;
		bounds.y = (int)fmax(bounds.y + down, display_of(&task->base)->usable.y);
	}
	stretch(&bounds.x, &bounds.width, right, drag->edges & WLR_EDGE_LEFT,
		drag->edges & WLR_EDGE_RIGHT);
	stretch(&bounds.y, &bounds.height, down, drag->edges & WLR_EDGE_TOP,
		drag->edges & WLR_EDGE_BOTTOM);
	windowing_set_freeform_bounds(task, bounds);
	return true;
}

void window_drag_end(struct window_drag *drag) {
	drag->task = drag->pressed_window = 0;
}

struct window_drag *window_drag_create(struct seat *seat) {
	struct window_drag *drag = xzalloc(sizeof(*drag));
	drag->seat = seat;
	server_own(seat->server, drag, free);
	return drag;
}
