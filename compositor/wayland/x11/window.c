/* SPDX-License-Identifier: MIT */
/* A managed X11 window as an activity. */
#include <stdlib.h>
#include <wlr/util/edges.h>

#include "input/window_drag.h"
#include "output/outputs.h"
#include "server/limits.h"
#include "server/loop.h"
#include "wayland/app.h"
#include "wayland/x11/x11.h"
#include "wm/layout.h"

/* A hint that is not positive is absent. */
static int choose_length(int told, int own, int min, int max) {
	int length = told > 0 ? told : own;
	length = max > 0 && length > max ? max : length;
	return (int)clamp(length < min ? min : length, 1, MAX_WINDOW_SIZE);
}

/* Apps place their menus by where they believe they are, so that has to be true. */
static struct box wanted_box(const struct x11_window *window) {
	const struct wlr_xwayland_surface *wlr = window->wlr;
	xcb_size_hints_t hints = wlr->size_hints ? *wlr->size_hints : (xcb_size_hints_t){0};
	struct box box = {wlr->x, wlr->y,
		choose_length(
			window->config.width, window->own_width, hints.min_width, hints.max_width),
		choose_length(window->config.height, window->own_height, hints.min_height,
			hints.max_height)};
	const struct window *placed = window->view.window;
	const struct output *output = placed ? view_output(&window->view) : NULL;
	if (output) {
		struct box origin = output_layout_box(output);
		struct box bounds = placed->base.parent->bounds;
		struct rect place = layout_window_place(placed);
		box.x = (int)clamp(origin.x + bounds.x + place.x, INT16_MIN, INT16_MAX);
		box.y = (int)clamp(origin.y + bounds.y + place.y, INT16_MIN, INT16_MAX);
	}
	return box;
}

void x11_window_place(struct x11_window *window, bool always) {
	struct wlr_xwayland_surface *wlr = window->wlr;
	struct box box = wanted_box(window);
	if (always || !box_equal(box, (struct box){wlr->x, wlr->y, wlr->width, wlr->height})) {
		wlr_xwayland_surface_configure(
			wlr, (int16_t)box.x, (int16_t)box.y, box.width, box.height);
	}
}

static bool is_dialog(const struct x11_window *window) {
	const struct wlr_xwayland_surface *wlr = window->wlr;
	bool dialog = wlr->modal || !wlr_xwayland_or_surface_wants_focus(wlr);
	for (size_t i = 0; i < wlr->window_type_len; i++) {
		dialog |= wlr->window_type[i] == window->x11->dialog_type;
	}
	return dialog;
}

static bool has_fixed_size(const struct x11_window *window) {
	const xcb_size_hints_t *hints = window->wlr->size_hints;
	return hints && hints->min_width > 0 && hints->min_width == hints->max_width &&
		hints->min_height > 0 && hints->min_height == hints->max_height;
}

static struct start_request make_request(struct x11_window *window) {
	struct x11_window *parent = x11_find_parent(window->wlr);
	if (!parent && is_dialog(window)) {
		parent = x11_find_by_pid(window->x11, window->wlr->pid);
	}
	return app_request(&window->view, parent ? &parent->view : NULL);
}

static void start(struct x11_window *window) {
	struct start_request request = make_request(window);
	request.has_drawn = true;
	struct activity *activity = app_start(&window->view, &request, window->wlr->pid,
		window->config.width, window->config.height);
	activity->fullscreen = window->wlr->fullscreen && !activity->dialog;
}

/* X11 acknowledges nothing: a picture of the right size is the answer to a configure. */
static void handle_commit(void *owner, void *data) {
	struct x11_window *window = owner;
	struct view *view = &window->view;
	const struct wlr_surface_state *state = &view->surface->current;
	if (!view->surface->mapped) {
		return;
	}
	if (!view->window) {
		start(window);
	}
	bool fixed = has_fixed_size(window) && !window->config.fullscreen;
	view->server->core->wm->dirty |= view->window->fixed_size != fixed;
	view->window->fixed_size = fixed;
	view->window->draws_own_frame =
		window->wlr->decorations & WLR_XWAYLAND_SURFACE_DECORATIONS_NO_TITLE;
	struct box box = wanted_box(window);
	bool caught_up = state->width == box.width && state->height == box.height;
	view_commit(view, (struct wlr_box){0, 0, state->width, state->height}, caught_up);
	if (!caught_up) {
		view_send_frame_done(view);
	}
}

static void recheck(void *data) {
	struct x11_window *window = data;
	window->recheck = NULL;
	handle_commit(window, NULL);
}

static void recheck_soon(struct x11_window *window) {
	if (!window->recheck) {
		window->recheck =
			wl_event_loop_add_idle(window->x11->server->loop, recheck, window);
	}
}

static void tell_state(const struct x11_window *window) {
	const struct window_config *config = &window->config;
	struct wlr_xwayland_surface *wlr = window->wlr;
	wlr_xwayland_surface_set_fullscreen(wlr, config->fullscreen);
	wlr_xwayland_surface_set_maximized(wlr, !config->floating && config->width > 0);
	if (wlr->minimized && config->activated) {
		wlr_xwayland_surface_set_minimized(wlr, false);
	}
}

