/* SPDX-License-Identifier: MIT */
#include "wm/navigation.h"

#include "wm/lifecycle.h"
#include "wm/sync.h"
#include "wm/task.h"
#include "wm/window.h"
#include "wm/wm.h"

void navigation_raise(struct container *container) {
	struct wm *wm = container->wm;
	wm->focused_display = display_of(container);
	wm->focused_token = 0;
	for (; task_of(container); container = container->parent) {
		if (container->type == CONTAINER_TASK) {
			container_move_to_top(container);
			((struct task *)container)->last_active = container->order;
		} else if (container->type == CONTAINER_TASK_FRAGMENT) {
			container_move_to_top(container);
		}
	}
}

void navigation_move_to_front(struct container *container) {
	struct wm *wm = container->wm;
	struct task *root = root_task_of(container);
	if (!root || !top_running_activity(&root->base) || display_of(container)->base.doomed) {
		return;
	}
	if (root != display_top_task(display_of(container))) {
		struct transition *transition = controller_request(wm, TRANSIT_TO_FRONT);
		transition_collect(transition, &root->base);
		/* Recents would otherwise take it for the task that it is about to cover. */
		transition_find(transition, &root->base)->moved_to_top |=
			transition == wm->transient_launch;
	}
	navigation_raise(container);
}

void navigation_move_to_back(struct task *task) {
	struct task *root = root_task_of(&task->base);
	if (root->home) {
		return;
	}
	if (root->base.visible_requested) {
		transition_collect(controller_request(root->base.wm, TRANSIT_TO_BACK), &root->base);
	}
	container_move_to_bottom(&root->base);
}

bool navigation_go_home(struct wm *wm) {
	struct display *display = wm->focused_display;
	if (wm->locked && !display->occluded) {
		return true;
	}
	bool at_home = display_top_task(display) == display->home;
	navigation_move_to_front(&display->home->base);
	sync_hurry(wm, HURRY_OWN_MS);
	return !at_home;
}

static void close_activity(struct activity *activity) {
	struct window *window = activity->window;
	if (window && window->client && !activity_acknowledges(activity)) {
		window->client->close(window->client);
	} else if (!activity->windowless) {
		activity_finish(activity);
	}
}

static size_t count_running(const struct container *container) {
	if (container->type == CONTAINER_ACTIVITY) {
		return top_running_activity(container) != NULL;
	}
	size_t count = 0;
	const struct container *child;
	list_for_each (child, &container->children) {
		count += count_running(child);
	}
	return count;
}

bool navigation_go_back(struct wm *wm) {
	struct activity *front = lifecycle_front_activity(wm);
	if (!front) {
		return true;
	}
	struct task *task = task_of(&front->base);
	if (front->handles_back && front->client) {
		front->client->back(front->client);
	} else if (front->show_wallpaper) {
		return false;
	} else if (front->dialog ||
		(activity_acknowledges(front) && count_running(&task->base) > 1)) {
		close_activity(front);
	} else {
		navigation_move_to_back(task);
	}
	return true;
}

void navigation_previous_task(struct wm *wm) {
	if (wm->locked) {
		return;
	}
	struct list tasks = {0};
	display_recent_tasks(wm->focused_display, &tasks);
	struct task *current = root_task_of(&display_top_activity(wm->focused_display)->base);
	struct task *previous = list_at(&tasks, list_at(&tasks, 0) == current ? 1 : 0);
	if (previous) {
		navigation_move_to_front(&previous->base);
	}
	list_finish(&tasks);
}

void navigation_close(struct container *container) {
	if (container->type == CONTAINER_WINDOW) {
		container = container->parent;
	}
	if (container->type == CONTAINER_ACTIVITY) {
		task_of(container)->close_requested_ms = container->wm->runtime->now_ms;
		close_activity((struct activity *)container);
		return;
	}
	struct container *child;
	list_for_each_reverse (child, &container->children) {
		if (task_of(child)) {
			navigation_close(child);
		}
	}
}
