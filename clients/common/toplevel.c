/* SPDX-License-Identifier: MIT */
#include "clients/common/toplevel.h"

#include "xdg-shell-client-protocol.h"

static void handle_surface_configure(void *data, struct xdg_surface *xdg_surface, uint32_t serial) {
	struct toplevel *toplevel = data;
	toplevel->state = toplevel->pending;
	toplevel->serial = serial;
	toplevel->owes_ack = true;
	toplevel->configure_count++;
}

static const struct xdg_surface_listener xdg_surface_listener = {handle_surface_configure};

static void handle_configure(void *data, struct xdg_toplevel *xdg_toplevel, int32_t width,
	int32_t height, struct wl_array *states) {
	struct toplevel *toplevel = data;
	toplevel->pending = (struct toplevel_state){.width = width, .height = height};
	const uint32_t *state;
	wl_array_for_each (state, states) {
		toplevel->pending.activated |= *state == XDG_TOPLEVEL_STATE_ACTIVATED;
		toplevel->pending.suspended |= *state == XDG_TOPLEVEL_STATE_SUSPENDED;
	}
}

static void handle_close(void *data, struct xdg_toplevel *xdg_toplevel) {
	struct toplevel *toplevel = data;
	toplevel->asked_to_close = true;
}

static void handle_bounds(
	void *data, struct xdg_toplevel *xdg_toplevel, int32_t width, int32_t height) {
}

static void handle_capabilities(
	void *data, struct xdg_toplevel *xdg_toplevel, struct wl_array *capabilities) {
}

static const struct xdg_toplevel_listener toplevel_listener = {
	.configure = handle_configure,
	.close = handle_close,
	.configure_bounds = handle_bounds,
	.wm_capabilities = handle_capabilities,
};

void toplevel_init(
	struct toplevel *toplevel, struct surface *surface, const char *app_id, const char *title) {
	*toplevel = (struct toplevel){0};
	toplevel->xdg_surface =
		xdg_wm_base_get_xdg_surface(surface->client->wm_base, surface->wl_surface);
	xdg_surface_add_listener(toplevel->xdg_surface, &xdg_surface_listener, toplevel);
	toplevel->xdg_toplevel = xdg_surface_get_toplevel(toplevel->xdg_surface);
	xdg_toplevel_add_listener(toplevel->xdg_toplevel, &toplevel_listener, toplevel);
	xdg_toplevel_set_app_id(toplevel->xdg_toplevel, app_id);
	xdg_toplevel_set_title(toplevel->xdg_toplevel, title);
}

void toplevel_finish(struct toplevel *toplevel) {
	xdg_toplevel_destroy(toplevel->xdg_toplevel);
	xdg_surface_destroy(toplevel->xdg_surface);
	toplevel->xdg_toplevel = NULL;
	toplevel->xdg_surface = NULL;
	toplevel->owes_ack = false;
}

void toplevel_ack(struct toplevel *toplevel) {
	if (toplevel->owes_ack) {
		xdg_surface_ack_configure(toplevel->xdg_surface, toplevel->serial);
		toplevel->owes_ack = false;
	}
}
