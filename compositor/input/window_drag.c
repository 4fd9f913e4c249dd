/* SPDX-License-Identifier: MIT */
#include "input/window_drag.h"

#include <stdlib.h>
#include <wlr/util/edges.h>

#include "input/grip.h"
#include "input/keyboards.h"
#include "input/pointer.h"
#include "input/touch.h"
#include "server/loop.h"
#include "wm/freeform.h"
#include "wm/layout.h"
#include "wm/navigation.h"
#include "wm/windowing.h"

#define SLOP 4
#define DOUBLE_PRESS_MS 400

struct window_drag {
	struct seat *seat;
	struct hooks hooks;
	struct wl_event_source *catch_up;

	struct grip grip; /* its task is not kept, as it may go */
	uint32_t task; /* 0 with no drag */
	uint32_t pressed_window;
	struct box start_bounds; /* of the task, or of the divider */
	double x, y, start_x, start_y;
	bool moved;
	bool lagging; /* the task has yet to follow to x and y */

	uint32_t tapped_task; /* by its title bar */
	double tapped_ms;
};

static struct wm *wm_of(const struct window_drag *drag) {
	return drag->seat->server->core->wm;
}

static void begin(struct window_drag *drag, struct grip grip) {
	const struct container *task = &grip.task->base;
	drag->grip = grip;
	drag->grip.task = NULL;
	drag->task = task->id;
	drag->start_bounds = grip.kind == GRIP_DIVIDER ? layout_divider(task) : task->bounds;
	drag->start_x = drag->x;
	drag->start_y = drag->y;
	drag->moved = drag->lagging = false;
}

/* NULL if it has since closed, been hidden or changed its mode. */
static struct task *dragged_task(const struct window_drag *drag) {
	struct container *task = drag->task ? container_find(wm_of(drag)->root, drag->task) : NULL;
	enum windowing_mode mode = drag->grip.kind == GRIP_DIVIDER ? MODE_SPLIT : MODE_FREEFORM;
	return task && task->visible_requested && task->windowing_mode == mode &&
			top_running_activity(task)
		? (struct task *)task
		: NULL;
}

static struct grip grip_on_view(const struct view *view, uint32_t edges) {
	const struct activity *activity = view_activity(view);
	if (!activity || activity->fullscreen || activity->base.windowing_mode != MODE_FREEFORM) {
		return (struct grip){0};
	}
	return (struct grip){
		edges ? GRIP_RESIZE : GRIP_MOVE, task_of(&activity->base), .edges = edges};
}

bool window_drag_begin_at(struct window_drag *drag, const struct hit *hit, bool finger) {
	const struct server *server = drag->seat->server;
	uint32_t held = keyboards_modifiers(drag->seat->keyboards);
	struct grip grip = grip_at(server, hit, finger);
	drag->pressed_window = hit->view ? hit->view->window->base.id : 0;
	if (!grip.task && (held & config_mod_key(server->config, server->nested))) {
		grip = grip_on_view(hit->view,
			held & WLR_MODIFIER_SHIFT ? WLR_EDGE_RIGHT | WLR_EDGE_BOTTOM
						  : WLR_EDGE_NONE);
	}
	if (grip.task) {
		navigation_move_to_front(&grip.task->base);
		begin(drag, grip);
	}
	return grip.task != NULL;
}

void window_drag_request(struct view *view, uint32_t edges) {
	struct seat *seat = view->server->seat;
	struct grip grip = grip_on_view(view, edges);
	if (!seat->press.owner || seat->press.taken || !grip.task ||
		seat->window_drag->pressed_window != view->window->base.id) {
		return;
	}
	begin(seat->window_drag, grip);
	gestures_forget(view->server->core);
	seat->press.taken = true;
	if (seat->press.owner == seat->pointer) {
		pointer_leave_client(seat->pointer);
	} else {
		touch_leave_clients(seat->touch);
	}
}

/* The first side's share, with the divider as far from the press as it was at the start. */
static double divider_ratio(const struct window_drag *drag, const struct task *root) {
	struct box box = root->base.bounds;
	struct box line = drag->start_bounds;
	return layout_splits_across(box)
		? (line.x + line.width / 2.0 + drag->x - drag->start_x - box.x) / box.width
		: (line.y + line.height / 2.0 + drag->y - drag->start_y - box.y) / box.height;
}

static void stretch(int *start, int *length, int travel, int least, bool at_start, bool at_end) {
	least = (int)fmin(least, *length);
	if (at_start) {
		travel = (int)fmin(travel, *length - least);
		*start += travel;
		*length -= travel;
	} else if (at_end) {
		*length = (int)fmax(least, *length + travel);
	}
}

