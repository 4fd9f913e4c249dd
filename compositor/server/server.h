/* SPDX-License-Identifier: MIT */
/* The compositor: the core, joined to wlroots. Each part keeps its own state behind a pointer. */
#pragma once

#include <wayland-server-core.h>

#include "config/config.h"
#include "core/core.h"
#include "server/hooks.h"

struct server_options {
	const char *config_path; /* NULL for the default */
	struct bugs bugs;
	int width, height; /* of a headless or nested output; 0 for the default */
	bool no_home;
	/* Headless and with no sockets, for running inside another program. */
	bool embedded;
};

/* The core's time is the system's, less the time spent paused. */
struct server_clock {
	double offset_ms;
	bool paused;
};

struct server {
	struct server_options options;
	struct config *config;
	struct core *core;
	struct server_clock clock;

	struct wl_display *display;
	struct wl_event_loop *loop;
	const char *socket;
	struct wlr_backend *backend;
	struct wlr_session *session; /* only on a console */
	struct hooks backend_hooks;
	struct wlr_renderer *renderer;
	struct wlr_allocator *allocator;
	struct wlr_compositor *compositor;
	struct wlr_xdg_activation_v1 *activation;
	bool nested;

	struct clients *clients;
	struct surfaces *surfaces;
	struct render *render;
	struct outputs *outputs;
	struct seat *seat;
	struct programs *programs;
	struct session_lock *lock;
	struct home_protocol *home;
	struct input_method *input_method;
	struct control *control;
	struct monitor *monitor;
	struct hooks hooks;
	struct list views;
	uint64_t inherited_descriptor_limit;
	struct list parts; /* what server_own was given */

	struct {
		struct wl_signal
			settled; /* the core has; a listener that changes it causes another round */
		struct wl_signal record; /* struct record_event */
		struct wl_signal new_app; /* struct view, which has just become an activity */
		struct wl_signal reload; /* the old struct config; `config` is the new one */
		struct wl_signal new_renderer; /* after a GPU reset; every texture has gone */
	} events;

	bool running, settling, needs_settle, stopping;
};

struct record_event {
	const struct record *record;
	const char *report;
};

/* Takes the configuration over. On failure it has logged the cause. */
struct server *server_create(const struct server_options *options, struct config *config);
void server_destroy(struct server *server);

/* Has the server destroy a part, after the clients have gone and newest first. */
void server_own(struct server *server, void *data, void (*destroy)(void *part));

/* On failure the old settings stay, and `*error` is to free. */
bool server_reload(struct server *server, char **error);

/* Listens for as long as the server lives, with the server as the handler's owner. */
void server_listen(
	struct server *server, struct wl_signal *signal, void (*handler)(void *server, void *data));
