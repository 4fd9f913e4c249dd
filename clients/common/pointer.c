/* SPDX-License-Identifier: MIT */
#include "clients/common/pointer.h"

#include <linux/input-event-codes.h>

#include "clients/common/client.h"
#include "clients/common/surface.h"
#include "cursor-shape-v1-client-protocol.h"

/* A wheel's click is 15 units, which as pixels would crawl. */
enum {
	PIXELS_PER_WHEEL_UNIT = 5
};

static void deliver(struct surface *surface, struct contact *contact, enum contact_phase phase) {
	contact->phase = phase;
	if (surface && surface->listener->contact) {
		surface->listener->contact(surface->data, contact);
	}
}

static void send_cursor(struct pointer *pointer, enum cursor cursor) {
	static const uint32_t shapes[] = {
		[CURSOR_ARROW] = WP_CURSOR_SHAPE_DEVICE_V1_SHAPE_DEFAULT,
		[CURSOR_HAND] = WP_CURSOR_SHAPE_DEVICE_V1_SHAPE_POINTER,
		[CURSOR_TEXT] = WP_CURSOR_SHAPE_DEVICE_V1_SHAPE_TEXT,
	};
	pointer->cursor = cursor;
	if (pointer->shape_device) {
		wp_cursor_shape_device_v1_set_shape(
			pointer->shape_device, pointer->enter_serial, shapes[cursor]);
	}
}

void pointer_set_cursor(struct pointer *pointer, enum cursor cursor) {
	if (pointer->hovered && cursor != pointer->cursor) {
		send_cursor(pointer, cursor);
	}
}

static void handle_motion(
	void *data, struct wl_pointer *wl_pointer, uint32_t time, wl_fixed_t x, wl_fixed_t y) {
	struct pointer *pointer = data;
	pointer->mouse = (struct contact){.x = wl_fixed_to_double(x), .y = wl_fixed_to_double(y)};
	deliver(pointer->hovered, &pointer->mouse, CONTACT_MOVE);
}

static void handle_enter(void *data, struct wl_pointer *wl_pointer, uint32_t serial,
	struct wl_surface *wl_surface, wl_fixed_t x, wl_fixed_t y) {
	struct pointer *pointer = data;
	pointer->hovered = surface_from_wl(wl_surface);
	pointer->enter_serial = serial;
	send_cursor(pointer, CURSOR_ARROW);
	handle_motion(pointer, wl_pointer, 0, x, y);
}

static void handle_leave(
	void *data, struct wl_pointer *wl_pointer, uint32_t serial, struct wl_surface *wl_surface) {
	struct pointer *pointer = data;
	deliver(pointer->hovered, &pointer->mouse, CONTACT_CANCEL);
	pointer->hovered = NULL;
}

static void handle_button(void *data, struct wl_pointer *wl_pointer, uint32_t serial, uint32_t time,
	uint32_t button, uint32_t state) {
	struct pointer *pointer = data;
	if (button == BTN_LEFT) {
		deliver(pointer->hovered, &pointer->mouse,
			state == WL_POINTER_BUTTON_STATE_PRESSED ? CONTACT_PRESS : CONTACT_RELEASE);
	}
}

static void handle_axis(
	void *data, struct wl_pointer *wl_pointer, uint32_t time, uint32_t axis, wl_fixed_t value) {
	struct pointer *pointer = data;
	struct surface *surface = pointer->hovered;
	if (axis == WL_POINTER_AXIS_VERTICAL_SCROLL && surface && surface->listener->scroll) {
		double factor = pointer->wheel_clicked ? PIXELS_PER_WHEEL_UNIT : 1;
		surface->listener->scroll(surface->data, wl_fixed_to_double(value) * factor);
		/* Something else lies under the mouse now. */
		deliver(surface, &pointer->mouse, CONTACT_MOVE);
	}
}

static void handle_frame(void *data, struct wl_pointer *wl_pointer) {
	struct pointer *pointer = data;
	pointer->wheel_clicked = false;
}

static void handle_axis_source(void *data, struct wl_pointer *wl_pointer, uint32_t source) {
}

static void handle_axis_stop(
	void *data, struct wl_pointer *wl_pointer, uint32_t time, uint32_t axis) {
}

static void handle_axis_discrete(
	void *data, struct wl_pointer *wl_pointer, uint32_t axis, int32_t clicks) {
	struct pointer *pointer = data;
	pointer->wheel_clicked = true;
}

