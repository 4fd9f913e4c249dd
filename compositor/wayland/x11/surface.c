/* SPDX-License-Identifier: MIT */
/* Follows each child of the root window, and makes it a window or a popup while it is mapped. */
#include <stdlib.h>
#include <wlr/util/log.h>

#include "server/limits.h"
#include "wayland/x11/x11.h"

struct x11_window *x11_find_parent(const struct wlr_xwayland_surface *wlr) {
	for (int depth = 0; (wlr = wlr->parent) && depth < MAX_NESTING_DEPTH; depth++) {
		const struct x11_surface *parent = wlr->data;
		if (parent->window && parent->window->view.window) {
			return parent->window;
		}
	}
	return NULL;
}

struct x11_window *x11_find_by_pid(const struct x11 *x11, pid_t pid) {
	struct x11_window *window;
	list_for_each_reverse (window, &x11->windows) {
		if (window->wlr->pid == pid && window->view.window) {
			break;
		}
	}
	return window;
}

static void handle_associate(void *owner, void *data) {
	struct x11_surface *surface = owner;
	if (surface->wlr->override_redirect) {
		surface->popup = x11_popup_create(surface->x11, surface->wlr);
	} else {
		surface->window = x11_window_create(surface->x11, surface->wlr);
	}
}

static void handle_dissociate(void *owner, void *data) {
	struct x11_surface *surface = owner;
	struct x11_window *window = surface->window;
	struct x11_popup *popup = surface->popup;
	surface->window = NULL;
	surface->popup = NULL;
	if (window) {
		x11_window_destroy(window);
	} else if (popup) {
		x11_popup_destroy(popup);
	}
}

static void handle_override_redirect(void *owner, void *data) {
	struct x11_surface *surface = owner;
	if (surface->wlr->surface) {
		handle_dissociate(surface, NULL);
		handle_associate(surface, NULL);
	}
}

static void handle_request_configure(void *owner, void *data) {
	struct x11_surface *surface = owner;
	const struct wlr_xwayland_surface_configure_event *event = data;
	int width = (int)clamp(event->width, 1, MAX_WINDOW_SIZE);
	int height = (int)clamp(event->height, 1, MAX_WINDOW_SIZE);
	struct x11_window *window = surface->window;
	if (!window) {
		wlr_xwayland_surface_configure(surface->wlr, event->x, event->y, width, height);
		return;
	}
	window->own_width = event->mask & XCB_CONFIG_WINDOW_WIDTH ? width : window->own_width;
	window->own_height = event->mask & XCB_CONFIG_WINDOW_HEIGHT ? height : window->own_height;
	/* Even a refusal is answered, or the app would wait. */
	x11_window_place(window, true);
}

static void handle_destroy(void *owner, void *data) {
	struct x11_surface *surface = owner;
	list_remove(&surface->x11->surfaces, surface);
	hooks_finish(&surface->hooks);
	free(surface);
}

/* All X11 apps share one Wayland connection, so the offender is cut off on the X11 side. */
static void enforce_limit(const struct x11 *x11, const struct wlr_xwayland_surface *wlr) {
	xcb_connection_t *connection = wlr_xwayland_get_xwm_connection(x11->wlr);
	uint32_t client_mask = ~xcb_get_setup(connection)->resource_id_mask;
	int count = 0;
	const struct x11_surface *other;
	list_for_each (other, &x11->surfaces) {
		count += ((other->wlr->window_id ^ wlr->window_id) & client_mask) == 0;
	}
	if (count == MAX_WINDOWS_PER_CLIENT + 1) {
		wlr_log(WLR_ERROR,
			"an X11 client may have at most %d windows; disconnecting pid %d",
			MAX_WINDOWS_PER_CLIENT, wlr->pid);
	}
	if (count > MAX_WINDOWS_PER_CLIENT) {
		xcb_kill_client(connection, wlr->window_id);
	}
}

void x11_surface_create(struct x11 *x11, struct wlr_xwayland_surface *wlr) {
	struct x11_surface *surface = xzalloc(sizeof(*surface));
	struct hooks *hooks = &surface->hooks;
	surface->x11 = x11;
	surface->wlr = wlr;
	wlr->data = surface;
	list_append(&x11->surfaces, surface);
	hooks_add(hooks, &wlr->events.associate, surface, handle_associate);
	hooks_add(hooks, &wlr->events.dissociate, surface, handle_dissociate);
	hooks_add(hooks, &wlr->events.set_override_redirect, surface, handle_override_redirect);
	hooks_add(hooks, &wlr->events.request_configure, surface, handle_request_configure);
	hooks_add(hooks, &wlr->events.destroy, surface, handle_destroy);
	enforce_limit(x11, wlr);
}
