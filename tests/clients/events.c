/* SPDX-License-Identifier: MIT */
/* Turns every Wayland event into a line of JSON. */
#include <glib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "clients/common/keyboard.h"
#include "common/alloc.h"
#include "tests/clients/windows.h"
#include "xdg-shell-client-protocol.h"

enum {
	MAX_FIELDS = 8,
	EVDEV_OFFSET = 8
};

/* The events with names of their own. A field of "" is left out; so is an event with no name. */
static const struct spelling {
	const char *interface, *event, *name;
	const char *fields[MAX_FIELDS];
} spellings[] = {
	{"wl_keyboard", "enter", "keyboard_enter", {"serial", "window", "keys"}},
	{"wl_keyboard", "leave", "keyboard_leave", {"", "window"}},
	{"wl_keyboard", "key", "key", {"serial", "", "code", "pressed"}},
	{"wl_keyboard", "modifiers", "modifiers", {"", "depressed", "latched", "locked", "group"}},
	{"wl_keyboard", "repeat_info", "repeat_info", {"rate", "delay"}},
	{"wl_keyboard", "keymap", "keymap", {"format"}},
	{"wl_pointer", "enter", "pointer_enter", {"serial", "window", "x", "y"}},
	{"wl_pointer", "leave", "pointer_leave", {"", "window"}},
	{"wl_pointer", "motion", "pointer_motion", {"", "x", "y"}},
	{"wl_pointer", "button", "pointer_button", {"serial", "", "button", "pressed"}},
	{"wl_pointer", "axis", "pointer_axis", {"", "axis", "value"}},
	{"wl_pointer", "frame", NULL, {0}},
	{"wl_touch", "down", "touch_down", {"serial", "", "window", "id", "x", "y"}},
	{"wl_touch", "motion", "touch_motion", {"", "id", "x", "y"}},
	{"wl_touch", "up", "touch_up", {"", "", "id"}},
	{"wl_touch", "cancel", "touch_cancel", {0}},
	{"wl_touch", "frame", NULL, {0}},
	{"wl_surface", "enter", "output_enter", {"output"}},
	{"wl_surface", "leave", "output_leave", {"output"}},
	{"wl_surface", "preferred_buffer_scale", "scale", {"scale"}},
	{"wl_shm", "format", NULL, {0}},
	{"xdg_wm_base", "ping", NULL, {0}},
	{"xdg_toplevel", "close", "close", {0}},
	{"xdg_popup", "popup_done", "popup_done", {0}},
	{"zwlr_layer_surface_v1", "closed", "close", {0}},
	{"ext_session_lock_v1", "locked", "locked", {0}},
	{"ext_session_lock_v1", "finished", "lock_finished", {0}},
	{"xdg_activation_token_v1", "done", "token", {"token"}},
	{"segue_activity_v1", "state", "state", {"serial", "state"}},
	{"segue_activity_v1", "back", "back", {0}},
	{"segue_activity_v1", "finished", "finished", {0}},
	{"segue_home_v1", "recents_ending", "recents_ending", {"serial", "destination", "app_id"}},
	{"segue_home_v1", "reset", "reset", {0}},
};

static const struct spelling *find_spelling(const char *interface, const char *event) {
	for (size_t i = 0; i < LENGTH(spellings); i++) {
		if (is(spellings[i].interface, interface) && is(spellings[i].event, event)) {
			return &spellings[i];
		}
	}
	return NULL;
}

static const char *public_name(const struct object *object) {
	return object->window ? object->window->name : object->name;
}

static struct json_object *numbers_to_json(const struct wl_array *array) {
	struct json_object *numbers = json_object_new_array();
	for (size_t i = 0; i < array->size / sizeof(uint32_t); i++) {
		json_object_array_add(numbers, json_object_new_int64(((uint32_t *)array->data)[i]));
	}
	return numbers;
}

static struct json_object *argument_to_json(char type, union wl_argument argument) {
	switch (type) {
	case 'i':
		return json_object_new_int(argument.i);
	case 'u':
		return json_object_new_int64(argument.u);
	case 'f':
		return json_object_new_double(wl_fixed_to_double(argument.f));
	case 's':
		return argument.s ? json_object_new_string(argument.s) : NULL;
	case 'a':
		return numbers_to_json(argument.a);
	case 'n':
	case 'o':
		return argument.o ? json_object_new_string(public_name(
					    wl_proxy_get_user_data((struct wl_proxy *)argument.o)))
				  : NULL;
	default:
		return NULL;
	}
}

static struct json_object *arguments_to_json(
	const struct wl_message *message, const union wl_argument *arguments) {
	struct json_object *values = json_object_new_array();
	for (const char *type = message->signature; *type; type++) {
		if (g_ascii_isalpha(*type)) {
			json_object_array_add(values, argument_to_json(*type, *arguments++));
		}
	}
	return values;
}

static void name_fields(
	struct json_object *event, const struct spelling *spelling, struct json_object *values) {
	for (size_t i = 0; i < MAX_FIELDS && spelling->fields[i]; i++) {
		const char *field = spelling->fields[i];
		struct json_object *value = json_object_array_get_idx(values, i);
		if (is(field, "pressed")) {
			put_bool(event, field, json_object_get_int(value));
		} else if (*field) {
			json_object_object_add(event, field, json_object_get(value));
		}
	}
}

