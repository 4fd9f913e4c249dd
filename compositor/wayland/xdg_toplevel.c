/* SPDX-License-Identifier: MIT */
#include "wayland/xdg_toplevel.h"

#include <stdlib.h>
#include <wlr/util/edges.h>

#include "input/window_drag.h"
#include "output/outputs.h"
#include "server/limits.h"
#include "server/loop.h"
#include "wayland/activity_protocol.h"
#include "wayland/app.h"
#include "wayland/clients.h"
#include "wayland/surfaces.h"
#include "wm/task.h"

#define ALL_EDGES (WLR_EDGE_TOP | WLR_EDGE_BOTTOM | WLR_EDGE_LEFT | WLR_EDGE_RIGHT)

static struct wl_client *client_of(const struct toplevel *toplevel) {
	return wl_resource_get_client(toplevel->xdg->resource);
}

static void configure(struct view *view, const struct window_config *config, bool redraw) {
	struct toplevel *toplevel = (struct toplevel *)view;
	struct wlr_xdg_toplevel *xdg = toplevel->xdg;
	bool has_edges = config->floating || config->width == 0;
	toplevel->config = *config;
	wlr_xdg_toplevel_set_bounds(xdg, config->max_width, config->max_height);
	wlr_xdg_toplevel_set_maximized(
		xdg, !has_edges && config->windowing_mode != MODE_FREEFORM && !config->fullscreen);
	if (wl_resource_get_version(xdg->resource) >= XDG_TOPLEVEL_STATE_TILED_LEFT_SINCE_VERSION) {
		wlr_xdg_toplevel_set_tiled(xdg, has_edges ? WLR_EDGE_NONE : ALL_EDGES);
	}
	wlr_xdg_toplevel_set_fullscreen(xdg, config->fullscreen);
	wlr_xdg_toplevel_set_activated(xdg, config->activated);
	wlr_xdg_toplevel_set_suspended(xdg, config->suspended && !view->draws_while_hidden);
	uint32_t serial = wlr_xdg_toplevel_set_size(xdg, config->width, config->height);
	if (redraw) {
		toplevel->redraw_serial = serial;
		toplevel->awaits_ack = true;
	}
}

static void close_toplevel(struct view *view) {
	wlr_xdg_toplevel_send_close(((struct toplevel *)view)->xdg);
}

static void for_each_popup_surface(
	struct view *view, wlr_surface_iterator_func_t iterator, void *data) {
	wlr_xdg_surface_for_each_popup_surface(
		((struct toplevel *)view)->xdg->base, iterator, data);
}

static struct wlr_surface *popup_surface_at(
	struct view *view, double x, double y, double *sx, double *sy) {
	return wlr_xdg_surface_popup_surface_at(((struct toplevel *)view)->xdg->base, x, y, sx, sy);
}

static const struct view_impl view_impl = {
	configure, close_toplevel, for_each_popup_surface, popup_surface_at};

static struct toplevel *toplevel_of(const struct wlr_xdg_toplevel *xdg) {
	return xdg ? xdg->base->surface->data : NULL;
}

struct toplevel *toplevel_from_resource(struct wl_resource *resource) {
	return toplevel_of(wlr_xdg_toplevel_from_resource(resource));
}

static bool has_fixed_size(const struct toplevel *toplevel) {
	const struct wlr_xdg_toplevel_state *state = &toplevel->xdg->current;
	return state->min_width > 0 && state->min_width == state->max_width &&
		state->min_height > 0 && state->min_height == state->max_height;
}

/* A client that says nothing has a frame if it has said where its window ends and that begins. */
static bool draws_own_frame(const struct toplevel *toplevel) {
	return toplevel->is_decorated_by_client ||
		(!toplevel->is_decorated_by_us &&
			!wlr_box_empty(&toplevel->xdg->base->current.geometry));
}

static struct task *freeform_task(const struct toplevel *toplevel) {
	const struct activity *activity = view_activity(&toplevel->view);
	return activity && !activity->dialog && activity->base.windowing_mode == MODE_FREEFORM
		? task_of(&activity->base)
		: NULL;
}

/* Returns false if it is a home screen for a display that has gone. */
static bool make_request(struct toplevel *toplevel, struct start_request *request) {
	struct toplevel *parent = toplevel_of(toplevel->xdg->parent);
	*request = app_request(&toplevel->view, parent ? &parent->view : NULL);
	if (toplevel->explicit_activity) {
		explicit_activity_fill_request(toplevel->explicit_activity, request);
	}
	request->freeform &= !toplevel->xdg->requested.maximized;
	if (toplevel->is_home) {
		request->placement = PLACE_HOME;
		request->translucent = request->launch_behind = request->show_when_locked = false;
		request->display = (struct display *)container_find(
			toplevel->view.server->core->wm->root, toplevel->home_display);
		return request->display && !request->display->base.doomed;
	}
	return true;
}

