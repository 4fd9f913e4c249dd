/* SPDX-License-Identifier: MIT */
/* Names for Wayland objects, and the globals that they are bound from. */
#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"
#include "cursor-shape-v1-client-protocol.h"
#include "ext-foreign-toplevel-list-v1-client-protocol.h"
#include "ext-idle-notify-v1-client-protocol.h"
#include "ext-session-lock-v1-client-protocol.h"
#include "fractional-scale-v1-client-protocol.h"
#include "idle-inhibit-unstable-v1-client-protocol.h"
#include "input-method-unstable-v2-client-protocol.h"
#include "keyboard-shortcuts-inhibit-unstable-v1-client-protocol.h"
#include "pointer-constraints-unstable-v1-client-protocol.h"
#include "presentation-time-client-protocol.h"
#include "primary-selection-unstable-v1-client-protocol.h"
#include "relative-pointer-unstable-v1-client-protocol.h"
#include "security-context-v1-client-protocol.h"
#include "segue-activity-v1-client-protocol.h"
#include "segue-home-v1-client-protocol.h"
#include "single-pixel-buffer-v1-client-protocol.h"
#include "tests/clients/windows.h"
#include "text-input-unstable-v3-client-protocol.h"
#include "viewporter-client-protocol.h"
#include "virtual-keyboard-unstable-v1-client-protocol.h"
#include "wlr-foreign-toplevel-management-unstable-v1-client-protocol.h"
#include "wlr-layer-shell-unstable-v1-client-protocol.h"
#include "wlr-virtual-pointer-unstable-v1-client-protocol.h"
#include "xdg-activation-v1-client-protocol.h"
#include "xdg-decoration-unstable-v1-client-protocol.h"
#include "xdg-shell-client-protocol.h"

static const struct known_global {
	const struct wl_interface *interface;
	uint32_t version;
	bool automatic;
} known_globals[] = {
	{&wl_compositor_interface, 6, true},
	{&wl_subcompositor_interface, 1, true},
	{&wl_shm_interface, 1, true},
	{&wl_seat_interface, 7, true},
	{&wl_output_interface, 4, true},
	{&xdg_wm_base_interface, 6, true},
	{&xdg_activation_v1_interface, 1, true},
	{&wp_viewporter_interface, 1, true},
	{&zxdg_decoration_manager_v1_interface, 1, true},
	{&zwlr_layer_shell_v1_interface, 4, true},
	{&ext_session_lock_manager_v1_interface, 1, true},
	{&segue_activity_manager_v1_interface, 1, true},
	{&ext_foreign_toplevel_list_v1_interface, 1, false},
	{&ext_idle_notifier_v1_interface, 1, false},
	{&wl_data_device_manager_interface, 3, false},
	{&wp_cursor_shape_manager_v1_interface, 1, false},
	{&wp_fractional_scale_manager_v1_interface, 1, false},
	{&wp_presentation_interface, 1, false},
	{&wp_security_context_manager_v1_interface, 1, false},
	{&wp_single_pixel_buffer_manager_v1_interface, 1, false},
	{&zwlr_foreign_toplevel_manager_v1_interface, 3, false},
	{&zwlr_virtual_pointer_manager_v1_interface, 2, false},
	{&zwp_idle_inhibit_manager_v1_interface, 1, false},
	{&zwp_input_method_manager_v2_interface, 1, false},
	{&zwp_keyboard_shortcuts_inhibit_manager_v1_interface, 1, false},
	{&zwp_pointer_constraints_v1_interface, 1, false},
	{&zwp_primary_selection_device_manager_v1_interface, 1, false},
	{&zwp_relative_pointer_manager_v1_interface, 1, false},
	{&zwp_text_input_manager_v3_interface, 1, false},
	{&zwp_virtual_keyboard_manager_v1_interface, 1, false},
	{&zxdg_decoration_manager_v1_interface, 1, false},
	/* Binding it makes the client the launcher. */
	{&segue_home_v1_interface, 1, false},
};

