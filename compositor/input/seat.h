/* SPDX-License-Identifier: MIT */
/* The one seat. It always offers a keyboard, a pointer and touch, whatever is plugged in. */
#pragma once

#include <wlr/types/wlr_seat.h>

#include "server/server.h"

/* The one press at a time that gestures and window drags follow. All zeroes is none. */
struct press {
	const void *owner;
	struct box origin; /* its output in the layout */
	bool taken; /* by the shell, so no client hears more of it */
};

struct seat {
	struct server *server;
	struct wlr_seat *wlr;
	struct hooks hooks, backend_hooks, drag_hooks;
	struct wlr_cursor *cursor;

	struct key_delivery *keys;
	struct keyboards *keyboards;
	struct pointer *pointer;
	struct touch *touch;
	struct window_drag *window_drag;
	struct press press;
	struct list devices;

	double drag_x, drag_y; /* where the icon of a drag and drop is, in layout coordinates */
	pid_t last_pressed_pid; /* whose surface the user last clicked or touched */

	struct {
		struct wl_signal activity; /* any input */
		struct wl_signal focus; /* the wlr_surface that has the keyboard now, or NULL */
	} events;
};

/* The seat comes before the core, which needs its key sink, and the outputs after both. */
struct seat *seat_create(struct server *server);
struct key_sink *seat_key_sink(struct seat *seat);
void seat_attach_outputs(struct seat *seat);

/* Ends every gesture, touch, grab and drag. */
void seat_cancel_all(struct seat *seat);
/* It has the keyboard, or was the last to be clicked or touched. */
bool seat_is_in_use_by(const struct seat *seat, struct wl_client *client);
void seat_note_activity(struct seat *seat);
/* For events that come with no time of their own. */
uint32_t seat_now(void);
