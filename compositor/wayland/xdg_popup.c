/* SPDX-License-Identifier: MIT */
#include <stdlib.h>

#include "wayland/xdg_toplevel.h"

/* A popup is drawn as part of its view, so all that is left is to keep it on screen. */
struct popup {
	struct wlr_xdg_popup *xdg;
	struct hooks hooks;
};

static void unconstrain(struct popup *popup) {
	struct view *view = view_of_surface(popup->xdg->base->surface);
	if (!view) {
		wl_resource_post_error(popup->xdg->base->client->resource,
			XDG_WM_BASE_ERROR_INVALID_POPUP_PARENT,
			"the popup has no window for a parent, or nests too deep");
	} else if (!view->window ||
		(popup->xdg->seat && !view->window->base.parent->visible_requested)) {
		/* Its grab would take the pointer from what the user can see. */
		xdg_popup_send_popup_done(popup->xdg->resource);
		if (popup->xdg->seat) {
			wlr_seat_pointer_end_grab(popup->xdg->seat);
		}
	} else {
		struct wlr_box area = view_popup_area(view);
		wlr_xdg_popup_unconstrain_from_box(popup->xdg, &area);
	}
}

static void handle_commit(void *owner, void *data) {
	struct popup *popup = owner;
	if (popup->xdg->base->initial_commit) {
		unconstrain(popup);
	}
}

static void handle_reposition(void *owner, void *data) {
	struct popup *popup = owner;
	if (popup->xdg->base->initialized) {
		unconstrain(popup);
	} else {
		/* wlroots has configured it too early, and would abort if it then mapped at once.
		 */
		wl_resource_post_error(popup->xdg->base->resource,
			XDG_SURFACE_ERROR_NOT_CONSTRUCTED,
			"the popup was repositioned before its initial commit");
	}
}

static void handle_destroy(void *owner, void *data) {
	struct popup *popup = owner;
	hooks_finish(&popup->hooks);
	free(popup);
}

void popup_create(struct server *server, struct wlr_xdg_popup *xdg) {
	struct popup *popup = xzalloc(sizeof(*popup));
	popup->xdg = xdg;
	hooks_add(&popup->hooks, &xdg->base->surface->events.commit, popup, handle_commit);
	hooks_add(&popup->hooks, &xdg->events.reposition, popup, handle_reposition);
	hooks_add(&popup->hooks, &xdg->events.destroy, popup, handle_destroy);
}
