/* SPDX-License-Identifier: MIT */
#include "devices.h"

#include <stdlib.h>
#include <wlr/backend.h>
#include <wlr/interfaces/wlr_pointer.h>
#include <wlr/interfaces/wlr_touch.h>
#include <wlr/types/wlr_cursor.h>

#include "input/seat.h"
#include "output/outputs.h"

struct mouse {
	WlcsPointer base;
	struct host *host;
	struct wlr_pointer wlr;
};

struct touchscreen {
	WlcsTouch base;
	struct host *host;
	struct wlr_touch wlr;
	int32_t finger;
};

struct emission {
	struct wl_signal *signal, *frame;
	void *event, *device;
};

static void emit(struct server *server, void *data) {
	const struct emission *emission = data;
	wl_signal_emit_mutable(emission->signal, emission->event);
	wl_signal_emit_mutable(emission->frame, emission->device);
}

static void plug_in(struct server *server, void *device) {
	wl_signal_emit_mutable(&server->backend->events.new_input, device);
}

static void mouse_emit(struct mouse *mouse, struct wl_signal *signal, void *event) {
	host_call(mouse->host, emit,
		&(struct emission){signal, &mouse->wlr.events.frame, event, &mouse->wlr});
}

static void read_layout(struct server *server, void *box) {
	wlr_output_layout_get_box(server->outputs->layout, NULL, box);
}

/* Devices report shares of the layout. */
static void normalize(struct host *host, double *x, double *y) {
	struct wlr_box layout;
	host_call(host, read_layout, &layout);
	*x = (*x - layout.x) / layout.width;
	*y = (*y - layout.y) / layout.height;
}

static void move_absolute(WlcsPointer *base, wl_fixed_t x, wl_fixed_t y) {
	struct mouse *mouse = (struct mouse *)base;
	struct wlr_pointer_motion_absolute_event event = {
		&mouse->wlr, seat_now(), wl_fixed_to_double(x), wl_fixed_to_double(y)};
	normalize(mouse->host, &event.x, &event.y);
	mouse_emit(mouse, &mouse->wlr.events.motion_absolute, &event);
}

static void move_relative(WlcsPointer *base, wl_fixed_t right, wl_fixed_t down) {
	struct mouse *mouse = (struct mouse *)base;
	double dx = wl_fixed_to_double(right);
	double dy = wl_fixed_to_double(down);
	mouse_emit(mouse, &mouse->wlr.events.motion,
		&(struct wlr_pointer_motion_event){&mouse->wlr, seat_now(), dx, dy, dx, dy});
}

static void set_button(struct mouse *mouse, int button, enum wl_pointer_button_state state) {
	mouse_emit(mouse, &mouse->wlr.events.button,
		&(struct wlr_pointer_button_event){&mouse->wlr, seat_now(), button, state});
}

static void button_up(WlcsPointer *base, int button) {
	set_button((struct mouse *)base, button, WL_POINTER_BUTTON_STATE_RELEASED);
}

static void button_down(WlcsPointer *base, int button) {
	set_button((struct mouse *)base, button, WL_POINTER_BUTTON_STATE_PRESSED);
}

static void unplug_mouse(struct server *server, void *pointer) {
	wlr_pointer_finish(pointer);
}

static void destroy_mouse(WlcsPointer *base) {
	struct mouse *mouse = (struct mouse *)base;
	host_call(mouse->host, unplug_mouse, &mouse->wlr);
	free(mouse);
}

WlcsPointer *mouse_create(struct host *host) {
	static const struct wlr_pointer_impl impl = {.name = "wlcs mouse"};
	struct mouse *mouse = xzalloc(sizeof(*mouse));
	mouse->base = (WlcsPointer){WLCS_POINTER_VERSION, move_absolute, move_relative, button_up,
		button_down, destroy_mouse};
	mouse->host = host;
	wlr_pointer_init(&mouse->wlr, &impl, impl.name);
	host_call(host, plug_in, &mouse->wlr.base);
	return &mouse->base;
}

static void touch_emit(struct touchscreen *screen, struct wl_signal *signal, void *event) {
	host_call(screen->host, emit,
		&(struct emission){signal, &screen->wlr.events.frame, event, NULL});
}

/* Whatever their type says, the suite passes these coordinates as whole pixels. */
static void finger_down_at(WlcsTouch *base, wl_fixed_t x, wl_fixed_t y) {
	struct touchscreen *screen = (struct touchscreen *)base;
	struct wlr_touch_down_event event = {&screen->wlr, seat_now(), screen->finger, x, y};
	normalize(screen->host, &event.x, &event.y);
	touch_emit(screen, &screen->wlr.events.down, &event);
}

static void finger_move_to(WlcsTouch *base, wl_fixed_t x, wl_fixed_t y) {
	struct touchscreen *screen = (struct touchscreen *)base;
	struct wlr_touch_motion_event event = {&screen->wlr, seat_now(), screen->finger, x, y};
	normalize(screen->host, &event.x, &event.y);
	touch_emit(screen, &screen->wlr.events.motion, &event);
}

static void finger_lift(WlcsTouch *base) {
	struct touchscreen *screen = (struct touchscreen *)base;
	touch_emit(screen, &screen->wlr.events.up,
		&(struct wlr_touch_up_event){&screen->wlr, seat_now(), screen->finger});
}

static void unplug_touchscreen(struct server *server, void *touch) {
	wlr_touch_finish(touch);
}

static void destroy_touchscreen(WlcsTouch *base) {
	struct touchscreen *screen = (struct touchscreen *)base;
	host_call(screen->host, unplug_touchscreen, &screen->wlr);
	free(screen);
}

WlcsTouch *touchscreen_create(struct host *host, int32_t finger) {
	static const struct wlr_touch_impl impl = {.name = "wlcs touchscreen"};
	struct touchscreen *screen = xzalloc(sizeof(*screen));
	screen->base = (WlcsTouch){WLCS_TOUCH_VERSION, finger_down_at, finger_move_to, finger_lift,
		destroy_touchscreen};
	screen->host = host;
	screen->finger = finger;
	wlr_touch_init(&screen->wlr, &impl, impl.name);
	host_call(host, plug_in, &screen->wlr.base);
	return &screen->base;
}
