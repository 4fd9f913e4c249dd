/* SPDX-License-Identifier: MIT */
#include "wm/task.h"

#include <string.h>

#include "wm/activity.h"
#include "wm/layout.h"
#include "wm/window.h"
#include "wm/wm.h"

struct task *task_create(struct container *parent) {
	struct task *task =
		container_create(parent->wm, CONTAINER_TASK, sizeof(*task), parent, LAYER_GROUP);
	task->base.organized = true;
	task->last_active = task->base.order;
	task->close_requested_ms = -NEVER;
	task->split_ratio = 0.5;
	return task;
}

void task_release(struct task *task) {
	layer_unref(task->divider);
	layer_unref(task->frame);
	if (task->base.wm->transient_launch) {
		message_send(task->base.wm->mailboxes,
			(struct message){.type = MESSAGE_TASK_REMOVED, .container = task->base.id});
	}
}

struct task *task_of(const struct container *container) {
	return (struct task *)container_ancestor(container, CONTAINER_TASK);
}

struct task *root_task_of(const struct container *container) {
	struct task *task = task_of(container);
	while (task && task->base.parent->type == CONTAINER_TASK) {
		task = (struct task *)task->base.parent;
	}
	return task;
}

struct activity *top_running_activity(const struct container *container) {
	if (container->type == CONTAINER_ACTIVITY) {
		struct activity *activity = (struct activity *)container;
		return activity->finishing || activity->no_display ? NULL : activity;
	}
	const struct container *child;
	list_for_each_reverse (child, &container->children) {
		struct activity *activity = top_running_activity(child);
		if (activity) {
			return activity;
		}
	}
	return NULL;
}

const char *task_app_id(const struct task *task) {
	if (task->home) {
		return top_running_activity(&task->base)->app_id;
	}
	const struct container *lowest = &task->base;
	while (lowest && lowest->type != CONTAINER_ACTIVITY) {
		/* The root of a split goes by the side in use. */
		bool split_root = lowest == &task->base && task->divider;
		lowest = split_root ? list_last(&lowest->children) : list_at(&lowest->children, 0);
	}
	return lowest ? ((const struct activity *)lowest)->app_id : "";
}

struct task *task_find_by_app_id(struct wm *wm, const char *app_id) {
	struct task *best = NULL;
	const struct window *window;
	list_for_each (window, &wm->windows) {
		const struct activity *activity = window_activity(window);
		if (!activity || activity->finishing || strcmp(activity->app_id, app_id) != 0) {
			continue;
		}
		struct task *task = task_of(&activity->base);
		if (!best || task->last_active > best->last_active) {
			best = task;
		}
	}
	return best;
}

/* Adds the windows that would show if the task were in front. Returns whether they cover it. */
static bool add_snapshot_windows(struct task_info *info, const struct container *container) {
	if (container->type == CONTAINER_ACTIVITY) {
		const struct activity *activity = top_running_activity(container);
		if (!activity || !activity->window || !activity->window->has_picture) {
			return false;
		}
		struct snapshot_window *window = xzalloc(sizeof(*window));
		window->layer = layer_ref(activity->window->base.layer);
		window->place = layout_snapshot_place(activity->window);
		window->place.x += container->bounds.x - info->bounds.x;
		window->place.y += container->bounds.y - info->bounds.y;
		list_insert(&info->windows, 0, window);
		return !activity->translucent;
	}
	const struct container *child;
	list_for_each_reverse (child, &container->children) {
		if (add_snapshot_windows(info, child) && container_fills_parent(child)) {
			return true;
		}
	}
	return false;
}

struct task_info *task_describe(const struct task *task) {
	const struct activity *top = top_running_activity(&task->base);
	struct task_info *info = xzalloc(sizeof(*info));
	info->id = task->base.id;
	info->app_id = xstrdup(task_app_id(task));
	info->title = xstrdup(top ? top->title : "");
	info->bounds = task->base.bounds;
	info->icon = task->icon;
	info->can_split = task->base.windowing_mode != MODE_SPLIT;
	add_snapshot_windows(info, &task->base);
	return info;
}
