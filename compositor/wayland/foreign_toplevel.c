/* SPDX-License-Identifier: MIT */
/* Lists the apps for task bars, by both wlr-foreign-toplevel-management and the ext list. */
#include <stdlib.h>
#include <string.h>
#include <wlr/types/wlr_ext_foreign_toplevel_list_v1.h>
#include <wlr/types/wlr_foreign_toplevel_management_v1.h>

#include "output/outputs.h"
#include "server/loop.h"
#include "wayland/app.h"
#include "wayland/protocols.h"
#include "wm/navigation.h"

struct foreign_toplevels {
	struct hooks hooks;
	struct wlr_foreign_toplevel_manager_v1 *manager;
	struct wlr_ext_foreign_toplevel_list_v1 *list;
};

struct listed_app {
	struct view *view;
	struct hooks hooks;
	struct wlr_foreign_toplevel_handle_v1 *handle;
	struct wlr_ext_foreign_toplevel_handle_v1 *ext_handle;
};

static bool differs(const char *sent, const char *now) {
	return !sent || strcmp(sent, now) != 0;
}

static void update(void *owner, void *data) {
	struct listed_app *app = owner;
	struct view *view = app->view;
	struct wlr_foreign_toplevel_handle_v1 *handle = app->handle;
	if (differs(handle->title, view->title) || differs(handle->app_id, view->app_id)) {
		wlr_foreign_toplevel_handle_v1_set_title(handle, view->title);
		wlr_foreign_toplevel_handle_v1_set_app_id(handle, view->app_id);
		wlr_ext_foreign_toplevel_handle_v1_update_state(app->ext_handle,
			&(struct wlr_ext_foreign_toplevel_handle_v1_state){
				view->title, view->app_id});
	}
	const struct window_config *config = &view->window->config;
	wlr_foreign_toplevel_handle_v1_set_activated(handle, config->activated);
	wlr_foreign_toplevel_handle_v1_set_minimized(handle, config->suspended);
	wlr_foreign_toplevel_handle_v1_set_fullscreen(handle, config->fullscreen);
	wlr_foreign_toplevel_handle_v1_set_maximized(handle,
		view->window->configured && !config->floating &&
			config->windowing_mode != MODE_FREEFORM);

	const struct output *current = view_output(view);
	const struct output *output;
	list_for_each (output, &view->server->outputs->all) {
		if (output == current) {
			wlr_foreign_toplevel_handle_v1_output_enter(handle, output->wlr);
		} else {
			wlr_foreign_toplevel_handle_v1_output_leave(handle, output->wlr);
		}
	}
}

static void handle_activate(void *view, void *data) {
	app_activate(view);
}

static void handle_minimize(void *view, void *data) {
	if (((struct wlr_foreign_toplevel_handle_v1_minimized_event *)data)->minimized) {
		app_minimize(view);
	} else {
		app_activate(view);
	}
}

static void handle_maximize(void *view, void *data) {
	app_activate(view);
	app_set_maximized(
		view, ((struct wlr_foreign_toplevel_handle_v1_maximized_event *)data)->maximized);
}

static void handle_fullscreen(void *view, void *data) {
	app_activate(view);
	app_set_fullscreen(
		view, ((struct wlr_foreign_toplevel_handle_v1_fullscreen_event *)data)->fullscreen);
}

static void handle_close(void *owner, void *data) {
	struct view *view = owner;
	navigation_close(&view->window->base);
	server_settle(view->server);
}

static void handle_left(void *owner, void *data) {
	struct listed_app *app = owner;
	hooks_finish(&app->hooks);
	wlr_foreign_toplevel_handle_v1_destroy(app->handle);
	wlr_ext_foreign_toplevel_handle_v1_destroy(app->ext_handle);
	free(app);
}

static void handle_new_app(void *owner, void *data) {
	struct foreign_toplevels *toplevels = owner;
	struct view *view = data;
	struct listed_app *app = xzalloc(sizeof(*app));
	app->view = view;
	app->handle = wlr_foreign_toplevel_handle_v1_create(toplevels->manager);
	app->ext_handle = wlr_ext_foreign_toplevel_handle_v1_create(toplevels->list,
		&(struct wlr_ext_foreign_toplevel_handle_v1_state){view->title, view->app_id});
	hooks_add(&app->hooks, &view->events.changed, app, update);
	hooks_add(&app->hooks, &view->events.left, app, handle_left);
	hooks_add(&app->hooks, &app->handle->events.request_activate, view, handle_activate);
	hooks_add(&app->hooks, &app->handle->events.request_minimize, view, handle_minimize);
	hooks_add(&app->hooks, &app->handle->events.request_maximize, view, handle_maximize);
	hooks_add(&app->hooks, &app->handle->events.request_fullscreen, view, handle_fullscreen);
	hooks_add(&app->hooks, &app->handle->events.request_close, view, handle_close);
	update(app, NULL);
}

static void destroy(void *part) {
	struct foreign_toplevels *toplevels = part;
	hooks_finish(&toplevels->hooks);
	free(toplevels);
}

void foreign_toplevel_create(struct server *server) {
	struct foreign_toplevels *toplevels = xzalloc(sizeof(*toplevels));
	toplevels->manager = wlr_foreign_toplevel_manager_v1_create(server->display);
	toplevels->list = wlr_ext_foreign_toplevel_list_v1_create(server->display, 1);
	hooks_add(&toplevels->hooks, &server->events.new_app, toplevels, handle_new_app);
	server_own(server, toplevels, destroy);
}
