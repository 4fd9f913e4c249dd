/* SPDX-License-Identifier: MIT */
#include "wayland/app.h"

#include "server/launch.h"
#include "server/loop.h"
#include "wayland/clients.h"
#include "wm/navigation.h"
#include "wm/task.h"
#include "wm/windowing.h"

static struct wl_client *client_of(const struct view *view) {
	return wl_resource_get_client(view->surface->resource);
}

struct start_request app_request(struct view *view, struct view *parent) {
	const struct config *config = view->server->config;
	view->draws_while_hidden = config_app_for(config, view->app_id).draw_while_hidden;
	struct start_request request = launch_apply_rules(
		config, view->app_id, clients_trust(client_of(view)) & TRUST_OVER_LOCK);
	request.title = view->title;
	request.source = view_activity(parent);
	request.placement = request.source ? PLACE_DIALOG : PLACE_NEW_TASK;
	return request;
}

struct activity *app_start(
	struct view *view, const struct start_request *request, pid_t pid, int width, int height) {
	struct server *server = view->server;
	struct activity *activity = NULL;
	if (request->placement == PLACE_NEW_TASK) {
		activity = launch_claim(server, client_of(view), pid, view->app_id);
	}
	/* The splash was for an ordinary task. One that is to be different starts afresh. */
	if (activity &&
		(request->translucent || request->launch_behind ||
			request->freeform != (activity->base.windowing_mode == MODE_FREEFORM))) {
		activity_finish(activity);
		activity = NULL;
	}
	if (activity) {
		activity_adopt(activity, request);
	} else {
		activity = activity_start(server->core->wm, request);
	}
	view_take_window(view, activity_add_window(activity, &view->window_client, width, height));
	if (request->placement != PLACE_HOME) {
		wl_signal_emit_mutable(&server->events.new_app, view);
	}
	return activity;
}

/* NULL for the launcher, whose place is fixed. */
static struct task *app_task(const struct view *view) {
	struct activity *activity = view_activity(view);
	struct task *task = activity && !activity->finishing ? task_of(&activity->base) : NULL;
	return task && !task->home ? task : NULL;
}

void app_set_fullscreen(struct view *view, bool fullscreen) {
	if (app_task(view) && !view_activity(view)->dialog) {
		activity_set_fullscreen(view_activity(view), fullscreen);
		server_settle(view->server);
	}
}

void app_set_maximized(struct view *view, bool maximized) {
	struct task *task = app_task(view);
	/* Changing the mode raises the task, so only one that is in sight may ask. */
	if (!task || !task->base.visible_requested || view_activity(view)->dialog) {
		return;
	}
	bool was_freeform = !box_empty(task->freeform_bounds) || app_request(view, NULL).freeform;
	if (task->base.windowing_mode == (maximized ? MODE_FREEFORM : MODE_FULLSCREEN) &&
		(maximized || was_freeform)) {
		windowing_set_mode(task, maximized ? MODE_FULLSCREEN : MODE_FREEFORM);
		server_settle(view->server);
	}
}

void app_minimize(struct view *view) {
	if (app_task(view)) {
		navigation_move_to_back(app_task(view));
		server_settle(view->server);
	}
}

void app_activate(struct view *view) {
	if (app_task(view) && !view->server->core->wm->locked) {
		navigation_move_to_front(view->window->base.parent);
		server_settle(view->server);
	}
}
