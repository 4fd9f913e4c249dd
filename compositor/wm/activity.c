/* SPDX-License-Identifier: MIT */
#include "wm/activity.h"

#include <stdlib.h>

#include "wm/lifecycle.h"
#include "wm/task.h"
#include "wm/unknown_visibility.h"
#include "wm/window.h"
#include "wm/wm.h"

struct activity *activity_create(struct container *parent, const char *app_id, const char *title) {
	struct activity *activity = container_create(
		parent->wm, CONTAINER_ACTIVITY, sizeof(*activity), parent, LAYER_GROUP);
	activity_set_names(activity, app_id, title);
	return activity;
}

void activity_release(struct activity *activity) {
	lifecycle_forget(activity);
	if (activity->client) {
		activity->client->destroyed(activity->client);
	}
	layer_unref(activity->backdrop);
	free(activity->app_id);
	free(activity->title);
}

void activity_set_names(struct activity *activity, const char *app_id, const char *title) {
	replace_string(&activity->app_id, app_id);
	replace_string(&activity->title, title);
	const char *label = activity->title[0] ? activity->title : activity->app_id;
	container_set_label(&activity->base, label);
	if (activity->window) {
		container_set_label(&activity->window->base, label);
	}
	struct task *task = task_of(&activity->base);
	if (!task->home) {
		container_set_label(&task->base, task_app_id(task));
	}
	task->base.wm->dirty |= task->frame != NULL;
}

void activity_set_fullscreen(struct activity *activity, bool fullscreen) {
	activity->fullscreen = fullscreen;
	activity->base.wm->dirty = true;
}

bool activity_acknowledges(const struct activity *activity) {
	return activity->client && activity->client->set_state;
}

void activity_finish(struct activity *activity) {
	if (activity->finishing) {
		return;
	}
	struct container *container = &activity->base;
	activity->finishing = true;
	container->doomed = true;
	container->wm->dirty = true;
	unknown_visibility_forget(activity);
	if (!container->visible_requested) {
		return;
	}
	struct transition *transition = controller_request(container->wm, TRANSIT_CLOSE);
	while (container_ancestor(container, CONTAINER_TASK) && !top_running_activity(container)) {
		transition_collect_existence_change(transition, container);
		container = container->parent;
	}
}

void activity_lose_client(struct activity *activity) {
	activity->client = NULL;
	if (activity->state == STATE_PAUSING) {
		lifecycle_complete_pause(activity->base.wm);
	}
	activity_finish(activity);
}

const char *activity_state_name(enum activity_state state) {
	static const char *const names[] = {
		[STATE_INITIALIZING] = "initializing",
		[STATE_STARTED] = "started",
		[STATE_RESUMED] = "resumed",
		[STATE_PAUSING] = "pausing",
		[STATE_PAUSED] = "paused",
		[STATE_STOPPED] = "stopped",
		[STATE_DESTROYED] = "destroyed",
	};
	return names[state];
}
