/* SPDX-License-Identifier: MIT */
#include "input/press.h"

#include "input/window_drag.h"
#include "output/outputs.h"
#include "server/loop.h"
#include "wayland/clients.h"
#include "wayland/home_protocol.h"
#include "wm/focus_request.h"

static void give_focus(struct seat *seat, const struct hit *hit) {
	struct wm *wm = seat->server->core->wm;
	if (hit->view) {
		seat->last_pressed_pid =
			clients_pid(wl_resource_get_client(hit->surface->resource));
		focus_request_by_press(hit->view->window);
	} else if (wm->focused_display != hit->output->display) {
		wm->focused_display = hit->output->display;
		wm->dirty = true;
	}
}

bool press_begin(
	struct seat *seat, const void *owner, enum gesture_source source, const struct hit *hit) {
	struct press *press = &seat->press;
	if (press->owner || !hit->output) {
		return press->taken;
	}
	*press = (struct press){.owner = owner, .origin = output_layout_box(hit->output)};
	press->taken =
		gestures_press(seat->server->core, hit->output->display, source, hit->x, hit->y);
	if (!press->taken && source != SOURCE_TOUCHPAD) {
		window_drag_note_position(seat->window_drag, hit->x, hit->y);
		/* A split's divider ends in the middle of the gesture bar. */
		press->taken = seat->server->core->gestures.state != GESTURE_WATCHING_BAR &&
			window_drag_begin_at(seat->window_drag, hit, source == SOURCE_TOUCH);
		if (press->taken) {
			gestures_forget(seat->server->core);
		} else {
			give_focus(seat, hit);
		}
	}
	return press->taken;
}

bool press_move(struct seat *seat, const void *owner, double x, double y) {
	struct press *press = &seat->press;
	struct server *server = seat->server;
	if (press->owner != owner) {
		return press->taken && !window_drag_is_active(seat->window_drag);
	}
	x -= press->origin.x;
	y -= press->origin.y;
	press->taken |= window_drag_note_position(seat->window_drag, x, y) ||
		gestures_move(server->core, x, y);
	if (server->core->gestures.state == GESTURE_BACK) {
		outputs_damage_all(server->outputs);
	}
	if (press->taken) {
		server_settle(server);
	}
	return press->taken;
}

void press_end(struct seat *seat, const void *owner, bool cancelled) {
	struct server *server = seat->server;
	if (seat->press.owner != owner) {
		return;
	}
	seat->press = (struct press){0};
	if (!cancelled) {
		window_drag_release(seat->window_drag);
	}
	window_drag_end(seat->window_drag);
	if (server->core->gestures.state == GESTURE_BACK) {
		outputs_damage_all(server->outputs);
	}
	if (cancelled) {
		gestures_cancel(server->core);
	} else if (!gestures_release(server->core)) {
		home_protocol_send_reset(server->home);
	}
	server_settle(server);
}
