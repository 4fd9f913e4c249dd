/* SPDX-License-Identifier: MIT */
#include "wm/layout.h"

#include "wm/activity.h"
#include "wm/display.h"
#include "wm/freeform.h"
#include "wm/task.h"
#include "wm/wm.h"

bool layout_splits_across(struct box box) {
	return box.width >= box.height;
}

static struct box split_side(struct box box, double ratio, int gap, int side) {
	bool across = layout_splits_across(box);
	int *start = across ? &box.x : &box.y;
	int *length = across ? &box.width : &box.height;
	int first = (int)fmax(1, round(*length * ratio - gap / 2.0));
	if (side == 0) {
		*length = first;
	} else {
		*start += first + gap;
		*length = (int)fmax(1, *length - first - gap);
	}
	return box;
}

struct box layout_divider(const struct container *split_root) {
	struct box box = split_side(split_root->bounds,
		((const struct task *)split_root)->split_ratio, DIVIDER_WIDTH, 0);
	return layout_splits_across(split_root->bounds)
		? (struct box){box.x + box.width, box.y, DIVIDER_WIDTH, box.height}
		: (struct box){box.x, box.y + box.height, box.width, DIVIDER_WIDTH};
}

static bool has_both_sides(const struct container *container) {
	bool taken[2] = {false, false};
	const struct container *child;
	list_for_each (child, &container->children) {
		taken[child->side] |=
			child->type != CONTAINER_ACTIVITY && top_running_activity(child);
	}
	return taken[0] && taken[1];
}

static void lay_out(struct container *container, struct box bounds, bool by_client) {
	if (!box_equal(bounds, container->bounds)) {
		if (container->visible_requested && !by_client) {
			transition_collect(
				controller_request(container->wm, TRANSIT_CHANGE), container);
		}
		container->bounds = bounds;
	}
	if (container->type == CONTAINER_ACTIVITY) {
		return;
	}
	bool shared = has_both_sides(container);
	const struct task *split_root =
		container->type == CONTAINER_TASK && ((struct task *)container)->divider
		? (struct task *)container
		: NULL;
	struct container *child;
	list_for_each (child, &container->children) {
		if (!top_running_activity(child)) {
			continue; /* it closes where it was */
		}
		child->windowing_mode = container->windowing_mode;
		struct box share = split_root
			? split_side(bounds, split_root->split_ratio, DIVIDER_WIDTH, child->side)
			: split_side(bounds, 0.5, 0, child->side);
		lay_out(child, shared ? share : bounds, by_client);
	}
}

static void lay_out_root_task(const struct display *display, struct task *task) {
	const struct activity *top = top_running_activity(&task->base);
	if (!top) {
		return;
	}
	bool by_client = false;
	struct box bounds = display->usable;
	if (top->fullscreen && task->base.windowing_mode != MODE_SPLIT) {
		bounds = display->base.bounds;
	} else if (task->base.windowing_mode == MODE_FREEFORM) {
		bounds = freeform_lay_out(task, &by_client);
	}
	lay_out(&task->base, bounds, by_client);
}

void layout_update(struct wm *wm) {
	struct display *display;
	list_for_each (display, &wm->root->children) {
		struct task *task;
		list_for_each (task, &display->area->children) {
			lay_out_root_task(display, task);
		}
		struct container *token;
		list_for_each (token, &display->base.children) {
			if (token->priority == STRATUM_KEYGUARD) {
				token->bounds = display->base.bounds;
			}
		}
	}
}

/* What a window may cover. A freeform task's dialog may be larger than the task. */
static struct box window_area(const struct window *window) {
	const struct activity *activity = window_activity(window);
	const struct container *token = window->base.parent;
	bool free = activity && token->windowing_mode == MODE_FREEFORM && !activity->fullscreen;
	return free ? display_of(token)->usable : token->bounds;
}

struct window_config layout_window_config(const struct window *window) {
	const struct container *token = window->base.parent;
	const struct activity *activity = window_activity(window);
	struct box area = window_area(window);
	struct window_config config = {
		.width = token->bounds.width,
		.height = token->bounds.height,
		.max_width = area.width,
		.max_height = area.height,
		.windowing_mode = token->windowing_mode,
	};
	if (!activity) {
		return config;
	}
	bool freeform = token->windowing_mode == MODE_FREEFORM && !activity->fullscreen;
	config.activated = activity->state == STATE_RESUMED ||
		(activity->state == STATE_INITIALIZING && !activity->launch_behind);
	config.suspended = activity->state == STATE_STOPPED;
	config.fullscreen = activity->fullscreen;
	config.floating = activity->dialog || freeform;

	const struct task *task = task_of(token);
	bool fills_freeform = freeform && box_equal(token->bounds, task->base.bounds);
	if (activity->dialog || window->fixed_size || (fills_freeform && !task->freeform_sized)) {
		/* Once it has been asked to shrink it stays asked, or it would grow back. */
		bool too_large = !window->fixed_size && activity->dialog &&
			(window->content_width > area.width ||
				window->content_height > area.height || window->config.width > 0);
		config.width = too_large ? (int)fmin(window->content_width, area.width) : 0;
		config.height = too_large ? (int)fmin(window->content_height, area.height) : 0;
	} else if (fills_freeform) {
		config.width = task->freeform_bounds.width;
		config.height = task->freeform_bounds.height;
	}
	return config;
}

struct rect layout_window_place(const struct window *window) {
	const struct container *token = window->base.parent;
	const struct activity *activity = window_activity(window);
	struct rect place = {0, 0, window->content_width, window->content_height};
	if (!activity || activity->starting_window == window || place.width <= 0 ||
		place.height <= 0) {
		return (struct rect){0, 0, token->bounds.width, token->bounds.height};
	}
	if (window->redraw_pending && !activity->dialog && !window->fixed_size) {
		return place; /* it has not caught up, so it is clipped */
	}
	if (token->windowing_mode == MODE_FREEFORM && !activity->dialog && !activity->fullscreen) {
		return place;
	}
	struct box area = window_area(window);
	double scale = fmin(1, fmin(area.width / place.width, area.height / place.height));
	place.width *= scale;
	place.height *= scale;
	double left = area.x - token->bounds.x;
	double top = area.y - token->bounds.y;
	place.x = floor(clamp((token->bounds.width - place.width) / 2, left,
		fmax(left, left + area.width - place.width)));
	place.y = floor(clamp((token->bounds.height - place.height) / 2, top,
		fmax(top, top + area.height - place.height)));
	return place;
}

struct rect layout_snapshot_place(const struct window *window) {
	struct box bounds = window->base.parent->bounds;
	return window->redraw_pending && window->config.width > 0
		? (struct rect){0, 0, bounds.width, bounds.height}
		: layout_window_place(window);
}