static void configure(struct view *view, const struct window_config *config, bool redraw) {
	struct x11_window *window = (struct x11_window *)view;
	window->config = *config;
	tell_state(window);
	x11_window_place(window, false);
	if (redraw) {
		recheck_soon(window); /* no commit comes if the size has stayed */
	}
}

static void close_window(struct view *view) {
	wlr_xwayland_surface_close(((struct x11_window *)view)->wlr);
}

static const struct view_impl view_impl = {
	.configure = configure,
	.close = close_window,
	.for_each_popup_surface = x11_popups_for_each,
	.popup_surface_at = x11_popups_surface_at,
};

struct x11_window *x11_window_of_view(struct view *view) {
	return view && view->impl == &view_impl ? (struct x11_window *)view : NULL;
}

static void handle_unmap(void *owner, void *data) {
	struct x11_window *window = owner;
	x11_popups_dismiss(window);
	view_leave(&window->view);
	server_settle(window->view.server);
}

static void handle_names(void *owner, void *data) {
	struct x11_window *window = owner;
	view_set_names(&window->view, window->wlr->class, window->wlr->title);
}

static void handle_request_fullscreen(void *owner, void *data) {
	struct x11_window *window = owner;
	if (window->view.window) {
		app_set_fullscreen(&window->view, window->wlr->fullscreen);
		tell_state(window);
	}
}

static void handle_request_maximize(void *owner, void *data) {
	struct x11_window *window = owner;
	if (window->view.window) {
		app_set_maximized(
			&window->view, window->wlr->maximized_horz && window->wlr->maximized_vert);
		tell_state(window);
	}
}

/* Only the app that has the keyboard may hand it on, and only to itself. */
static void handle_request_activate(void *owner, void *data) {
	struct x11_window *window = owner;
	const struct x11_window *focused = window->x11->focus.wanted;
	if (focused && focused->wlr->pid == window->wlr->pid) {
		app_activate(&window->view);
	}
}

static void handle_request_minimize(void *owner, void *data) {
	struct x11_window *window = owner;
	if (((struct wlr_xwayland_minimize_event *)data)->minimize) {
		wlr_xwayland_surface_set_minimized(window->wlr, true);
		app_minimize(&window->view);
	}
}

static void handle_request_move(void *view, void *data) {
	window_drag_request(view, WLR_EDGE_NONE);
}

static void handle_request_resize(void *view, void *data) {
	window_drag_request(view, ((struct wlr_xwayland_resize_event *)data)->edges);
}

/* Before its first picture, so that as few as possible are drawn at a size that is never shown. */
static void predict_size(struct x11_window *window) {
	struct wm *wm = window->x11->server->core->wm;
	struct start_request request = make_request(window);
	window->config = activity_predict_config(wm, &request);
	if (window->wlr->fullscreen && request.placement == PLACE_NEW_TASK) {
		window->config.fullscreen = true;
		window->config.width = wm->focused_display->base.bounds.width;
		window->config.height = wm->focused_display->base.bounds.height;
	} else if (has_fixed_size(window)) {
		window->config.width = window->config.height = 0;
	}
	x11_window_place(window, false);
}

struct x11_window *x11_window_create(struct x11 *x11, struct wlr_xwayland_surface *wlr) {
	struct x11_window *window = xzalloc(sizeof(*window));
	struct hooks *hooks = &window->hooks;
	view_init(&window->view, x11->server, &view_impl, wlr->surface);
	window->x11 = x11;
	window->wlr = wlr;
	window->own_width = wlr->width;
	window->own_height = wlr->height;
	list_insert(&x11->windows, 0, window);
	hooks_add(hooks, &wlr->surface->events.commit, window, handle_commit);
	hooks_add(hooks, &wlr->surface->events.unmap, window, handle_unmap);
	hooks_add(hooks, &wlr->events.set_title, window, handle_names);
	hooks_add(hooks, &wlr->events.set_class, window, handle_names);
	hooks_add(hooks, &wlr->events.request_fullscreen, window, handle_request_fullscreen);
	hooks_add(hooks, &wlr->events.request_maximize, window, handle_request_maximize);
	hooks_add(hooks, &wlr->events.request_minimize, window, handle_request_minimize);
	hooks_add(hooks, &wlr->events.request_activate, window, handle_request_activate);
	hooks_add(hooks, &wlr->events.request_move, window, handle_request_move);
	hooks_add(hooks, &wlr->events.request_resize, window, handle_request_resize);
	handle_names(window, NULL);
	predict_size(window);
	/* The picture can overtake the X11 message that says whose it is. */
	if (wlr_surface_has_buffer(wlr->surface)) {
		wlr_surface_map(wlr->surface);
		recheck_soon(window);
	}
	return window;
}

void x11_window_destroy(struct x11_window *window) {
	struct x11 *x11 = window->x11;
	handle_unmap(window, NULL);
	x11_focus_forget(x11, window);
	list_remove(&x11->windows, window);
	list_remove(&x11->stack, window);
	if (window->recheck) {
		wl_event_source_remove(window->recheck);
	}
	hooks_finish(&window->hooks);
	view_finish(&window->view);
	free(window);
}