static void start(struct toplevel *toplevel, bool has_drawn) {
	struct start_request request;
	if (!make_request(toplevel, &request)) {
		close_toplevel(&toplevel->view);
		return;
	}
	request.has_drawn = has_drawn;
	struct activity *activity = app_start(&toplevel->view, &request,
		clients_pid(client_of(toplevel)), toplevel->config.width, toplevel->config.height);
	activity->window->fixed_size = has_fixed_size(toplevel);
	if (request.placement == PLACE_NEW_TASK && freeform_task(toplevel)) {
		freeform_task(toplevel)->freeform_bounds = toplevel->last_place;
	}
	activity->fullscreen =
		toplevel->xdg->requested.fullscreen && !activity->dialog && !toplevel->is_home;
	if (toplevel->explicit_activity) {
		explicit_activity_started(toplevel->explicit_activity, activity);
	}
}

/* The first configure has the final size, so the first picture is already right. */
static void send_first_configure(struct toplevel *toplevel) {
	struct server *server = toplevel->view.server;
	struct start_request request;
	if (!make_request(toplevel, &request)) {
		request.display = NULL;
	}
	struct window_config config = activity_predict_config(server->core->wm, &request);
	struct display *display =
		request.display ? request.display : server->core->wm->focused_display;
	if (toplevel->xdg->requested.fullscreen && request.placement == PLACE_NEW_TASK) {
		config.fullscreen = true;
		config.floating = false;
		config.width = display->base.bounds.width;
		config.height = display->base.bounds.height;
	}
	if (has_fixed_size(toplevel)) {
		config.width = config.height = 0;
	}
	struct output *output = outputs_find_by_display(server->outputs, display);
	if (output) {
		surfaces_prefer_output(toplevel->view.surface, output);
		/* Told only after its first frame, mpv 0.40 forgets this size and can abort. */
		wlr_surface_send_enter(toplevel->view.surface, output->wlr);
	}
	configure(&toplevel->view, &config, false);
}

static void handle_initial_commit(struct toplevel *toplevel) {
	toplevel->config = (struct window_config){0};
	toplevel->awaits_ack = false;
	view_set_names(&toplevel->view, toplevel->xdg->app_id, toplevel->xdg->title);
	wlr_xdg_toplevel_set_wm_capabilities(toplevel->xdg,
		WLR_XDG_TOPLEVEL_WM_CAPABILITIES_FULLSCREEN |
			WLR_XDG_TOPLEVEL_WM_CAPABILITIES_MAXIMIZE |
			WLR_XDG_TOPLEVEL_WM_CAPABILITIES_MINIMIZE);
	if (toplevel->explicit_activity && !toplevel->was_explicit) {
		toplevel->was_explicit = true;
		start(toplevel, false);
		server_settle(toplevel->view.server);
	} else {
		send_first_configure(toplevel);
	}
}

static void note_traits(struct toplevel *toplevel, struct window *window) {
	if (window->fixed_size != has_fixed_size(toplevel) ||
		window->draws_own_frame != draws_own_frame(toplevel)) {
		window->fixed_size = has_fixed_size(toplevel);
		window->draws_own_frame = draws_own_frame(toplevel);
		window->base.wm->dirty = true;
	}
}

/* With no geometry set, a subsurface that sticks out makes the window grow, and must not push it.
 */
static void keep_surface_in_place(const struct toplevel *toplevel, struct wlr_box geometry) {
	const struct view *view = &toplevel->view;
	struct task *task = freeform_task(toplevel);
	if (task && view->window->has_picture && !box_empty(task->freeform_bounds) &&
		wlr_box_empty(&toplevel->xdg->base->current.geometry) &&
		(geometry.x != view->geometry.x || geometry.y != view->geometry.y)) {
		double right = (double)geometry.x - view->geometry.x;
		double down = (double)geometry.y - view->geometry.y;
		struct box *bounds = &task->freeform_bounds;
		bounds->x = (int)clamp(bounds->x + right, -MAX_WINDOW_SIZE, MAX_WINDOW_SIZE);
		bounds->y = (int)clamp(bounds->y + down, -MAX_WINDOW_SIZE, MAX_WINDOW_SIZE);
		task->base.wm->dirty = true;
	}
}

static void handle_commit(void *owner, void *data) {
	struct toplevel *toplevel = owner;
	struct view *view = &toplevel->view;
	struct wlr_xdg_surface *base = toplevel->xdg->base;
	if (base->initial_commit) {
		handle_initial_commit(toplevel);
	}
	if (!view->surface->mapped) {
		return;
	}
	/* An ordinary toplevel joins with its first buffer, so that it holds nothing up before. */
	if (!view->window && !toplevel->was_explicit) {
		start(toplevel, true);
	}
	if (view->window) {
		note_traits(toplevel, view->window);
	}
	toplevel->awaits_ack &=
		(int32_t)(base->current.configure_serial - toplevel->redraw_serial) < 0;
	struct wlr_box geometry;
	wlr_xdg_surface_get_geometry(base, &geometry);
	keep_surface_in_place(toplevel, geometry);
	view_commit(view, geometry, !toplevel->awaits_ack);
}