static const struct wl_pointer_listener pointer_listener = {
	.enter = handle_enter,
	.leave = handle_leave,
	.motion = handle_motion,
	.button = handle_button,
	.axis = handle_axis,
	.frame = handle_frame,
	.axis_source = handle_axis_source,
	.axis_stop = handle_axis_stop,
	.axis_discrete = handle_axis_discrete,
};

static void place_finger(struct pointer *pointer, wl_fixed_t x, wl_fixed_t y) {
	pointer->finger = (struct contact){
		.touch = true,
		.x = wl_fixed_to_double(x),
		.y = wl_fixed_to_double(y),
	};
}

static void handle_touch_down(void *data, struct wl_touch *wl_touch, uint32_t serial, uint32_t time,
	struct wl_surface *wl_surface, int32_t id, wl_fixed_t x, wl_fixed_t y) {
	struct pointer *pointer = data;
	if (!pointer->touched) {
		pointer->touched = surface_from_wl(wl_surface);
		pointer->finger_id = id;
		place_finger(pointer, x, y);
		deliver(pointer->touched, &pointer->finger, CONTACT_PRESS);
	}
}

static void handle_touch_motion(void *data, struct wl_touch *wl_touch, uint32_t time, int32_t id,
	wl_fixed_t x, wl_fixed_t y) {
	struct pointer *pointer = data;
	if (id == pointer->finger_id) {
		place_finger(pointer, x, y);
		deliver(pointer->touched, &pointer->finger, CONTACT_MOVE);
	}
}

static void handle_touch_up(
	void *data, struct wl_touch *wl_touch, uint32_t serial, uint32_t time, int32_t id) {
	struct pointer *pointer = data;
	if (id == pointer->finger_id) {
		deliver(pointer->touched, &pointer->finger, CONTACT_RELEASE);
		pointer->touched = NULL;
	}
}

static void handle_touch_frame(void *data, struct wl_touch *wl_touch) {
}

static void handle_touch_cancel(void *data, struct wl_touch *wl_touch) {
	struct pointer *pointer = data;
	deliver(pointer->touched, &pointer->finger, CONTACT_CANCEL);
	pointer->touched = NULL;
}

static const struct wl_touch_listener touch_listener = {
	.down = handle_touch_down,
	.up = handle_touch_up,
	.motion = handle_touch_motion,
	.frame = handle_touch_frame,
	.cancel = handle_touch_cancel,
};

static void set_mouse_present(struct pointer *pointer, bool present) {
	struct client *client = pointer->client;
	if (present && !pointer->wl_pointer) {
		pointer->wl_pointer = wl_seat_get_pointer(client->seat);
		wl_pointer_add_listener(pointer->wl_pointer, &pointer_listener, pointer);
		if (client->cursor_shapes) {
			pointer->shape_device = wp_cursor_shape_manager_v1_get_pointer(
				client->cursor_shapes, pointer->wl_pointer);
		}
	} else if (!present && pointer->wl_pointer) {
		handle_leave(pointer, pointer->wl_pointer, 0, NULL);
		if (pointer->shape_device) {
			wp_cursor_shape_device_v1_destroy(pointer->shape_device);
		}
		wl_pointer_release(pointer->wl_pointer);
		pointer->shape_device = NULL;
		pointer->wl_pointer = NULL;
	}
}

static void set_touch_present(struct pointer *pointer, bool present) {
	if (present && !pointer->wl_touch) {
		pointer->wl_touch = wl_seat_get_touch(pointer->client->seat);
		wl_touch_add_listener(pointer->wl_touch, &touch_listener, pointer);
	} else if (!present && pointer->wl_touch) {
		handle_touch_cancel(pointer, pointer->wl_touch);
		wl_touch_release(pointer->wl_touch);
		pointer->wl_touch = NULL;
	}
}

void pointer_set_capabilities(struct pointer *pointer, uint32_t seat_capabilities) {
	set_mouse_present(pointer, seat_capabilities & WL_SEAT_CAPABILITY_POINTER);
	set_touch_present(pointer, seat_capabilities & WL_SEAT_CAPABILITY_TOUCH);
}

void pointer_forget_surface(struct pointer *pointer, const struct surface *surface) {
	if (pointer->hovered == surface) {
		pointer->hovered = NULL;
	}
	if (pointer->touched == surface) {
		pointer->touched = NULL;
	}
}
