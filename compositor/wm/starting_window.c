/* SPDX-License-Identifier: MIT */
#include "wm/starting_window.h"

#include "wm/task.h"
#include "wm/window.h"
#include "wm/wm.h"

static void add(struct activity *activity, struct layer *layer, const char *label) {
	struct window *window = window_create(&activity->base, NULL, 0, 0);
	struct wm *wm = activity->base.wm;
	transaction_reparent(wm->pending, window->base.layer, NULL);
	layer_unref(window->base.layer);
	window->base.layer = layer;
	layer->container = window->base.id;
	layer->role = container_type_name(CONTAINER_WINDOW);
	container_set_label(&window->base, label);
	container_set_band(&window->base, 1, 1);
	window_set_draw_state(window, COMMIT_DRAW_PENDING);
	window_commit_finish_drawing(window);
	activity->starting_window = window;
}

void starting_window_add_splash(struct activity *activity) {
	if (!activity->starting_window) {
		add(activity,
			layer_create_text(activity->base.wm->runtime, LAYER_SPLASH, NULL,
				activity->app_id, activity->title),
			"splash");
	}
}

bool starting_window_add_snapshot(struct activity *activity) {
	const struct task *task = task_of(&activity->base);
	if (!activity->starting_window && !activity->translucent && !task->home &&
		!container_is_visible(&task->base)) {
		add(activity, layer_create_mirror(activity->window->base.layer), "snapshot");
	}
	return activity->starting_window != NULL;
}

static bool lacks_picture(const struct activity *activity) {
	return !activity->windowless && !activity->translucent &&
		!(activity->window && activity->window->has_picture);
}

void starting_windows_add_needed(struct container *container) {
	if (!container->visible_requested) {
		return;
	}
	if (container->type != CONTAINER_ACTIVITY) {
		struct container *child;
		list_for_each (child, &container->children) {
			starting_windows_add_needed(child);
		}
		return;
	}
	const struct task *task = task_of(container);
	bool task_comes_back =
		!container->wm->locked && !task->home && !container_is_visible(&task->base);
	if (lacks_picture((struct activity *)container) &&
		(container->visible || task_comes_back)) {
		starting_window_add_splash((struct activity *)container);
	}
}

void starting_windows_remove_unneeded(struct wm *wm) {
	struct window *window;
	list_for_each_reverse (window, &wm->windows) {
		struct activity *activity = window_activity(window);
		if (!activity || activity->starting_window != window || !activity->window ||
			activity->window->draw_state != HAS_DRAWN) {
			continue;
		}
		/* The shell fades a splash out, so it takes the layer over from the container. */
		struct layer *layer = window->base.layer;
		if (layer->kind == LAYER_SPLASH && layer->shown) {
			layer->container = 0;
			layer->role = "splash";
			layer->temporary = layer->retired = true;
			window->base.layer = NULL;
			message_send(wm->mailboxes,
				(struct message){
					.type = MESSAGE_REMOVE_STARTING_WINDOW, .layer = layer});
		}
		container_destroy(&window->base);
	}
}
