/* SPDX-License-Identifier: MIT */
/* The X server routes input again by its own focus and stacking, so both follow the core's. */
#include <poll.h>
#include <stdlib.h>
#include <xcb/xcbext.h>

#include "server/loop.h"
#include "wayland/x11/x11.h"

/* Only an X server that hangs takes this long. */
#define FOCUS_TIMEOUT_MS 1000

/* Keys travel by Wayland and the focus by X11, and either could overtake the other. */
static void wait_for_server(xcb_connection_t *connection) {
	if (!connection) {
		return;
	}
	unsigned sequence = xcb_get_input_focus(connection).sequence;
	xcb_flush(connection);
	double deadline = monotonic_ms() + FOCUS_TIMEOUT_MS;
	struct pollfd readable = {.fd = xcb_get_file_descriptor(connection), .events = POLLIN};
	void *reply = NULL;
	while (!xcb_poll_for_reply(connection, sequence, &reply, NULL)) {
		double remaining = deadline - monotonic_ms();
		if (remaining <= 0) {
			xcb_discard_reply(connection, sequence);
			return;
		}
		poll(&readable, 1, (int)ceil(remaining));
	}
	free(reply);
}

void x11_follow_focus(struct x11 *x11, struct wlr_surface *surface) {
	struct x11_window *old = x11->focused;
	struct x11_window *window = x11_window_of_view(view_of_surface(surface));
	if (window == old) {
		return;
	}
	x11->focused = window;
	/* The keys that were typed before belong to the old window. */
	wl_client_flush(wl_resource_get_client((old ? old : window)->view.surface->resource));
	if (old) {
		wait_for_server(wlr_xwayland_get_xwm_connection(x11->wlr));
		x11_popups_dismiss(old);
	}
	/* An app may have moved the focus among its windows, and one that refuses it takes none. */
	const struct x11_window *other;
	list_for_each (other, &x11->windows) {
		wlr_xwayland_surface_activate(other->wlr, false);
	}
	if (window) {
		list_remove(&x11->windows, window);
		list_append(&x11->windows, window);
		wlr_xwayland_surface_activate(window->wlr, true);
		wait_for_server(wlr_xwayland_get_xwm_connection(x11->wlr));
	}
}

static void collect_in_sight(const struct container *container, struct list *windows) {
	struct x11_window *window = x11_window_of_view(view_of_layer(container->layer));
	if (window && container->parent->visible_requested) {
		list_append(windows, window);
	}
	const struct container *child;
	list_for_each (child, &container->children) {
		collect_in_sight(child, windows);
	}
}

void x11_follow_layout(struct x11 *x11) {
	if (x11->windows.count == 0) {
		return;
	}
	struct list stack = {0};
	collect_in_sight(x11->server->core->wm->root, &stack);
	bool out_of_order = false;
	struct x11_window *window;
	list_for_each (window, &stack) {
		x11_window_place(window, false);
		out_of_order |= window != list_at(&x11->stack, window_index);
		if (out_of_order && !wl_list_empty(&window->wlr->stack_link)) {
			wlr_xwayland_surface_restack(window->wlr, NULL, XCB_STACK_MODE_ABOVE);
		}
	}
	list_finish(&x11->stack);
	x11->stack = stack;
}
