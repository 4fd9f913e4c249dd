/* SPDX-License-Identifier: MIT */
#include "messages/transition_info.h"

#include <stdlib.h>

void task_info_destroy(struct task_info *task) {
	if (!task) {
		return;
	}
	struct snapshot_window *window;
	list_for_each (window, &task->windows) {
		layer_unref(window->layer);
		free(window);
	}
	list_finish(&task->windows);
	free(task->app_id);
	free(task->title);
	free(task);
}

void transition_info_destroy(struct transition_info *info) {
	if (!info) {
		return;
	}
	struct change *change;
	list_for_each (change, &info->changes) {
		layer_unref(change->leash);
		task_info_destroy(change->task);
		free(change);
	}
	struct transition_root *root;
	list_for_each (root, &info->roots) {
		layer_unref(root->leash);
		free(root);
	}
	struct task_info *task;
	list_for_each (task, &info->recent_tasks) {
		task_info_destroy(task);
	}
	list_finish(&info->changes);
	list_finish(&info->roots);
	list_finish(&info->recent_tasks);
	free(info);
}

struct transition_root *transition_info_root(const struct transition_info *info, uint32_t display) {
	struct transition_root *root;
	list_for_each (root, &info->roots) {
		if (root->display == display) {
			break;
		}
	}
	return root;
}

bool transition_type_is_opening(enum transition_type type) {
	return type == TRANSIT_OPEN || type == TRANSIT_TO_FRONT;
}

bool transition_type_is_closing(enum transition_type type) {
	return type == TRANSIT_CLOSE || type == TRANSIT_TO_BACK;
}

bool change_is_independent(const struct change *change) {
	if (change->parent && change->mode == TRANSIT_CHANGE) {
		return false;
	}
	for (const struct change *above = change->parent; above; above = above->parent) {
		if (above->mode != TRANSIT_CHANGE) {
			return false;
		}
	}
	return true;
}

bool change_is_order_only(const struct change *change) {
	return change->mode == TRANSIT_CHANGE && (change->flags & CHANGE_MOVED_TO_TOP) &&
		box_equal(change->start_bounds, change->end_bounds);
}

const char *transition_type_name(enum transition_type type) {
	static const char *const names[] = {
		[TRANSIT_OPEN] = "open",
		[TRANSIT_CLOSE] = "close",
		[TRANSIT_TO_FRONT] = "to_front",
		[TRANSIT_TO_BACK] = "to_back",
		[TRANSIT_CHANGE] = "change",
		[TRANSIT_KEYGUARD_OCCLUDE] = "keyguard_occlude",
		[TRANSIT_KEYGUARD_UNOCCLUDE] = "keyguard_unocclude",
		[TRANSIT_SLEEP] = "sleep",
	};
	return names[type];
}

const char *container_type_name(enum container_type type) {
	static const char *const names[] = {
		[CONTAINER_ROOT] = "root",
		[CONTAINER_DISPLAY] = "display",
		[CONTAINER_TASK_DISPLAY_AREA] = "task_display_area",
		[CONTAINER_TASK] = "task",
		[CONTAINER_TASK_FRAGMENT] = "task_fragment",
		[CONTAINER_ACTIVITY] = "activity",
		[CONTAINER_WALLPAPER] = "wallpaper",
		[CONTAINER_TOKEN] = "window_token",
		[CONTAINER_WINDOW] = "window",
	};
	return names[type];
}
