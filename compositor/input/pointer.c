/* SPDX-License-Identifier: MIT */
#include "input/pointer.h"

#include <linux/input-event-codes.h>
#include <stdlib.h>
#include <wlr/types/wlr_cursor.h>
#include <wlr/types/wlr_data_device.h>
#include <wlr/types/wlr_relative_pointer_v1.h>

#include "input/constraints.h"
#include "input/cursor_image.h"
#include "input/grip.h"
#include "input/press.h"
#include "input/touchpad.h"
#include "output/outputs.h"
#include "server/loop.h"
#include "shell/recents_input.h"

/* How far a touchpad scrolls for one card of the overview; a wheel takes one notch. */
#define SCROLL_PER_CARD 60

struct pointer {
	struct seat *seat;
	struct hooks hooks;
	struct cursor_image *image;
	struct constraints *constraints;
	struct wlr_relative_pointer_manager_v1 *relative;
	bool in_use; /* it has moved since the last touch */
	int buttons_down;
	struct list pressers; /* the devices that have pressed one since all were up */
	struct anchor anchor; /* of the surface that the first of them went down on */
	double sx, sy;
	double overview_scroll;
	struct wl_event_source *refresh;
};

static bool overview_is_open(const struct pointer *pointer) {
	return pointer->seat->server->core->recents.phase != RECENTS_IDLE;
}

static void clear_focus(struct pointer *pointer) {
	if (pointer->seat->wlr->pointer_state.focused_surface || pointer->seat->wlr->drag) {
		wlr_seat_pointer_notify_clear_focus(pointer->seat->wlr);
	}
}

/* Returns whether the client was told anything. */
static bool update_focus(struct pointer *pointer, uint32_t time, bool moved) {
	struct seat *seat = pointer->seat;
	struct wlr_surface *surface = seat->wlr->pointer_state.focused_surface;
	struct wlr_surface *before = seat->wlr->drag ? seat->wlr->drag->focus : surface;
	double sx = (seat->cursor->x - pointer->anchor.x) / pointer->anchor.scale;
	double sy = (seat->cursor->y - pointer->anchor.y) / pointer->anchor.scale;
	struct grip grip = {0};
	/* While a button is down the surface keeps the pointer, unless a menu or drag takes over.
	 */
	if (pointer->buttons_down == 0 || wlr_seat_pointer_has_grab(seat->wlr)) {
		struct hit hit = hit_test(seat->server, seat->cursor->x, seat->cursor->y);
		surface = overview_is_open(pointer) ? NULL : hit.surface;
		if (!hit.surface && !overview_is_open(pointer)) {
			grip = grip_at(seat->server, &hit, false);
		}
		sx = hit.sx;
		sy = hit.sy;
		pointer->anchor = anchor_from_hit(&hit, seat->cursor->x, seat->cursor->y);
	}
	if (!surface) {
		clear_focus(pointer);
		cursor_image_show(pointer->image, grip_cursor_name(&grip));
		return before != NULL;
	}
	bool shifted = moved || surface != before || sx != pointer->sx || sy != pointer->sy;
	pointer->sx = sx;
	pointer->sy = sy;
	if (shifted) {
		wlr_seat_pointer_notify_enter(seat->wlr, surface, sx, sy);
		wlr_seat_pointer_notify_motion(seat->wlr, time, sx, sy);
	}
	return shifted;
}

static void move_by(
	struct pointer *pointer, struct wlr_pointer_motion_event event, bool accelerated) {
	struct seat *seat = pointer->seat;
	seat_note_activity(seat);
	pointer->in_use = true;
	cursor_image_set_hidden(pointer->image, false);
	wlr_relative_pointer_manager_v1_send_relative_motion(pointer->relative, seat->wlr,
		(uint64_t)event.time_msec * 1000, event.delta_x, event.delta_y,
		accelerated ? event.unaccel_dx : event.delta_x,
		accelerated ? event.unaccel_dy : event.delta_y);
	if (!constraints_limit(pointer->constraints, pointer->sx, pointer->sy, &event.delta_x,
		    &event.delta_y)) {
		return;
	}
	wlr_cursor_move(seat->cursor, &event.pointer->base, event.delta_x, event.delta_y);
	seat->drag_x = seat->cursor->x;
	seat->drag_y = seat->cursor->y;
	if (seat->wlr->drag) {
		outputs_damage_all(seat->server->outputs);
	} else if (press_move(seat, pointer, seat->cursor->x, seat->cursor->y)) {
		clear_focus(pointer);
		return;
	}
	update_focus(pointer, event.time_msec, true);
	constraints_update(pointer->constraints);
}

