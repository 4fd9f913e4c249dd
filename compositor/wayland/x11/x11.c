/* SPDX-License-Identifier: MIT */
/* The X server's life: it starts with the first X11 app, and again after it has ended. */
#include "wayland/x11/x11.h"

#include <stdlib.h>
#include <string.h>
#include <wlr/types/wlr_xcursor_manager.h>
#include <wlr/util/log.h>
#include <xcb/xtest.h>

#include "input/seat.h"
#include "wayland/clients.h"
#include "wayland/protocols.h"

static xcb_atom_t find_atom(xcb_connection_t *connection, const char *name) {
	xcb_intern_atom_reply_t *reply = xcb_intern_atom_reply(
		connection, xcb_intern_atom(connection, false, strlen(name), name), NULL);
	xcb_atom_t atom = reply ? reply->atom : XCB_ATOM_NONE;
	free(reply);
	return atom;
}

static void set_default_cursor(const struct x11 *x11) {
	const struct config_pointer *settings = &x11->server->config->pointer;
	struct wlr_xcursor_manager *theme = wlr_xcursor_manager_create(
		settings->cursor_theme[0] ? settings->cursor_theme : NULL, settings->cursor_size);
	struct wlr_xcursor *cursor = theme && wlr_xcursor_manager_load(theme, 1)
		? wlr_xcursor_manager_get_xcursor(theme, "default", 1)
		: NULL;
	if (cursor) {
		const struct wlr_xcursor_image *image = cursor->images[0];
		wlr_xwayland_set_cursor(x11->wlr, image->buffer, image->width * 4, image->width,
			image->height, (int)image->hotspot_x, (int)image->hotspot_y);
	}
	wlr_xcursor_manager_destroy(theme);
}

static void handle_ready(void *owner, void *data) {
	struct x11 *x11 = owner;
	xcb_connection_t *connection = wlr_xwayland_get_xwm_connection(x11->wlr);
	/* xcb owns this descriptor now, and wlroots 0.18 would close it a second time. */
	x11->wlr->server->wm_fd[0] = -1;
	/* wlroots blocks on replies, so an app that grabs the server would stall the compositor. */
	const xcb_query_extension_reply_t *xtest = xcb_get_extension_data(connection, &xcb_test_id);
	if (xtest && xtest->present) {
		xcb_test_grab_control(connection, true);
	}
	x11->dialog_type = find_atom(connection, "_NET_WM_WINDOW_TYPE_DIALOG");
	wlr_xwayland_set_seat(x11->wlr, x11->server->seat->wlr);
	set_default_cursor(x11);
}

static void handle_new_surface(void *x11, void *wlr) {
	x11_surface_create(x11, wlr);
}

static void handle_start(void *owner, void *data) {
	struct x11 *x11 = owner;
	clients_grant(x11->wlr->server->client, TRUST_XWAYLAND);
	wl_client_add_destroy_listener(x11->wlr->server->client, &x11->client_destroy);
}

static void open_display(struct x11 *x11) {
	x11->wlr = wlr_xwayland_create(x11->server->display, x11->server->compositor, true);
	if (!x11->wlr) {
		wlr_log(WLR_ERROR, "X11 apps cannot run; set xwayland = false to do without them");
		return;
	}
	hooks_add(&x11->wlr_hooks, &x11->wlr->server->events.start, x11, handle_start);
	hooks_add(&x11->wlr_hooks, &x11->wlr->events.ready, x11, handle_ready);
	hooks_add(&x11->wlr_hooks, &x11->wlr->events.new_surface, x11, handle_new_surface);
	setenv("DISPLAY", x11->wlr->display_name, 1);
}

static void close_display(struct x11 *x11) {
	hooks_finish(&x11->wlr_hooks);
	wlr_xwayland_destroy(x11->wlr);
	x11->wlr = NULL;
	unsetenv("DISPLAY");
	if (x11->revival) {
		wl_event_source_remove(x11->revival);
		x11->revival = NULL;
	}
}

/* wlroots gives up on a server that dies young, and would leave the next app hanging. */
static void revive(void *data) {
	struct x11 *x11 = data;
	const struct wlr_xwayland_server *xwayland = x11->wlr->server;
	x11->revival = NULL;
	if (!xwayland->client && !xwayland->x_fd_read_event[0]) {
		wlr_log(WLR_ERROR, "Xwayland has ended early; the next X11 app starts it again");
		close_display(x11);
		open_display(x11);
	}
}

static void handle_client_destroy(struct wl_listener *listener, void *data) {
	struct x11 *x11 = wl_container_of(listener, x11, client_destroy);
	wl_list_remove(&listener->link);
	if (!x11->revival) {
		x11->revival = wl_event_loop_add_idle(x11->server->loop, revive, x11);
	}
}

static void apply_config(void *owner, void *data) {
	struct x11 *x11 = owner;
	if (x11->server->config->general.xwayland && !x11->wlr) {
		open_display(x11);
	} else if (!x11->server->config->general.xwayland && x11->wlr) {
		close_display(x11);
	}
}

static void handle_focus(void *x11, void *surface) {
	x11_focus_follow(x11, surface);
}

static void handle_settled(void *x11, void *data) {
	x11_follow_layout(x11);
}

static void destroy(void *part) {
	struct x11 *x11 = part;
	hooks_finish(&x11->hooks);
	close_display(x11);
	x11_focus_finish(x11);
	list_finish(&x11->surfaces);
	list_finish(&x11->windows);
	list_finish(&x11->stack);
	free(x11);
}

void x11_create(struct server *server) {
	struct x11 *x11 = xzalloc(sizeof(*x11));
	x11->server = server;
	x11->client_destroy.notify = handle_client_destroy;
	x11_focus_init(x11);
	hooks_add(&x11->hooks, &server->events.reload, x11, apply_config);
	hooks_add(&x11->hooks, &server->events.settled, x11, handle_settled);
	hooks_add(&x11->hooks, &server->seat->events.focus, x11, handle_focus);
	server_own(server, x11, destroy);
	apply_config(x11, NULL);
}
