/* SPDX-License-Identifier: MIT */
/*
 * Requests that wlroots 0.18 would hang or crash on, with no signal that comes in time. A protocol
 * logger sees each request first. It cannot hold one back, so each guard posts the error and then
 * leaves things so that wlroots' handler does no harm.
 */
#include <string.h>
#include <wlr/types/wlr_layer_shell_v1.h>
#include <wlr/types/wlr_xdg_shell.h>

#include "wayland/protocols.h"

/* A second grab would link the popup into the grab's list twice. */
static void guard_popup_grab(struct wl_resource *resource, const union wl_argument *arguments) {
	struct wlr_xdg_popup *popup = wlr_xdg_popup_from_resource(resource);
	if (popup && popup->seat) {
		wl_resource_post_error(
			resource, XDG_POPUP_ERROR_INVALID_GRAB, "the popup already has a grab");
		wl_list_remove(&popup->grab_link);
		wl_list_init(&popup->grab_link);
	}
}

/* A dismissed popup is NULL to wlroots, which checks only the layer surface for that. */
static void guard_layer_popup(struct wl_resource *resource, const union wl_argument *arguments) {
	struct wl_resource *popup = (struct wl_resource *)arguments[0].o;
	if (!wlr_xdg_popup_from_resource(popup)) {
		wl_client_post_implementation_error(
			wl_resource_get_client(resource), "the popup has been dismissed");
		wlr_layer_surface_v1_destroy(wlr_layer_surface_v1_from_resource(resource));
	}
}

static void inspect(void *data, enum wl_protocol_logger_type type,
	const struct wl_protocol_logger_message *message) {
	static const struct {
		const char *interface, *request;
		void (*guard)(struct wl_resource *resource, const union wl_argument *arguments);
	} guards[] = {
		{"xdg_popup", "grab", guard_popup_grab},
		{"zwlr_layer_surface_v1", "get_popup", guard_layer_popup},
	};
	for (size_t i = 0; type == WL_PROTOCOL_LOGGER_REQUEST && i < LENGTH(guards); i++) {
		if (strcmp(message->message->name, guards[i].request) == 0 &&
			strcmp(wl_resource_get_class(message->resource), guards[i].interface) ==
				0) {
			guards[i].guard(message->resource, message->arguments);
		}
	}
}

static void destroy(void *logger) {
	wl_protocol_logger_destroy(logger);
}

void guards_create(struct server *server) {
	server_own(server, wl_display_add_protocol_logger(server->display, inspect, NULL), destroy);
}