static void handle_motion(void *pointer, void *data) {
	move_by(pointer, *(struct wlr_pointer_motion_event *)data, true);
}

static void handle_motion_absolute(void *owner, void *data) {
	struct pointer *pointer = owner;
	struct wlr_cursor *cursor = pointer->seat->cursor;
	const struct wlr_pointer_motion_absolute_event *event = data;
	double x = event->x;
	double y = event->y;
	layout_point_from_device(cursor, &event->pointer->base, &x, &y);
	if (isfinite(x) && isfinite(y)) {
		move_by(pointer,
			(struct wlr_pointer_motion_event){.pointer = event->pointer,
				.time_msec = event->time_msec,
				.delta_x = x - cursor->x,
				.delta_y = y - cursor->y},
			false);
	}
}

static void handle_button(void *owner, void *data) {
	struct pointer *pointer = owner;
	struct seat *seat = pointer->seat;
	const struct wlr_pointer_button_event *event = data;
	bool pressed = event->state == WL_POINTER_BUTTON_STATE_PRESSED;
	if (!pressed && pointer->buttons_down == 0) {
		return; /* its press was cancelled */
	}
	seat_note_activity(seat);
	pointer->in_use = true;
	if (pressed && pointer->buttons_down == 0) {
		update_focus(pointer, event->time_msec, false);
		struct hit hit = hit_test(seat->server, seat->cursor->x, seat->cursor->y);
		press_begin(seat, pointer, SOURCE_POINTER, &hit);
	}
	if (pointer->buttons_down == 0) {
		list_finish(&pointer->pressers);
	}
	if (pressed && !list_contains(&pointer->pressers, &event->pointer->base)) {
		list_append(&pointer->pressers, &event->pointer->base);
	}
	pointer->buttons_down += pressed ? 1 : -1;
	if (seat->press.taken) {
		clear_focus(pointer);
	}
	/* With no surface focused this only keeps wlroots' count right, and ends a menu's grab. */
	wlr_seat_pointer_notify_button(seat->wlr, event->time_msec, event->button, event->state);
	if (pointer->buttons_down == 0) {
		press_end(seat, pointer, false);
		update_focus(pointer, event->time_msec, false);
	}
	server_settle(seat->server);
}

static void scroll_overview(struct pointer *pointer, const struct wlr_pointer_axis_event *event) {
	struct server *server = pointer->seat->server;
	bool wheel = event->source == WL_POINTER_AXIS_SOURCE_WHEEL;
	double step = wheel ? copysign(1, event->delta) : event->delta / SCROLL_PER_CARD;
	pointer->overview_scroll +=
		event->orientation == WL_POINTER_AXIS_VERTICAL_SCROLL ? step : -step;
	if (fabs(pointer->overview_scroll) >= 1) {
		recents_key(&server->core->recents,
			pointer->overview_scroll > 0 ? OVERVIEW_OLDER : OVERVIEW_NEWER);
		pointer->overview_scroll = 0;
		server_settle(server);
	}
}

static void handle_axis(void *owner, void *data) {
	struct pointer *pointer = owner;
	const struct wlr_pointer_axis_event *event = data;
	seat_note_activity(pointer->seat);
	if (overview_is_open(pointer)) {
		scroll_overview(pointer, event);
	} else {
		wlr_seat_pointer_notify_axis(pointer->seat->wlr, event->time_msec,
			event->orientation, event->delta, event->delta_discrete, event->source,
			event->relative_direction);
	}
}

static void handle_frame(void *owner, void *data) {
	wlr_seat_pointer_notify_frame(((struct pointer *)owner)->seat->wlr);
}

