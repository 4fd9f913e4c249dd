/* SPDX-License-Identifier: MIT */
#include "input/touchpad.h"

#include <stdlib.h>
#include <wlr/types/wlr_cursor.h>
#include <wlr/types/wlr_pointer_gestures_v1.h>

#include "input/press.h"
#include "output/outputs.h"
#include "server/loop.h"

#define SHELL_FINGERS 3
/* In libinput's units, the travel that stands for the height of the screen. */
#define FULL_TRAVEL 600

struct touchpad {
	struct seat *seat;
	struct hooks hooks;
	struct wlr_pointer_gestures_v1 *clients;
	bool swiping; /* for the shell */
	double x, y, gain;
};

static void handle_swipe_begin(void *owner, void *data) {
	struct touchpad *touchpad = owner;
	struct seat *seat = touchpad->seat;
	const struct wlr_pointer_swipe_begin_event *event = data;
	const struct output *output = outputs_find_by_display(
		seat->server->outputs, seat->server->core->wm->focused_display);
	touchpad->swiping = event->fingers == SHELL_FINGERS && output;
	seat_note_activity(seat);
	if (!touchpad->swiping) {
		wlr_pointer_gestures_v1_send_swipe_begin(
			touchpad->clients, seat->wlr, event->time_msec, event->fingers);
		return;
	}
	struct box screen = output_layout_box(output);
	touchpad->x = screen.x + screen.width / 2.0;
	touchpad->y = screen.y + screen.height - 1;
	touchpad->gain = (double)screen.height / FULL_TRAVEL;
	struct hit hit = hit_test(seat->server, touchpad->x, touchpad->y);
	press_begin(seat, touchpad, SOURCE_TOUCHPAD, &hit);
	server_settle(seat->server);
}

static void handle_swipe_update(void *owner, void *data) {
	struct touchpad *touchpad = owner;
	const struct wlr_pointer_swipe_update_event *event = data;
	if (touchpad->swiping) {
		touchpad->x += event->dx * touchpad->gain;
		touchpad->y += event->dy * touchpad->gain;
		press_move(touchpad->seat, touchpad, touchpad->x, touchpad->y);
	} else {
		wlr_pointer_gestures_v1_send_swipe_update(touchpad->clients, touchpad->seat->wlr,
			event->time_msec, event->dx, event->dy);
	}
}

static void handle_swipe_end(void *owner, void *data) {
	struct touchpad *touchpad = owner;
	const struct wlr_pointer_swipe_end_event *event = data;
	if (touchpad->swiping) {
		press_end(touchpad->seat, touchpad, event->cancelled);
	} else {
		wlr_pointer_gestures_v1_send_swipe_end(
			touchpad->clients, touchpad->seat->wlr, event->time_msec, event->cancelled);
	}
}

static void handle_pinch_begin(void *owner, void *data) {
	const struct touchpad *touchpad = owner;
	const struct wlr_pointer_pinch_begin_event *event = data;
	wlr_pointer_gestures_v1_send_pinch_begin(
		touchpad->clients, touchpad->seat->wlr, event->time_msec, event->fingers);
}

static void handle_pinch_update(void *owner, void *data) {
	const struct touchpad *touchpad = owner;
	const struct wlr_pointer_pinch_update_event *event = data;
	wlr_pointer_gestures_v1_send_pinch_update(touchpad->clients, touchpad->seat->wlr,
		event->time_msec, event->dx, event->dy, event->scale, event->rotation);
}

static void handle_pinch_end(void *owner, void *data) {
	const struct touchpad *touchpad = owner;
	const struct wlr_pointer_pinch_end_event *event = data;
	wlr_pointer_gestures_v1_send_pinch_end(
		touchpad->clients, touchpad->seat->wlr, event->time_msec, event->cancelled);
}

static void handle_hold_begin(void *owner, void *data) {
	const struct touchpad *touchpad = owner;
	const struct wlr_pointer_hold_begin_event *event = data;
	wlr_pointer_gestures_v1_send_hold_begin(
		touchpad->clients, touchpad->seat->wlr, event->time_msec, event->fingers);
}

static void handle_hold_end(void *owner, void *data) {
	const struct touchpad *touchpad = owner;
	const struct wlr_pointer_hold_end_event *event = data;
	wlr_pointer_gestures_v1_send_hold_end(
		touchpad->clients, touchpad->seat->wlr, event->time_msec, event->cancelled);
}

static void destroy(void *part) {
	struct touchpad *touchpad = part;
	hooks_finish(&touchpad->hooks);
	free(touchpad);
}

void touchpad_create(struct seat *seat) {
	struct touchpad *touchpad = xzalloc(sizeof(*touchpad));
	struct wlr_cursor *cursor = seat->cursor;
	touchpad->seat = seat;
	touchpad->clients = wlr_pointer_gestures_v1_create(seat->server->display);
	hooks_add(&touchpad->hooks, &cursor->events.swipe_begin, touchpad, handle_swipe_begin);
	hooks_add(&touchpad->hooks, &cursor->events.swipe_update, touchpad, handle_swipe_update);
	hooks_add(&touchpad->hooks, &cursor->events.swipe_end, touchpad, handle_swipe_end);
	hooks_add(&touchpad->hooks, &cursor->events.pinch_begin, touchpad, handle_pinch_begin);
	hooks_add(&touchpad->hooks, &cursor->events.pinch_update, touchpad, handle_pinch_update);
	hooks_add(&touchpad->hooks, &cursor->events.pinch_end, touchpad, handle_pinch_end);
	hooks_add(&touchpad->hooks, &cursor->events.hold_begin, touchpad, handle_hold_begin);
	hooks_add(&touchpad->hooks, &cursor->events.hold_end, touchpad, handle_hold_end);
	server_own(seat->server, touchpad, destroy);
}