static void describe_key(const struct probe *probe, struct json_object *event, uint32_t code) {
	char text[64] = "";
	char symbol[64] = "";
	if (probe->keys) {
		xkb_state_key_get_utf8(probe->keys, code + EVDEV_OFFSET, text, sizeof(text));
		xkb_keysym_get_name(xkb_state_key_get_one_sym(probe->keys, code + EVDEV_OFFSET),
			symbol, sizeof(symbol));
	}
	put_string(event, "text", text);
	put_string(event, "symbol", symbol);
	put_string(event, "window", probe->focus ? probe->focus->name : NULL);
}

static void report(const struct object *object, const struct wl_message *message,
	const union wl_argument *arguments) {
	struct probe *probe = object->probe;
	const struct spelling *spelling = find_spelling(object->interface->name, message->name);
	if (!probe->greeted || (spelling && !spelling->name)) {
		return;
	}
	char *generic = g_strdup_printf("%s.%s", object->interface->name, message->name);
	struct json_object *event = event_create(spelling ? spelling->name : generic);
	g_free(generic);
	if (object->window || !spelling || !g_str_has_prefix(object->name, "wl_")) {
		put_string(event, object->window ? "window" : "object", public_name(object));
	}
	struct json_object *values = arguments_to_json(message, arguments);
	if (spelling) {
		name_fields(event, spelling, values);
		json_object_put(values);
	} else {
		json_object_object_add(event, "arguments", values);
	}
	if (spelling && is(spelling->name, "key")) {
		describe_key(probe, event, arguments[2].u);
	}
	channel_send(&probe->channel, event);
}

static void follow_keyboard(struct probe *probe, const char *event, union wl_argument *arguments) {
	if (is(event, "keymap")) {
		xkb_state_unref(probe->keys);
		probe->keys = keyboard_state_from_fd(probe->xkb, arguments[1].h, arguments[2].u);
	} else if (is(event, "modifiers") && probe->keys) {
		xkb_state_update_mask(probe->keys, arguments[1].u, arguments[2].u, arguments[3].u,
			0, 0, arguments[4].u);
	} else if (is(event, "enter") && arguments[1].o) {
		const struct object *surface =
			wl_proxy_get_user_data((struct wl_proxy *)arguments[1].o);
		probe->focus = surface->window;
	} else if (is(event, "leave")) {
		probe->focus = NULL;
	} else if (is(event, "key") && arguments[3].u && probe->focus &&
		probe->focus->settings.destroy_on_key) {
		window_destroy(probe->focus);
	}
}

static void follow_capabilities(struct object *seat, uint32_t capabilities) {
	const struct {
		uint32_t bit;
		const struct wl_interface *interface;
		uint32_t opcode;
	} devices[] = {
		{WL_SEAT_CAPABILITY_POINTER, &wl_pointer_interface, WL_SEAT_GET_POINTER},
		{WL_SEAT_CAPABILITY_KEYBOARD, &wl_keyboard_interface, WL_SEAT_GET_KEYBOARD},
		{WL_SEAT_CAPABILITY_TOUCH, &wl_touch_interface, WL_SEAT_GET_TOUCH},
	};
	for (size_t i = 0; i < LENGTH(devices); i++) {
		const struct wl_interface *interface = devices[i].interface;
		struct object *device = object_find(seat->probe, interface->name);
		if (!device && (capabilities & devices[i].bit)) {
			object_add(seat->probe, interface->name, "", interface,
				wl_proxy_marshal_flags(seat->proxy, devices[i].opcode, interface,
					wl_proxy_get_version(seat->proxy), 0, NULL));
		} else if (device && !(capabilities & devices[i].bit)) {
			object_destroy(device);
		}
	}
}

/* Names the objects that an event brings, and closes its descriptors. */
static void receive(const struct object *object, const struct wl_message *message,
	union wl_argument *arguments) {
	size_t i = 0;
	for (const char *type = message->signature; *type; type++) {
		if (*type == 'n') {
			char *number = xasprintf("#%u", object->probe->objects_received++);
			object_add(object->probe, message->types[i]->name, number,
				message->types[i], arguments[i].o);
			free(number);
		} else if (*type == 'h' && object->interface != &wl_keyboard_interface) {
			if (is(message->name, "send")) {
				dprintf(arguments[i].h, "%s", object->name);
			}
			close(arguments[i].h);
		}
		i += g_ascii_isalpha(*type) != 0;
	}
}

int events_dispatch(const void *unused, void *proxy, uint32_t opcode,
	const struct wl_message *message, union wl_argument *arguments) {
	struct object *object = wl_proxy_get_user_data(proxy);
	struct probe *probe = object->probe;
	const char *event = message->name;
	probe->event_count += object->interface != &wl_callback_interface;
	if (object->window && window_handle_event(object, event, arguments)) {
		return 0;
	}
	receive(object, message, arguments);
	report(object, message, arguments);
	if (is(event, "key") || is(event, "button") || is(event, "down")) {
		probe->input_serial = arguments[0].u;
	}
	if (object->interface == &wl_registry_interface) {
		globals_handle_event(probe, event, arguments);
	} else if (object->interface == &wl_keyboard_interface) {
		follow_keyboard(probe, event, arguments);
	} else if (object->interface == &wl_seat_interface && is(event, "capabilities")) {
		follow_capabilities(object, arguments[0].u);
	} else if (object->interface == &xdg_wm_base_interface) {
		xdg_wm_base_pong(proxy, arguments[0].u);
	} else if (object->window && is(event, "close") &&
		object->window->settings.destroy_on_close) {
		window_destroy(object->window);
	}
	return 0;
}
