/* SPDX-License-Identifier: MIT */
/* What the Wayland Conformance Suite loads. Each test gets a compositor of its own. */
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <wayland-client-core.h>
#include <wlcs/display_server.h>
#include <wlr/types/wlr_layer_shell_v1.h>
#include <wlr/util/log.h>

#include "devices.h"
#include "output/outputs.h"
#include "waiver.h"
#include "wayland/view.h"
#include "wm/task.h"
#include "wm/windowing.h"

/* The suite skips a test whose global is missing, unless it is promised here. */
static const WlcsExtensionDescriptor extensions[] = {
	{"wl_compositor", 6},
	{"wl_data_device_manager", 3},
	{"wl_output", 4},
	{"wl_seat", 9},
	{"wl_shm", 1},
	{"wl_subcompositor", 1},
	{"xdg_wm_base", 6},
	{"zwlr_foreign_toplevel_manager_v1", 3},
	{"zwlr_layer_shell_v1", 4},
	{"zwlr_virtual_pointer_manager_v1", 2},
	{"zwp_input_method_manager_v2", 1},
	{"zwp_pointer_constraints_v1", 1},
	{"zwp_primary_selection_device_manager_v1", 1},
	{"zwp_relative_pointer_manager_v1", 1},
	{"zwp_text_input_manager_v3", 1},
	{"zxdg_output_manager_v1", 3},
};

struct module {
	WlcsDisplayServer base;
	struct host host;
	bool running, allows_early_buffers;
	struct list connections; /* oldest first; a later one may have the same fd */
	int32_t fingers;
};

struct connection {
	int client_fd, server_fd;
	struct wl_client *client;
};

struct placement_request {
	struct wl_client *client;
	uint32_t surface;
	int x, y;
};

static void start(WlcsDisplayServer *base) {
	struct module *module = (struct module *)base;
	module->running = true;
	host_start(&module->host);
	if (module->allows_early_buffers) {
		host_call(&module->host, waiver_allow_early_buffers, NULL);
	}
}

/* Some fixtures use their devices after this call, so the compositor runs on until its end. */
static void stop(WlcsDisplayServer *base) {
}

static void add_client(struct server *server, void *data) {
	struct connection *connection = data;
	connection->client = wl_client_create(server->display, connection->server_fd);
}

static int create_client_socket(WlcsDisplayServer *base) {
	struct module *module = (struct module *)base;
	int fds[2];
	if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, fds) != 0) {
		return -1;
	}
	struct connection *connection = xzalloc(sizeof(*connection));
	*connection = (struct connection){.client_fd = fds[0], .server_fd = fds[1]};
	list_append(&module->connections, connection);
	host_call(&module->host, add_client, connection);
	return connection->client_fd;
}

/* A layer surface has no position, so it gets the anchors and margins that put it there. */
static void place_panel(struct server *server, struct wlr_layer_surface_v1 *panel, int x, int y) {
	struct wlr_layer_surface_v1_state *states[] = {&panel->current, &panel->pending};
	for (size_t i = 0; i < LENGTH(states); i++) {
		states[i]->anchor =
			ZWLR_LAYER_SURFACE_V1_ANCHOR_TOP | ZWLR_LAYER_SURFACE_V1_ANCHOR_LEFT;
		states[i]->margin.left = x;
		states[i]->margin.top = y;
	}
	wl_signal_emit_mutable(&server->outputs->events.display_resized, panel->output->data);
}

static void place(struct server *server, void *data) {
	const struct placement_request *request = data;
	struct wlr_surface *surface =
		wlr_surface_from_resource(wl_client_get_object(request->client, request->surface));
	struct wlr_layer_surface_v1 *panel = wlr_layer_surface_v1_try_from_wlr_surface(surface);
	struct activity *activity = view_activity(view_of_surface(surface));
	if (panel) {
		place_panel(server, panel, request->x, request->y);
		return;
	}
	if (!activity) {
		wlr_log(WLR_ERROR, "a window that is not mapped cannot be placed");
		return;
	}
	struct task *task = task_of(&activity->base);
	windowing_set_freeform_bounds(task,
		(struct box){
			request->x, request->y, task->base.bounds.width, task->base.bounds.height});
}

/* The display and the surface are the client's own objects. */
static void position_window_absolute(
	WlcsDisplayServer *base, wl_display *display, wl_surface *surface, int x, int y) {
	struct module *module = (struct module *)base;
	const struct connection *connection;
	list_for_each_reverse (connection, &module->connections) {
		if (connection->client_fd == wl_display_get_fd(display)) {
			host_call(&module->host, place,
				&(struct placement_request){connection->client,
					wl_proxy_get_id((struct wl_proxy *)surface), x, y});
			return;
		}
	}
}

static WlcsPointer *create_pointer(WlcsDisplayServer *base) {
	return mouse_create(&((struct module *)base)->host);
}

static WlcsTouch *create_touch(WlcsDisplayServer *base) {
	struct module *module = (struct module *)base;
	return touchscreen_create(&module->host, module->fingers++);
}

static const WlcsIntegrationDescriptor *get_descriptor(const WlcsDisplayServer *base) {
	static const WlcsIntegrationDescriptor descriptor = {
		WLCS_INTEGRATION_DESCRIPTOR_VERSION, LENGTH(extensions), extensions};
	return &descriptor;
}

static WlcsDisplayServer *create_server(int argc, const char **argv) {
	struct module *module = xzalloc(sizeof(*module));
	module->base = (WlcsDisplayServer){
		.version = WLCS_DISPLAY_SERVER_VERSION,
		.start = start,
		.stop = stop,
		.create_client_socket = create_client_socket,
		.position_window_absolute = position_window_absolute,
		.create_pointer = create_pointer,
		.create_touch = create_touch,
		.get_descriptor = get_descriptor,
	};
	for (int i = 1; i < argc; i++) {
		module->allows_early_buffers |= strcmp(argv[i], "--allow-early-buffers") == 0;
	}
	return &module->base;
}

static void destroy_server(WlcsDisplayServer *base) {
	struct module *module = (struct module *)base;
	if (module->running) {
		host_stop(&module->host);
	}
	struct connection *connection;
	list_for_each (connection, &module->connections) {
		free(connection);
	}
	list_finish(&module->connections);
	free(module);
}

const WlcsServerIntegration wlcs_server_integration = {
	WLCS_SERVER_INTEGRATION_VERSION, create_server, destroy_server};
