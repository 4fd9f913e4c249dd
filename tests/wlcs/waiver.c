/* SPDX-License-Identifier: MIT */
#include "waiver.h"

#include <string.h>
#include <wlr/types/wlr_layer_shell_v1.h>
#include <wlr/types/wlr_xdg_shell.h>

/* A logger is the only thing that sees a request before wlroots does. */
static void handle_message(void *data, enum wl_protocol_logger_type direction,
	const struct wl_protocol_logger_message *message) {
	if (direction != WL_PROTOCOL_LOGGER_REQUEST ||
		strcmp(wl_resource_get_class(message->resource), "wl_surface") != 0 ||
		strcmp(message->message->name, "attach") != 0) {
		return;
	}
	bool has_buffer = message->arguments[0].o != NULL;
	struct wlr_surface *surface = wlr_surface_from_resource(message->resource);
	struct wlr_xdg_surface *xdg = wlr_xdg_surface_try_from_wlr_surface(surface);
	struct wlr_layer_surface_v1 *layer = wlr_layer_surface_v1_try_from_wlr_surface(surface);
	if (xdg) {
		/* wlroots expects no buffer to come or go with an initial commit. */
		xdg->initial_commit = false;
		if (!xdg->configured && xdg->role == WLR_XDG_SURFACE_ROLE_POPUP && xdg->popup) {
			xdg->popup->pending.geometry = xdg->popup->scheduled.geometry;
		}
		xdg->configured |= has_buffer;
	} else if (layer) {
		layer->configured |= has_buffer;
	}
}

static void destroy(void *logger) {
	wl_protocol_logger_destroy(logger);
}

void waiver_allow_early_buffers(struct server *server, void *unused) {
	server_own(server, wl_display_add_protocol_logger(server->display, handle_message, NULL),
		destroy);
}
