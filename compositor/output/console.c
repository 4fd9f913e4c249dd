/* SPDX-License-Identifier: MIT */
#include "output/console.h"

#include <wlr/backend/session.h>

bool console_is_away(const struct server *server) {
	return server->session && !server->session->active;
}

/*
 * On return wlroots shows each output's last frame again. That may be an app, from before the
 * session was locked, so such an output is switched off first.
 */
static void handle_before_backend(void *owner, void *data) {
	struct outputs *outputs = owner;
	const struct server *server = outputs->server;
	struct output *output;
	list_for_each (output, &outputs->all) {
		if (console_is_away(server)) {
			output_forget_picture(output);
		} else if (output->wlr->enabled && (server->core->wm->locked || !output->powered)) {
			output_darken(output);
		}
	}
}

static void handle_after_backend(void *owner, void *data) {
	struct outputs *outputs = owner;
	struct output *output;
	list_for_each (output, &outputs->all) {
		if (!console_is_away(outputs->server) && output->display && output->powered) {
			output_light(output);
		}
	}
	wl_signal_emit_mutable(&outputs->events.changed, NULL);
}

void console_watch(struct outputs *outputs) {
	struct wlr_session *session = outputs->server->session;
	if (session) {
		struct wl_signal *active = &session->events.active;
		hooks_add_first(&outputs->hooks, active, outputs, handle_before_backend);
		hooks_add(&outputs->hooks, active, outputs, handle_after_backend);
	}
}
