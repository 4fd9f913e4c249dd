/* SPDX-License-Identifier: MIT */
#include "input/devices.h"

#include <libinput.h>
#include <stdlib.h>
#include <string.h>
#include <wlr/backend/libinput.h>
#include <wlr/types/wlr_cursor.h>
#include <wlr/types/wlr_touch.h>
#include <wlr/types/wlr_virtual_keyboard_v1.h>
#include <wlr/types/wlr_virtual_pointer_v1.h>

#include "input/keyboards.h"
#include "input/pointer.h"
#include "input/touch.h"
#include "output/outputs.h"
#include "server/loop.h"

struct device {
	struct seat *seat;
	struct wlr_input_device *wlr;
	struct hooks hooks;
	char *suggested_output; /* by a virtual pointer's client, or NULL */
};

static void configure_libinput(struct libinput_device *device, const struct config *config) {
	bool touchpad = libinput_device_config_tap_get_finger_count(device) > 0;
	libinput_device_config_accel_set_speed(
		device, touchpad ? config->touchpad.speed : config->pointer.speed);
	libinput_device_config_scroll_set_natural_scroll_enabled(device,
		touchpad ? config->touchpad.natural_scroll : config->pointer.natural_scroll);
	libinput_device_config_left_handed_set(device, config->pointer.left_handed);
	if (touchpad) {
		libinput_device_config_tap_set_enabled(device,
			config->touchpad.tap ? LIBINPUT_CONFIG_TAP_ENABLED
					     : LIBINPUT_CONFIG_TAP_DISABLED);
		libinput_device_config_dwt_set_enabled(device,
			config->touchpad.disable_while_typing ? LIBINPUT_CONFIG_DWT_ENABLED
							      : LIBINPUT_CONFIG_DWT_DISABLED);
	}
}

/* A touchscreen that names no output belongs to the built-in panel, or else to the first. */
static struct output *guess_touch_output(const struct outputs *outputs) {
	struct output *first = NULL;
	struct output *output;
	list_for_each (output, &outputs->all) {
		const char *name = output->wlr->name;
		if (output->display &&
			(strncmp(name, "eDP", 3) == 0 || strncmp(name, "DSI", 3) == 0 ||
				strncmp(name, "LVDS", 4) == 0)) {
			return output;
		}
		first = !first && output->display ? output : first;
	}
	return first;
}

/* wlr_cursor turns a mapped device's coordinates with its output. */
static void map_to_output(const struct device *device) {
	const struct server *server = device->seat->server;
	bool touch = device->wlr->type == WLR_INPUT_DEVICE_TOUCH;
	const char *name = touch ? wlr_touch_from_input_device(device->wlr)->output_name
				 : wlr_pointer_from_input_device(device->wlr)->output_name;
	if (touch && server->config->touch.output[0]) {
		name = server->config->touch.output;
	}
	name = device->suggested_output ? device->suggested_output : name;
	struct output *output = name ? outputs_find_by_name(server->outputs, name) : NULL;
	if (touch && !(output && output->display)) {
		output = guess_touch_output(server->outputs);
	}
	wlr_cursor_map_input_to_output(
		device->seat->cursor, device->wlr, output && output->display ? output->wlr : NULL);
}

static void map_all(void *owner, void *data) {
	const struct device *device;
	list_for_each (device, &((struct seat *)owner)->devices) {
		map_to_output(device);
	}
}

static void configure(const struct device *device) {
	if (device->wlr->type == WLR_INPUT_DEVICE_POINTER &&
		wlr_input_device_is_libinput(device->wlr)) {
		configure_libinput(
			wlr_libinput_get_device_handle(device->wlr), device->seat->server->config);
	}
	map_to_output(device);
}

static void handle_reload(void *owner, void *data) {
	const struct device *device;
	list_for_each (device, &((struct seat *)owner)->devices) {
		configure(device);
	}
}

static void handle_destroy(void *owner, void *data) {
	struct device *device = owner;
	struct seat *seat = device->seat;
	/* A finger or button that was down would otherwise stay down for good. */
	if (device->wlr->type == WLR_INPUT_DEVICE_TOUCH) {
		touch_cancel(seat->touch);
	} else {
		pointer_forget_device(seat->pointer, device->wlr);
	}
	list_remove(&seat->devices, device);
	hooks_finish(&device->hooks);
	free(device->suggested_output);
	free(device);
	server_settle(seat->server);
}

void devices_add(struct seat *seat, struct wlr_input_device *wlr) {
	if (wlr->type == WLR_INPUT_DEVICE_KEYBOARD) {
		keyboards_add(seat->keyboards, wlr_keyboard_from_input_device(wlr));
	}
	if (wlr->type != WLR_INPUT_DEVICE_POINTER && wlr->type != WLR_INPUT_DEVICE_TOUCH) {
		return;
	}
	struct device *device = xzalloc(sizeof(*device));
	device->seat = seat;
	device->wlr = wlr;
	hooks_add(&device->hooks, &wlr->events.destroy, device, handle_destroy);
	list_append(&seat->devices, device);
	wlr_cursor_attach_input_device(seat->cursor, wlr);
	configure(device);
}

static void handle_new_input(void *seat, void *wlr) {
	devices_add(seat, wlr);
}

static void handle_virtual_keyboard(void *seat, void *data) {
	devices_add(seat, &((struct wlr_virtual_keyboard_v1 *)data)->keyboard.base);
}

static void handle_virtual_pointer(void *owner, void *data) {
	struct seat *seat = owner;
	const struct wlr_virtual_pointer_v1_new_pointer_event *event = data;
	devices_add(seat, &event->new_pointer->pointer.base);
	if (event->suggested_output) {
		struct device *device = list_last(&seat->devices);
		device->suggested_output = xstrdup(event->suggested_output->name);
		map_to_output(device);
	}
}

void devices_watch(struct seat *seat) {
	struct server *server = seat->server;
	hooks_add(&seat->backend_hooks, &server->backend->events.new_input, seat, handle_new_input);
	hooks_add(&seat->backend_hooks, &server->outputs->events.changed, seat, map_all);
	hooks_add(&seat->hooks, &server->events.reload, seat, handle_reload);
	hooks_add(&seat->hooks,
		&wlr_virtual_keyboard_manager_v1_create(server->display)
			->events.new_virtual_keyboard,
		seat, handle_virtual_keyboard);
	hooks_add(&seat->hooks,
		&wlr_virtual_pointer_manager_v1_create(server->display)->events.new_virtual_pointer,
		seat, handle_virtual_pointer);
}
