/* SPDX-License-Identifier: MIT */
/*
 * The X server routes keys again, by a focus of its own. Keys reach it by Wayland and the focus by
 * X11, and either could overtake the other. So a round trip goes before a change, for the keys that
 * belong to the old window, and another after it, for which the new window's keys wait.
 */
#include <stdlib.h>
#include <wlr/util/log.h>
#include <xcb/xcbext.h>

#include "input/seat.h"
#include "server/loop.h"
#include "wayland/clients.h"
#include "wayland/x11/x11.h"

/* Any call into xcb may take the reply off the socket, so no descriptor announces it. */
#define FIRST_POLL_MS 1
#define SLOWEST_POLL_MS 16
/* After this long the user has seen the window, and meant the keys for no other. */
#define UNRESPONSIVE_MS 250

static xcb_connection_t *connection_of(const struct x11 *x11) {
	return x11->wlr ? wlr_xwayland_get_xwm_connection(x11->wlr) : NULL;
}

static void set_phase(struct x11 *x11, enum x11_focus_phase phase) {
	struct x11_focus *focus = &x11->focus;
	xcb_connection_t *connection = connection_of(x11);
	if (connection && focus->phase != X11_FOCUS_STEADY) {
		xcb_discard_reply(connection, focus->request);
	}
	if (connection && phase != X11_FOCUS_STEADY) {
		focus->request = xcb_get_input_focus(connection).sequence;
		xcb_flush(connection);
	}
	focus->phase = phase;
	focus->poll_ms = phase == X11_FOCUS_STEADY ? 0 : FIRST_POLL_MS;
	wl_event_source_timer_update(focus->timer, focus->poll_ms);
}

static void give(struct x11 *x11) {
	struct x11_focus *focus = &x11->focus;
	if (focus->given) {
		x11_popups_dismiss(focus->given);
	}
	/* An app may have moved the focus among its windows, and one that refuses it takes none. */
	const struct x11_window *window;
	list_for_each (window, &x11->windows) {
		wlr_xwayland_surface_activate(window->wlr, false);
	}
	focus->given = focus->wanted;
	if (focus->given) {
		wlr_xwayland_surface_activate(focus->given->wlr, true);
	}
	set_phase(x11, X11_FOCUS_ARRIVING);
}

static void hold_keys_if_needed(const struct x11 *x11) {
	bool hold = x11->focus.has_keyboard && x11->focus.phase != X11_FOCUS_STEADY;
	seat_key_sink(x11->server->seat)->awaited = hold ? "Xwayland" : NULL;
}

static void drop_keys_if_unresponsive(const struct x11 *x11) {
	struct core *core = x11->server->core;
	if (core->keys.sink->awaited && core->keys.waiting.count > 0 &&
		core->runtime.now_ms - x11->focus.moved_ms >= UNRESPONSIVE_MS) {
		wlr_log(WLR_ERROR,
			"Xwayland does not answer; dropping the keys typed for its window");
		key_dispatcher_drop_all(&core->keys);
	}
}

static int poll_reply(void *data) {
	struct x11 *x11 = data;
	struct x11_focus *focus = &x11->focus;
	xcb_connection_t *connection = connection_of(x11);
	void *reply = NULL;
	if (connection && !xcb_poll_for_reply(connection, focus->request, &reply, NULL)) {
		focus->poll_ms = (int)fmin(2 * focus->poll_ms, SLOWEST_POLL_MS);
		wl_event_source_timer_update(focus->timer, focus->poll_ms);
		return 0;
	}
	free(reply);
	if (focus->phase == X11_FOCUS_LEAVING) {
		give(x11);
	} else {
		set_phase(x11, X11_FOCUS_STEADY);
	}
	hold_keys_if_needed(x11);
	server_settle(x11->server);
	return 0;
}

/* Any window leads to Xwayland's connection, and with none there is no focus to give. */
static void flush_keys(const struct x11 *x11) {
	const struct x11_window *window = list_at(&x11->windows, 0);
	if (window) {
		wl_client_flush(wl_resource_get_client(window->view.surface->resource));
	}
}

void x11_focus_follow(struct x11 *x11, struct wlr_surface *surface) {
	struct x11_focus *focus = &x11->focus;
	struct x11_window *window = x11_window_of_view(view_of_surface(surface));
	drop_keys_if_unresponsive(x11);
	focus->moved_ms = x11->server->core->runtime.now_ms;
	if (window != focus->wanted) {
		focus->wanted = window;
		if (window) {
			list_remove(&x11->windows, window);
			list_append(&x11->windows, window);
		}
		if (focus->phase == X11_FOCUS_STEADY && focus->has_keyboard) {
			flush_keys(x11);
			set_phase(x11, X11_FOCUS_LEAVING);
		} else if (focus->phase != X11_FOCUS_LEAVING) {
			give(x11);
		}
	}
	focus->has_keyboard = surface &&
		(clients_trust(wl_resource_get_client(surface->resource)) & TRUST_XWAYLAND);
	hold_keys_if_needed(x11);
}

void x11_focus_forget(struct x11 *x11, const struct x11_window *window) {
	struct x11_focus *focus = &x11->focus;
	focus->wanted = focus->wanted == window ? NULL : focus->wanted;
	focus->given = focus->given == window ? NULL : focus->given;
}

void x11_focus_init(struct x11 *x11) {
	x11->focus.timer = wl_event_loop_add_timer(x11->server->loop, poll_reply, x11);
}

void x11_focus_finish(struct x11 *x11) {
	wl_event_source_remove(x11->focus.timer);
}