struct object *object_add(struct probe *probe, const char *name, const char *suffix,
	const struct wl_interface *interface, void *proxy) {
	struct object *object = xzalloc(sizeof(*object));
	*object = (struct object){
		.probe = probe,
		.name = xasprintf("%s%s", name, suffix),
		.interface = interface,
		.proxy = proxy,
	};
	wl_proxy_add_dispatcher(proxy, events_dispatch, NULL, object);
	list_append(&probe->objects, object);
	return object;
}

struct object *object_find(const struct probe *probe, const char *name) {
	struct object *object;
	list_for_each (object, &probe->objects) {
		if (is(object->name, name)) {
			break;
		}
	}
	return object;
}

void *object_proxy(const struct probe *probe, const char *name) {
	const struct object *object = object_find(probe, name);
	return object ? object->proxy : NULL;
}

int request_opcode(const struct wl_interface *interface, const char *request) {
	for (int opcode = 0; opcode < interface->method_count; opcode++) {
		if (is(interface->methods[opcode].name, request)) {
			return opcode;
		}
	}
	return -1;
}

void object_destroy(struct object *object) {
	int opcode = MAX(request_opcode(object->interface, "destroy"),
		request_opcode(object->interface, "release"));
	if (opcode >= 0) {
		wl_proxy_marshal_flags(object->proxy, opcode, NULL, 0, 0);
	}
	object_forget(object);
}

void object_forget(struct object *object) {
	list_remove(&object->probe->objects, object);
	wl_proxy_destroy(object->proxy);
	free(object->name);
	free(object);
}

static const struct known_global *find_known(const char *interface) {
	for (size_t i = 0; i < LENGTH(known_globals); i++) {
		if (is(known_globals[i].interface->name, interface)) {
			return &known_globals[i];
		}
	}
	return NULL;
}

static struct object *bind_global(
	struct probe *probe, const char *name, const struct global *global, uint32_t version) {
	const struct known_global *known = find_known(global->interface);
	void *proxy = wl_registry_bind(object_proxy(probe, "wl_registry"), global->name,
		known->interface, version ? version : MIN(known->version, global->version));
	struct object *object = object_add(probe, name, "", known->interface, proxy);
	object->global = global->name;
	return object;
}

char *object_bind(struct probe *probe, const char *name, const char *interface, uint32_t version) {
	if (!find_known(interface)) {
		return xasprintf("the probe does not know %s", interface);
	}
	if (object_find(probe, name)) {
		return xasprintf("the name '%s' is taken", name);
	}
	const struct global *global;
	list_for_each (global, &probe->globals) {
		if (is(global->interface, interface)) {
			bind_global(probe, name, global, version);
			return NULL;
		}
	}
	return xasprintf("the compositor does not offer %s", interface);
}

static void add_global(
	struct probe *probe, uint32_t name, const char *interface, uint32_t version) {
	struct global *global = xzalloc(sizeof(*global));
	*global = (struct global){name, version, xstrdup(interface)};
	list_append(&probe->globals, global);
	const struct known_global *known = find_known(interface);
	if (is(interface, wl_output_interface.name)) {
		char *output = xasprintf("output%u", probe->outputs_seen++);
		windows_cover_output(bind_global(probe, output, global, 0));
		free(output);
	} else if (known && known->automatic && !object_find(probe, interface)) {
		bind_global(probe, interface, global, 0);
	}
}

void globals_handle_event(struct probe *probe, const char *event, union wl_argument *arguments) {
	if (is(event, "global")) {
		add_global(probe, arguments[0].u, arguments[1].s, arguments[2].u);
		return;
	}
	struct global *global;
	list_for_each_reverse (global, &probe->globals) {
		if (global->name == arguments[0].u) {
			list_remove(&probe->globals, global);
			free(global->interface);
			free(global);
		}
	}
	/* The object stays, so that a test can name an output that has gone. */
	struct object *object;
	list_for_each (object, &probe->objects) {
		if (object->global == arguments[0].u) {
			object->global = 0;
		}
	}
}