static void leave(struct toplevel *toplevel) {
	const struct task *task = freeform_task(toplevel);
	toplevel->last_place = task ? task->freeform_bounds : (struct box){0};
	view_leave(&toplevel->view);
	if (toplevel->explicit_activity) {
		explicit_activity_lose_toplevel(toplevel->explicit_activity);
	}
	server_settle(toplevel->view.server);
}

static void handle_unmap(void *owner, void *data) {
	leave(owner);
}

static void handle_names(void *owner, void *data) {
	struct toplevel *toplevel = owner;
	view_set_names(&toplevel->view, toplevel->xdg->app_id, toplevel->xdg->title);
}

/* The protocol wants a configure in reply even to a refusal, but none before the initial commit. */
static void reply(struct toplevel *toplevel) {
	if (toplevel->xdg->base->initialized && !toplevel->view.window) {
		send_first_configure(toplevel);
	} else if (toplevel->xdg->base->initialized) {
		wlr_xdg_surface_schedule_configure(toplevel->xdg->base);
	}
}

static void handle_request_fullscreen(void *owner, void *data) {
	struct toplevel *toplevel = owner;
	app_set_fullscreen(&toplevel->view, toplevel->xdg->requested.fullscreen);
	reply(toplevel);
}

static void handle_request_maximize(void *owner, void *data) {
	struct toplevel *toplevel = owner;
	app_set_maximized(&toplevel->view, toplevel->xdg->requested.maximized);
	reply(toplevel);
}

static void handle_request_minimize(void *owner, void *data) {
	app_minimize(owner);
}

static void handle_request_move(void *owner, void *data) {
	window_drag_request(owner, WLR_EDGE_NONE);
}

static void handle_request_resize(void *owner, void *data) {
	window_drag_request(owner, ((struct wlr_xdg_toplevel_resize_event *)data)->edges);
}

/* Chromium's file chooser, for one, learns of its parent only after it has mapped. */
static bool should_become_dialog(const struct toplevel *toplevel) {
	const struct toplevel *parent = toplevel_of(toplevel->xdg->parent);
	const struct activity *activity = view_activity(&toplevel->view);
	const struct activity *source = parent ? view_activity(&parent->view) : NULL;
	return activity && source && !activity->dialog && !toplevel->was_explicit &&
		!toplevel->is_home && activity == activity->base.wm->resumed &&
		activity->base.windowing_mode == MODE_FULLSCREEN &&
		task_of(&source->base) != task_of(&activity->base);
}

static void handle_set_parent(void *owner, void *data) {
	struct toplevel *toplevel = owner;
	int depth = 0;
	for (const struct wlr_xdg_toplevel *above = toplevel->xdg->parent; above;
		above = above->parent) {
		depth++;
	}
	if (depth > MAX_NESTING_DEPTH) {
		wl_resource_post_error(toplevel->xdg->resource, XDG_TOPLEVEL_ERROR_INVALID_PARENT,
			"parents may nest at most %d deep", MAX_NESTING_DEPTH);
	} else if (!toplevel->view.window && !toplevel->was_explicit) {
		reply(toplevel);
	} else if (should_become_dialog(toplevel)) {
		view_activity(&toplevel->view)->no_animation = true;
		view_leave(&toplevel->view);
		send_first_configure(toplevel);
		handle_commit(toplevel, NULL);
		app_activate(&toplevel->view);
	}
}

static void handle_destroy(void *owner, void *data) {
	struct toplevel *toplevel = owner;
	leave(toplevel);
	clients_give_back(client_of(toplevel), QUOTA_WINDOWS);
	hooks_finish(&toplevel->hooks);
	view_finish(&toplevel->view);
	free(toplevel);
}

void toplevel_create(struct server *server, struct wlr_xdg_toplevel *xdg) {
	struct toplevel *toplevel = xzalloc(sizeof(*toplevel));
	struct wlr_surface *surface = xdg->base->surface;
	struct hooks *hooks = &toplevel->hooks;
	view_init(&toplevel->view, server, &view_impl, surface);
	toplevel->xdg = xdg;
	hooks_add(hooks, &surface->events.commit, toplevel, handle_commit);
	hooks_add(hooks, &surface->events.unmap, toplevel, handle_unmap);
	hooks_add(hooks, &xdg->events.set_title, toplevel, handle_names);
	hooks_add(hooks, &xdg->events.set_app_id, toplevel, handle_names);
	hooks_add(hooks, &xdg->events.set_parent, toplevel, handle_set_parent);
	hooks_add(hooks, &xdg->events.request_fullscreen, toplevel, handle_request_fullscreen);
	hooks_add(hooks, &xdg->events.request_maximize, toplevel, handle_request_maximize);
	hooks_add(hooks, &xdg->events.request_minimize, toplevel, handle_request_minimize);
	hooks_add(hooks, &xdg->events.request_move, toplevel, handle_request_move);
	hooks_add(hooks, &xdg->events.request_resize, toplevel, handle_request_resize);
	hooks_add(hooks, &xdg->events.destroy, toplevel, handle_destroy);
	clients_take(client_of(toplevel), QUOTA_WINDOWS);
}
