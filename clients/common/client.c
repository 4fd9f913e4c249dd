/* SPDX-License-Identifier: MIT */
#include "clients/common/client.h"

#include <err.h>
#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"
#include "cursor-shape-v1-client-protocol.h"
#include "fractional-scale-v1-client-protocol.h"
#include "viewporter-client-protocol.h"
#include "xdg-shell-client-protocol.h"

struct global {
	uint32_t name;
	uint32_t version;
	char *interface;
};

static void handle_geometry(void *data, struct wl_output *wl_output, int32_t x, int32_t y,
	int32_t width_mm, int32_t height_mm, int32_t subpixel, const char *make, const char *model,
	int32_t transform) {
}

static void handle_mode(void *data, struct wl_output *wl_output, uint32_t flags, int32_t width,
	int32_t height, int32_t refresh) {
}

static void handle_scale(void *data, struct wl_output *wl_output, int32_t scale) {
	struct output *output = data;
	output->scale = MAX(scale, 1);
}

static void handle_done(void *data, struct wl_output *wl_output) {
	struct output *output = data;
	struct client *client = output->client;
	if (list_remove(&client->new_outputs, output)) {
		list_append(&client->outputs, output);
		if (client->output_added) {
			client->output_added(client->loop.data, output);
		}
	}
}

static const struct wl_output_listener output_listener = {
	.geometry = handle_geometry,
	.mode = handle_mode,
	.done = handle_done,
	.scale = handle_scale,
};

static void add_output(struct client *client, uint32_t name) {
	struct output *output = xzalloc(sizeof(*output));
	*output = (struct output){.client = client, .name = name, .scale = 1};
	output->wl_output = wl_registry_bind(
		client->registry, name, &wl_output_interface, WL_OUTPUT_RELEASE_SINCE_VERSION);
	wl_output_add_listener(output->wl_output, &output_listener, output);
	list_append(&client->new_outputs, output);
}

static struct output *take_output(struct list *outputs, uint32_t name) {
	struct output *output;
	list_for_each (output, outputs) {
		if (output->name == name) {
			list_remove(outputs, output);
			break;
		}
	}
	return output;
}

static void destroy_output(struct output *output) {
	if (output) {
		wl_output_release(output->wl_output);
		free(output);
	}
}

static void handle_capabilities(void *data, struct wl_seat *seat, uint32_t capabilities) {
	struct client *client = data;
	keyboard_set_present(&client->keyboard, capabilities & WL_SEAT_CAPABILITY_KEYBOARD);
	pointer_set_capabilities(&client->pointer, capabilities);
}

static void handle_seat_name(void *data, struct wl_seat *seat, const char *name) {
}

static const struct wl_seat_listener seat_listener = {handle_capabilities, handle_seat_name};

static void handle_global(void *data, struct wl_registry *registry, uint32_t name,
	const char *interface, uint32_t version) {
	struct client *client = data;
	struct global *global = xzalloc(sizeof(*global));
	*global = (struct global){name, version, xstrdup(interface)};
	list_append(&client->globals, global);

	if (strcmp(interface, wl_output_interface.name) == 0 &&
		version >= WL_OUTPUT_RELEASE_SINCE_VERSION) {
		add_output(client, name);
	} else if (strcmp(interface, wl_seat_interface.name) == 0 && version >= 5 &&
		!client->seat) {
		client->seat = wl_registry_bind(registry, name, &wl_seat_interface, 5);
		wl_seat_add_listener(client->seat, &seat_listener, client);
	}
}

static void handle_global_remove(void *data, struct wl_registry *registry, uint32_t name) {
	struct client *client = data;
	struct global *global;
	list_for_each_reverse (global, &client->globals) {
		if (global->name == name) {
			list_remove(&client->globals, global);
			free(global->interface);
			free(global);
		}
	}
	struct output *output = take_output(&client->outputs, name);
	if (output && client->output_removed) {
		client->output_removed(client->loop.data, output);
	}
	destroy_output(output ? output : take_output(&client->new_outputs, name));
}

static const struct wl_registry_listener registry_listener = {handle_global, handle_global_remove};

static void handle_ping(void *data, struct xdg_wm_base *wm_base, uint32_t serial) {
	xdg_wm_base_pong(wm_base, serial);
}

static const struct xdg_wm_base_listener wm_base_listener = {handle_ping};

void *client_bind(struct client *client, const struct wl_interface *interface, uint32_t version) {
	const struct global *global;
	list_for_each (global, &client->globals) {
		if (strcmp(global->interface, interface->name) == 0) {
			return wl_registry_bind(client->registry, global->name, interface,
				MIN(version, global->version));
		}
	}
	return NULL;
}

bool client_init(struct client *client) {
	*client = (struct client){0};
	if (!loop_init(&client->loop)) {
		return false;
	}
	keyboard_init(&client->keyboard, client);
	client->pointer.client = client;
	client->registry = wl_display_get_registry(client->loop.display);
	wl_registry_add_listener(client->registry, &registry_listener, client);
	wl_display_roundtrip(client->loop.display);

	client->compositor = client_bind(client, &wl_compositor_interface, 6);
	client->shm = client_bind(client, &wl_shm_interface, 1);
	client->wm_base = client_bind(client, &xdg_wm_base_interface, 6);
	client->cursor_shapes = client_bind(client, &wp_cursor_shape_manager_v1_interface, 1);
	client->fractional_scales =
		client_bind(client, &wp_fractional_scale_manager_v1_interface, 1);
	client->viewporter = client_bind(client, &wp_viewporter_interface, 1);
	if (client->wm_base) {
		xdg_wm_base_add_listener(client->wm_base, &wm_base_listener, NULL);
	}
	if (wl_display_roundtrip(client->loop.display) < 0) {
		warnx("the compositor closed the connection");
	} else if (!client->compositor || !client->shm || !client->wm_base) {
		warnx("the compositor lacks wl_compositor, wl_shm or xdg_wm_base");
	} else {
		return true;
	}
	client_finish(client);
	return false;
}

void forget_proxy(void *proxy) {
	if (proxy) {
		wl_proxy_destroy(proxy);
	}
}

void client_finish(struct client *client) {
	client->output_removed = NULL;
	const struct global *global;
	while ((global = list_last(&client->globals))) {
		handle_global_remove(client, client->registry, global->name);
	}
	list_finish(&client->globals);
	list_finish(&client->outputs);
	list_finish(&client->new_outputs);
	keyboard_finish(&client->keyboard);
	pointer_set_capabilities(&client->pointer, 0);
	void *proxies[] = {client->seat, client->viewporter, client->fractional_scales,
		client->cursor_shapes, client->wm_base, client->shm, client->compositor,
		client->registry};
	for (size_t i = 0; i < LENGTH(proxies); i++) {
		forget_proxy(proxies[i]);
	}
	loop_finish(&client->loop);
}
