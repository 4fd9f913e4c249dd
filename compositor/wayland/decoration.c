/* SPDX-License-Identifier: MIT */
/* A window that fills its task needs no title bar; a freeform one gets ours, or its own. */
#include <stdlib.h>
#include <wlr/types/wlr_xdg_decoration_v1.h>

#include "wayland/protocols.h"
#include "wayland/xdg_toplevel.h"

struct decoration {
	struct wlr_xdg_toplevel_decoration_v1 *xdg;
	struct toplevel *toplevel;
	struct hooks hooks;
};

static enum wlr_xdg_toplevel_decoration_v1_mode mode_for(const struct decoration *decoration) {
	const struct window_config *config = &decoration->toplevel->config;
	bool wants_own =
		decoration->xdg->requested_mode == WLR_XDG_TOPLEVEL_DECORATION_V1_MODE_CLIENT_SIDE;
	bool is_dialog = decoration->xdg->toplevel->parent != NULL;
	return config->windowing_mode == MODE_FREEFORM && !config->fullscreen &&
			(wants_own || is_dialog)
		? WLR_XDG_TOPLEVEL_DECORATION_V1_MODE_CLIENT_SIDE
		: WLR_XDG_TOPLEVEL_DECORATION_V1_MODE_SERVER_SIDE;
}

static void handle_request_mode(void *owner, void *data) {
	struct decoration *decoration = owner;
	struct toplevel *toplevel = decoration->toplevel;
	toplevel->is_decorated_by_client =
		decoration->xdg->requested_mode == WLR_XDG_TOPLEVEL_DECORATION_V1_MODE_CLIENT_SIDE;
	toplevel->is_decorated_by_us = !toplevel->is_decorated_by_client;
	if (decoration->xdg->toplevel->base->initialized) {
		wlr_xdg_toplevel_decoration_v1_set_mode(decoration->xdg, mode_for(decoration));
	}
}

static void update(void *owner, void *data) {
	struct decoration *decoration = owner;
	if (decoration->xdg->scheduled_mode != mode_for(decoration)) {
		handle_request_mode(decoration, NULL);
	}
}

static void handle_destroy(void *owner, void *data) {
	struct decoration *decoration = owner;
	decoration->toplevel->is_decorated_by_us = decoration->toplevel->is_decorated_by_client =
		false;
	hooks_finish(&decoration->hooks);
	free(decoration);
}

static void handle_new_decoration(void *server, void *data) {
	struct decoration *decoration = xzalloc(sizeof(*decoration));
	struct hooks *hooks = &decoration->hooks;
	decoration->xdg = data;
	decoration->toplevel = toplevel_from_resource(decoration->xdg->toplevel->resource);
	hooks_add(hooks, &decoration->xdg->events.request_mode, decoration, handle_request_mode);
	hooks_add(hooks, &decoration->toplevel->view.surface->events.commit, decoration, update);
	hooks_add(hooks, &decoration->toplevel->view.events.changed, decoration, update);
	hooks_add(hooks, &decoration->toplevel->view.events.destroy, decoration, handle_destroy);
	hooks_add(hooks, &decoration->xdg->events.destroy, decoration, handle_destroy);
	update(decoration, NULL);
}

void decoration_create(struct server *server) {
	struct wlr_xdg_decoration_manager_v1 *manager =
		wlr_xdg_decoration_manager_v1_create(server->display);
	server_listen(server, &manager->events.new_toplevel_decoration, handle_new_decoration);
}
