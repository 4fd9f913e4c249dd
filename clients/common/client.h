/* SPDX-License-Identifier: MIT */
/* The one connection to the compositor, with its globals, outputs and seat. */
#pragma once

#include <wayland-client.h>

#include "clients/common/keyboard.h"
#include "clients/common/loop.h"
#include "clients/common/pointer.h"

struct output {
	struct wl_output *wl_output;
	struct client *client;
	uint32_t name;
	int scale;
};

struct client {
	struct loop loop;
	struct wl_registry *registry;
	struct wl_compositor *compositor;
	struct wl_shm *shm;
	struct xdg_wm_base *wm_base;
	/* These may be NULL. */
	struct wp_cursor_shape_manager_v1 *cursor_shapes;
	struct wp_fractional_scale_manager_v1 *fractional_scales;
	struct wp_viewporter *viewporter;
	struct wl_seat *seat;

	struct list globals;
	struct list outputs; /* struct output, those that have described themselves */
	struct list new_outputs;
	struct keyboard keyboard;
	struct pointer pointer;

	/* Optional. They tell of changes after client_init(), and get `loop.data`. */
	void (*output_added)(void *data, struct output *output);
	void (*output_removed)(void *data, struct output *output);
};

/* Connects and learns the globals and outputs, or says why it cannot. */
bool client_init(struct client *client);
void client_finish(struct client *client);

/* Binds a global at `version` or below. Returns NULL if the compositor offers none. */
void *client_bind(struct client *client, const struct wl_interface *interface, uint32_t version);

/* Frees a proxy, which may be NULL, without a word to the compositor: for use at exit. */
void forget_proxy(void *proxy);
