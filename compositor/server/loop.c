/* SPDX-License-Identifier: MIT */
#include "server/loop.h"

#include <poll.h>
#include <time.h>

#include "output/outputs.h"

double monotonic_ms(void) {
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

static void advance(struct server *server, double core_ms) {
	/* The core's calls to clients can lead here, as when a change of focus closes a popup. */
	if (server->settling || server->stopping) {
		server->needs_settle = true;
		return;
	}
	server->settling = true;
	do {
		server->needs_settle = false;
		core_advance(server->core, core_ms);
		wl_signal_emit_mutable(&server->events.settled, NULL);
	} while (server->needs_settle);
	server->settling = false;
}

void server_settle(struct server *server) {
	advance(server, server->core->runtime.now_ms);
}

void server_settle_if_needed(struct server *server) {
	if (server->core->wm->dirty) {
		server_settle(server);
	}
}

void server_advance_to(struct server *server, double system_ms) {
	advance(server,
		server->clock.paused ? server->core->runtime.now_ms
				     : system_ms - server->clock.offset_ms);
}

void server_set_paused(struct server *server, bool paused) {
	if (server->clock.paused && !paused) {
		server->clock.offset_ms = monotonic_ms() - server->core->runtime.now_ms;
	}
	server->clock.paused = paused;
}

void server_step(struct server *server, double duration_ms) {
	server->clock.paused = true;
	advance(server, server->core->runtime.now_ms + duration_ms);
}

/* With no deadline it sleeps for good, so nothing wakes the compositor at rest. */
static int timeout_ms(const struct server *server) {
	if (server->core->wm->dirty) {
		return 0;
	}
	double deadline = server->clock.paused ? NEVER : core_next_deadline(server->core);
	double remaining = deadline + server->clock.offset_ms - monotonic_ms();
	return deadline == NEVER ? -1 : (int)clamp(ceil(remaining), 0, 60000);
}

void server_run(struct server *server) {
	server->running = true;
	struct pollfd loop = {.fd = wl_event_loop_get_fd(server->loop), .events = POLLIN};
	while (server->running) {
		/* Before the flush, so that a client's roundtrip brings what its commit caused. */
		server_settle_if_needed(server);
		outputs_reap_displays(server->outputs);
		wl_event_loop_dispatch_idle(server->loop);
		wl_display_flush_clients(server->display);
		/* A client that died in the flush may have left idle work. */
		wl_event_loop_dispatch_idle(server->loop);
		wl_display_flush_clients(server->display);
		if (server->running) {
			poll(&loop, 1, timeout_ms(server));
		}
		server_advance_to(server, monotonic_ms());
		wl_event_loop_dispatch(server->loop, 0);
	}
}

void server_quit(struct server *server) {
	server->running = false;
}
