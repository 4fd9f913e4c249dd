/* SPDX-License-Identifier: MIT */
/* xdg-activation. Only the app that the user is working with can hand the focus on. */
#include <wlr/types/wlr_seat.h>
#include <wlr/types/wlr_xdg_activation_v1.h>

#include "input/seat.h"
#include "server/launch.h"
#include "wayland/app.h"
#include "wayland/protocols.h"

static void handle_new_token(void *owner, void *data) {
	struct server *server = owner;
	struct wlr_xdg_activation_token_v1 *token = data;
	/* wlroots has checked that the serial is one that this client was sent. */
	bool earned = token->seat && token->resource &&
		seat_is_in_use_by(server->seat, wl_resource_get_client(token->resource));
	token->data = earned ? server : NULL;
}

static void handle_request_activate(void *server, void *data) {
	struct wlr_xdg_activation_v1_request_activate_event *event = data;
	struct view *view = view_of_surface(event->surface);
	if (view_activity(view) && event->token->data) {
		launch_cancel_for(server, view->app_id);
		app_activate(view);
	}
}

void activation_create(struct server *server) {
	server->activation = wlr_xdg_activation_v1_create(server->display);
	server_listen(server, &server->activation->events.new_token, handle_new_token);
	server_listen(
		server, &server->activation->events.request_activate, handle_request_activate);
}

const char *activation_grant(struct server *server) {
	struct wlr_xdg_activation_token_v1 *token =
		wlr_xdg_activation_token_v1_create(server->activation);
	if (!token) {
		return NULL;
	}
	token->data = server;
	return wlr_xdg_activation_token_v1_get_name(token);
}
