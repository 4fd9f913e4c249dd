/* SPDX-License-Identifier: MIT */
/* Turns the mouse and the first finger on a touchscreen into one kind of event. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct client;
struct surface;

enum contact_phase {
	CONTACT_MOVE, /* a hover, or a drag after a press */
	CONTACT_PRESS, /* the primary button, or a finger */
	CONTACT_RELEASE,
	CONTACT_CANCEL, /* the mouse left, or the compositor took the finger */
};

struct contact {
	enum contact_phase phase;
	bool touch;
	double x, y;
};

enum cursor {
	CURSOR_ARROW,
	CURSOR_HAND,
	CURSOR_TEXT,
};

struct pointer {
	struct client *client;

	struct wl_pointer *wl_pointer;
	struct wp_cursor_shape_device_v1 *shape_device;
	struct surface *hovered;
	struct contact mouse;
	uint32_t enter_serial;
	enum cursor cursor;
	bool wheel_clicked;

	struct wl_touch *wl_touch;
	struct surface *touched;
	struct contact finger;
	int32_t finger_id;
};

void pointer_set_capabilities(struct pointer *pointer, uint32_t seat_capabilities);
void pointer_set_cursor(struct pointer *pointer, enum cursor cursor);
void pointer_forget_surface(struct pointer *pointer, const struct surface *surface);