/* Windows move and change under a pointer that lies still. */
static void handle_settled(void *owner, void *data) {
	struct pointer *pointer = owner;
	struct seat *seat = pointer->seat;
	const struct view *held = view_of_surface(seat->wlr->pointer_state.focused_surface);
	if (pointer->buttons_down > 0 && held && !view_is_on_screen(held)) {
		pointer_leave_client(pointer);
	}
	if (pointer->in_use && !seat->press.taken && update_focus(pointer, seat_now(), false)) {
		wlr_seat_pointer_notify_frame(seat->wlr);
	}
	constraints_update(pointer->constraints);
}

static void refresh(void *data) {
	struct pointer *pointer = data;
	pointer->refresh = NULL;
	handle_settled(pointer, NULL);
}

/* Later, as a commit goes on to apply the state of subsurfaces. */
void pointer_note_surface_change(struct pointer *pointer) {
	if (pointer->in_use && !pointer->refresh) {
		pointer->refresh =
			wl_event_loop_add_idle(pointer->seat->server->loop, refresh, pointer);
	}
}

void pointer_hide(struct pointer *pointer) {
	if (pointer->in_use && pointer->buttons_down == 0) {
		pointer->in_use = false;
		clear_focus(pointer);
		cursor_image_set_hidden(pointer->image, true);
	}
}

void pointer_leave_client(struct pointer *pointer) {
	struct wlr_seat *seat = pointer->seat->wlr;
	clear_focus(pointer);
	for (size_t i = seat->pointer_state.button_count; i > 0 && pointer->buttons_down == 0;
		i--) {
		wlr_seat_pointer_notify_button(seat, seat_now(), seat->pointer_state.buttons[i - 1],
			WL_POINTER_BUTTON_STATE_RELEASED);
	}
}

void pointer_cancel(struct pointer *pointer) {
	pointer->buttons_down = 0;
	pointer_leave_client(pointer);
	press_end(pointer->seat, pointer, true);
}

void pointer_forget_device(struct pointer *pointer, struct wlr_input_device *device) {
	if (pointer->buttons_down > 0 && list_contains(&pointer->pressers, device)) {
		pointer_cancel(pointer);
	}
}

void pointer_emulate_press(struct pointer *pointer, const struct hit *hit, uint32_t time) {
	struct wlr_seat *seat = pointer->seat->wlr;
	wlr_seat_pointer_notify_enter(seat, hit->surface, hit->sx, hit->sy);
	wlr_seat_pointer_notify_motion(seat, time, hit->sx, hit->sy);
	wlr_seat_pointer_notify_button(seat, time, BTN_LEFT, WL_POINTER_BUTTON_STATE_PRESSED);
	wlr_seat_pointer_notify_frame(seat);
}

void pointer_emulate_release(struct pointer *pointer, uint32_t time) {
	wlr_seat_pointer_notify_button(
		pointer->seat->wlr, time, BTN_LEFT, WL_POINTER_BUTTON_STATE_RELEASED);
	wlr_seat_pointer_notify_frame(pointer->seat->wlr);
}

static void destroy(void *part) {
	struct pointer *pointer = part;
	if (pointer->refresh) {
		wl_event_source_remove(pointer->refresh);
	}
	hooks_finish(&pointer->hooks);
	list_finish(&pointer->pressers);
	free(pointer);
}

struct pointer *pointer_create(struct seat *seat) {
	struct pointer *pointer = xzalloc(sizeof(*pointer));
	struct wlr_cursor *cursor = seat->cursor;
	pointer->seat = seat;
	pointer->anchor.scale = 1;
	pointer->image = cursor_image_create(seat);
	pointer->constraints = constraints_create(seat);
	pointer->relative = wlr_relative_pointer_manager_v1_create(seat->server->display);
	touchpad_create(seat);
	hooks_add(&pointer->hooks, &cursor->events.motion, pointer, handle_motion);
	hooks_add(
		&pointer->hooks, &cursor->events.motion_absolute, pointer, handle_motion_absolute);
	hooks_add(&pointer->hooks, &cursor->events.button, pointer, handle_button);
	hooks_add(&pointer->hooks, &cursor->events.axis, pointer, handle_axis);
	hooks_add(&pointer->hooks, &cursor->events.frame, pointer, handle_frame);
	hooks_add(&pointer->hooks, &seat->server->events.settled, pointer, handle_settled);
	server_own(seat->server, pointer, destroy);
	return pointer;
}
