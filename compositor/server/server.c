/* SPDX-License-Identifier: MIT */
#include "server/server.h"

#include <stdlib.h>
#include <wlr/render/allocator.h>
#include <wlr/render/wlr_renderer.h>
#include <wlr/util/log.h>

#include "control/control.h"
#include "input/seat.h"
#include "output/outputs.h"
#include "render/gpu_reset.h"
#include "render/render.h"
#include "server/backend.h"
#include "server/loop.h"
#include "server/monitor.h"
#include "server/programs.h"
#include "wayland/protocols.h"

/* A client that is slow for a moment must not be cut off by a burst of input. */
#define CLIENT_BUFFER_BYTES (1024 * 1024)

struct part {
	void *data;
	void (*destroy)(void *part);
};

void server_own(struct server *server, void *data, void (*destroy)(void *part)) {
	struct part *part = xzalloc(sizeof(*part));
	*part = (struct part){data, destroy};
	list_append(&server->parts, part);
}

void server_listen(struct server *server, struct wl_signal *signal,
	void (*handler)(void *server, void *data)) {
	hooks_add(&server->hooks, signal, server, handler);
}

static void forward_record(void *data, const struct record *record, const char *report) {
	struct server *server = data;
	wl_signal_emit_mutable(&server->events.record, &(struct record_event){record, report});
}

static void apply_config(struct server *server) {
	struct core *core = server->core;
	free(text_take(&server->render->shader_errors));
	core->shell.animation_scale = server->config->animation_scale;
	core->gestures.back_edges = server->config->gestures.back_edges;
	for (enum animation_kind kind = 0; kind < ANIMATION_KIND_COUNT; kind++) {
		core->shell.styles[kind] = server->config->animations[kind].style;
		core->shell.styles[kind].uses_shader = render_load_shader(server->render, kind);
	}
}

bool server_reload(struct server *server, char **error) {
	struct config *fresh = config_load(server->options.config_path, error);
	if (!fresh) {
		return false;
	}
	struct config *old = server->config;
	server->config = fresh;
	apply_config(server);
	wl_signal_emit_mutable(&server->events.reload, old);
	config_destroy(old);
	server_settle(server);
	return true;
}

static bool open_sockets(struct server *server) {
	server->socket = wl_display_add_socket_auto(server->display);
	if (!server->socket) {
		wlr_log(WLR_ERROR, "cannot make a Wayland socket in %s", getenv("XDG_RUNTIME_DIR"));
		return false;
	}
	server->control = control_create(server);
	return server->control != NULL;
}

static bool start(struct server *server) {
	bool embedded = server->options.embedded;
	if ((!embedded && !backend_ensure_runtime_dir()) || !backend_init(server)) {
		return false;
	}
	protocols_create_base(server);
	server->seat = seat_create(server);
	server->core = core_create(&server->options.bugs, seat_key_sink(server->seat));
	server->core->runtime.history.listener = forward_record;
	server->core->runtime.history.listener_data = server;
	server->render = render_create(server);
	server->outputs = outputs_create(server);
	seat_attach_outputs(server->seat);
	gpu_reset_watch(server);
	server->monitor = monitor_create(server);
	server->programs = programs_create(server);
	apply_config(server);
	if (!embedded) {
		/* From here on, this is the desktop that programs see. */
		unsetenv("DISPLAY");
		unsetenv("WAYLAND_SOCKET");
	}
	protocols_create(server);
	if ((!embedded && !open_sockets(server)) || !backend_start(server)) {
		return false;
	}
	outputs_ensure_display(server->outputs);
	server_settle(server);
	if (!embedded) {
		programs_start_session(server->programs);
	}
	return true;
}

struct server *server_create(const struct server_options *options, struct config *config) {
	struct server *server = xzalloc(sizeof(*server));
	server->options = *options;
	server->config = config;
	server->clock.offset_ms = monotonic_ms();
	server->display = wl_display_create();
	server->loop = wl_display_get_event_loop(server->display);
	wl_display_set_default_max_buffer_size(server->display, CLIENT_BUFFER_BYTES);
	wl_signal_init(&server->events.settled);
	wl_signal_init(&server->events.record);
	wl_signal_init(&server->events.new_app);
	wl_signal_init(&server->events.reload);
	wl_signal_init(&server->events.new_renderer);
	if (!start(server)) {
		server_destroy(server);
		return NULL;
	}
	return server;
}

void server_destroy(struct server *server) {
	server->stopping = true;
	wl_display_destroy_clients(server->display);
	backend_finish(server);
	/* Layers hold textures, and waiting keys the seat, so the core goes before the parts. */
	if (server->core) {
		core_destroy(server->core);
		server->core = NULL;
	}
	hooks_finish(&server->hooks);
	struct part *part;
	list_for_each_reverse (part, &server->parts) {
		part->destroy(part->data);
		free(part);
	}
	list_finish(&server->parts);
	list_finish(&server->views);
	wl_display_destroy(server->display);
	wlr_allocator_destroy(server->allocator);
	wlr_renderer_destroy(server->renderer);
	config_destroy(server->config);
	free(server);
}