static void follow(struct window_drag *drag, struct task *task) {
	struct box bounds = drag->start_bounds;
	uint32_t edges = drag->grip.edges;
	int right = (int)lround(drag->x - drag->start_x);
	int down = (int)lround(drag->y - drag->start_y);
	drag->lagging = false;
	if (drag->grip.kind == GRIP_DIVIDER) {
		windowing_drag_divider(task, divider_ratio(drag, task));
	} else if (drag->grip.kind == GRIP_MOVE) {
		bounds.x += right;
		bounds.y += down;
		windowing_set_freeform_bounds(task, freeform_keep_in_reach(task, bounds));
	} else if (drag->grip.kind == GRIP_RESIZE) {
		stretch(&bounds.x, &bounds.width, right, FREEFORM_LEAST_WIDTH,
			edges & WLR_EDGE_LEFT, edges & WLR_EDGE_RIGHT);
		stretch(&bounds.y, &bounds.height,
			(int)fmax(down,
				freeform_area(task).y - bounds.y -
					(edges & WLR_EDGE_TOP ? 0 : bounds.height)),
			FREEFORM_LEAST_HEIGHT, edges & WLR_EDGE_TOP, edges & WLR_EDGE_BOTTOM);
		windowing_set_freeform_bounds(task, bounds);
		task->held_at_right = edges & WLR_EDGE_LEFT;
		task->held_at_bottom = edges & WLR_EDGE_TOP;
	}
}

/* One size at a time: a client that is sent a new one before each answer never catches up. */
static bool may_follow(const struct window_drag *drag) {
	const struct transition *collecting = wm_of(drag)->transitions.collecting;
	return drag->lagging && !(collecting && (collecting->flags & TRANSIT_FLAG_INTERACTIVE));
}

static void catch_up(void *data) {
	struct window_drag *drag = data;
	drag->catch_up = NULL;
	if (may_follow(drag) && dragged_task(drag)) {
		follow(drag, dragged_task(drag));
		server_settle(drag->seat->server);
	}
}

static void handle_settled(void *owner, void *data) {
	struct window_drag *drag = owner;
	if (may_follow(drag) && !drag->catch_up) {
		drag->catch_up = wl_event_loop_add_idle(drag->seat->server->loop, catch_up, drag);
	}
}

bool window_drag_note_position(struct window_drag *drag, double x, double y) {
	drag->x = x;
	drag->y = y;
	struct task *task = dragged_task(drag);
	drag->moved |= hypot(x - drag->start_x, y - drag->start_y) > SLOP;
	drag->lagging = task && drag->moved;
	if (may_follow(drag)) {
		follow(drag, task);
	}
	return drag->task != 0;
}

bool window_drag_is_active(const struct window_drag *drag) {
	return drag->task != 0;
}

static void release_button(const struct window_drag *drag, struct task *task) {
	struct box bounds = task->base.bounds;
	struct rect bar = {bounds.x, bounds.y - TITLE_BAR_HEIGHT, bounds.width, TITLE_BAR_HEIGHT};
	enum title_button button = drag->grip.button;
	if (!rect_contains(bar, drag->x, drag->y) ||
		title_button_at(bar.width, drag->x - bar.x) != button) {
		return;
	}
	if (button == TITLE_BUTTON_CLOSE) {
		navigation_close(&task->base);
	} else if (button == TITLE_BUTTON_ZOOM) {
		windowing_toggle_zoom(task);
	} else {
		navigation_move_to_back(task);
	}
}

static void tap_title(struct window_drag *drag, struct task *task) {
	double now = wm_of(drag)->runtime->now_ms;
	bool second = drag->tapped_task == drag->task && now - drag->tapped_ms < DOUBLE_PRESS_MS;
	drag->tapped_task = second ? 0 : drag->task;
	drag->tapped_ms = now;
	if (second) {
		windowing_toggle_zoom(task);
	}
}

void window_drag_release(struct window_drag *drag) {
	struct task *task = dragged_task(drag);
	if (!task) {
		return;
	}
	if (drag->lagging) {
		follow(drag, task);
	}
	if (drag->grip.kind == GRIP_BUTTON) {
		release_button(drag, task);
	} else if (drag->grip.kind == GRIP_DIVIDER && drag->moved) {
		windowing_release_divider(task, divider_ratio(drag, task));
	} else if (drag->grip.kind == GRIP_MOVE && !drag->moved && !drag->pressed_window) {
		tap_title(drag, task);
	}
}

void window_drag_end(struct window_drag *drag) {
	drag->task = drag->pressed_window = 0;
	drag->lagging = false;
}

static void destroy(void *part) {
	struct window_drag *drag = part;
	if (drag->catch_up) {
		wl_event_source_remove(drag->catch_up);
	}
	hooks_finish(&drag->hooks);
	free(drag);
}

struct window_drag *window_drag_create(struct seat *seat) {
	struct window_drag *drag = xzalloc(sizeof(*drag));
	drag->seat = seat;
	hooks_add(&drag->hooks, &seat->server->events.settled, drag, handle_settled);
	server_own(seat->server, drag, destroy);
	return drag;
}
