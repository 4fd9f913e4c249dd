/* SPDX-License-Identifier: MIT */
#include "input/seat.h"

#include <stdlib.h>
#include <wlr/backend.h>
#include <wlr/backend/session.h>
#include <wlr/types/wlr_cursor.h>
#include <wlr/types/wlr_data_device.h>
#include <wlr/types/wlr_primary_selection.h>

#include "input/devices.h"
#include "input/key_delivery.h"
#include "input/keyboards.h"
#include "input/pointer.h"
#include "input/touch.h"
#include "input/window_drag.h"
#include "output/outputs.h"
#include "server/loop.h"
#include "wayland/clients.h"

uint32_t seat_now(void) {
	return (uint32_t)(uint64_t)monotonic_ms();
}

void seat_note_activity(struct seat *seat) {
	wl_signal_emit_mutable(&seat->events.activity, NULL);
}

bool seat_is_in_use_by(const struct seat *seat, struct wl_client *client) {
	const struct wlr_seat_client *focused = seat->wlr->keyboard_state.focused_client;
	return (focused && focused->client == client) ||
		clients_pid(client) == seat->last_pressed_pid;
}

void seat_cancel_all(struct seat *seat) {
	if (seat->wlr->drag) {
		wlr_data_source_destroy(seat->wlr->drag->source);
	}
	wlr_seat_keyboard_end_grab(seat->wlr);
	wlr_seat_pointer_end_grab(seat->wlr);
	wlr_seat_touch_end_grab(seat->wlr);
	window_drag_end(seat->window_drag);
	gestures_cancel(seat->server->core);
	touch_disown(seat->touch);
	pointer_cancel(seat->pointer);
	seat->last_pressed_pid = -1;
}

struct key_sink *seat_key_sink(struct seat *seat) {
	return key_delivery_sink(seat->keys);
}

static void handle_set_selection(void *owner, void *data) {
	const struct wlr_seat_request_set_selection_event *event = data;
	wlr_seat_set_selection(((struct seat *)owner)->wlr, event->source, event->serial);
}

static void handle_set_primary_selection(void *owner, void *data) {
	const struct wlr_seat_request_set_primary_selection_event *event = data;
	wlr_seat_set_primary_selection(((struct seat *)owner)->wlr, event->source, event->serial);
}

static void handle_request_drag(void *owner, void *data) {
	struct seat *seat = owner;
	const struct wlr_seat_request_start_drag_event *event = data;
	struct wlr_touch_point *point;
	if (wlr_seat_validate_pointer_grab_serial(seat->wlr, event->origin, event->serial)) {
		wlr_seat_start_pointer_drag(seat->wlr, event->drag, event->serial);
	} else if (wlr_seat_validate_touch_grab_serial(
			   seat->wlr, event->origin, event->serial, &point)) {
		wlr_seat_start_touch_drag(seat->wlr, event->drag, event->serial, point);
	} else if (event->drag->source) {
		wlr_data_source_destroy(event->drag->source);
	}
}

static void handle_drag_destroy(void *owner, void *data) {
	struct seat *seat = owner;
	hooks_finish(&seat->drag_hooks);
	outputs_damage_all(seat->server->outputs);
}

static void handle_start_drag(void *owner, void *data) {
	struct seat *seat = owner;
	hooks_finish(&seat->drag_hooks);
	hooks_add(&seat->drag_hooks, &((struct wlr_drag *)data)->events.destroy, seat,
		handle_drag_destroy);
}

static void handle_session_active(void *owner, void *data) {
	struct seat *seat = owner;
	seat_cancel_all(seat);
	server_settle(seat->server);
}

static void handle_backend_destroy(void *owner, void *data) {
	hooks_finish(&((struct seat *)owner)->backend_hooks);
}

static void destroy(void *part) {
	struct seat *seat = part;
	hooks_finish(&seat->hooks);
	hooks_finish(&seat->drag_hooks);
	list_finish(&seat->devices);
	wlr_cursor_destroy(seat->cursor);
	wlr_seat_destroy(seat->wlr);
	free(seat);
}

struct seat *seat_create(struct server *server) {
	struct seat *seat = xzalloc(sizeof(*seat));
	seat->server = server;
	seat->wlr = wlr_seat_create(server->display, "seat0");
	seat->cursor = wlr_cursor_create();
	seat->last_pressed_pid = -1;
	wl_signal_init(&seat->events.activity);
	wl_signal_init(&seat->events.focus);
	server_own(server, seat, destroy);
	wlr_seat_set_capabilities(seat->wlr,
		WL_SEAT_CAPABILITY_KEYBOARD | WL_SEAT_CAPABILITY_POINTER |
			WL_SEAT_CAPABILITY_TOUCH);
	hooks_add(
		&seat->hooks, &seat->wlr->events.request_set_selection, seat, handle_set_selection);
	hooks_add(&seat->hooks, &seat->wlr->events.request_set_primary_selection, seat,
		handle_set_primary_selection);
	hooks_add(&seat->hooks, &seat->wlr->events.request_start_drag, seat, handle_request_drag);
	hooks_add(&seat->hooks, &seat->wlr->events.start_drag, seat, handle_start_drag);
	hooks_add(&seat->backend_hooks, &server->backend->events.destroy, seat,
		handle_backend_destroy);
	if (server->session) {
		hooks_add(&seat->backend_hooks, &server->session->events.active, seat,
			handle_session_active);
	}
	seat->keys = key_delivery_create(seat);
	seat->keyboards = keyboards_create(seat);
	return seat;
}

void seat_attach_outputs(struct seat *seat) {
	wlr_cursor_attach_output_layout(seat->cursor, seat->server->outputs->layout);
	seat->window_drag = window_drag_create(seat);
	seat->pointer = pointer_create(seat);
	seat->touch = touch_create(seat);
	devices_watch(seat);
}
