/* SPDX-License-Identifier: MIT */
/* xdg-activation. Only the app that the user is working with can hand the focus on. */
#include <wlr/types/wlr_seat.h>
#include <wlr/types/wlr_xdg_activation_v1.h>

#include "input/seat.h"
#include "server/launch.h"
#include "wayland/app.h"
#include "wayland/protocols.h"

/* wlroots does not say who asked, but has checked that the serial could be that client's. */
static bool is_earned(const struct seat *seat, const struct wlr_xdg_activation_token_v1 *token) {
	if (!token->seat) {
		return false;
	}
	struct wlr_seat_client *client;
	wl_list_for_each (client, &token->seat->clients, link) {
		if (wlr_seat_client_validate_event_serial(client, token->serial) &&
			!seat_is_in_use_by(seat, client->client)) {
			return false;
		}
	}
	return true;
}

static void handle_new_token(void *owner, void *data) {
	struct server *server = owner;
	struct wlr_xdg_activation_token_v1 *token = data;
	token->data = is_earned(server->seat, token) ? server : NULL;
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
