/* SPDX-License-Identifier: MIT */
#include <stdlib.h>

#include "wayland/xdg_toplevel.h"

/* A popup is drawn as part of its view, so this only keeps it on screen and lends it keys. */
struct popup {
	struct wlr_xdg_popup *xdg;
	struct hooks hooks;
	struct wlr_box area; /* that it was last fitted into */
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
		popup->area = view_popup_area(view);
		wlr_xdg_popup_unconstrain_from_box(popup->xdg, &popup->area);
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

/* A reactive popup is placed anew when its window moves. */
static void handle_settled(void *owner, void *data) {
	struct popup *popup = owner;
	struct wlr_xdg_popup *xdg = popup->xdg;
	const struct view *view = xdg->scheduled.rules.reactive && xdg->base->surface->mapped
		? view_of_surface(xdg->base->surface)
		: NULL;
	if (!view || !view->window) {
		return;
	}
	struct wlr_box area = view_popup_area(view);
	if (!wlr_box_equal(&area, &popup->area)) {
		popup->area = area;
		wlr_xdg_positioner_rules_get_geometry(
			&xdg->scheduled.rules, &xdg->scheduled.geometry);
		wlr_xdg_popup_unconstrain_from_box(xdg, &area);
	}
}

static void move_keyboard(struct wlr_seat *seat, struct wlr_surface *surface) {
	wlr_seat_keyboard_enter(seat, surface, NULL, 0, &wlr_seat_get_keyboard(seat)->modifiers);
}

/* The topmost grabbing popup has the keyboard, if its window does. */
static void handle_map(void *owner, void *data) {
	struct wlr_xdg_popup *xdg = ((struct popup *)owner)->xdg;
	const struct view *view = view_of_surface(xdg->base->surface);
	if (xdg->seat && view &&
		view == view_of_surface(xdg->seat->keyboard_state.focused_surface)) {
		move_keyboard(xdg->seat, xdg->base->surface);
	}
}

static void handle_unmap(void *owner, void *data) {
	struct wlr_xdg_popup *xdg = ((struct popup *)owner)->xdg;
	const struct view *view = view_of_surface(xdg->base->surface);
	if (!xdg->seat || !view ||
		xdg->seat->keyboard_state.focused_surface != xdg->base->surface) {
		return;
	}
	const struct wlr_xdg_popup *parent = wlr_xdg_popup_try_from_wlr_surface(xdg->parent);
	move_keyboard(xdg->seat,
		parent && parent->seat && xdg->parent->mapped ? xdg->parent : view->surface);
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
	hooks_add(&popup->hooks, &xdg->base->surface->events.map, popup, handle_map);
	hooks_add(&popup->hooks, &xdg->base->surface->events.unmap, popup, handle_unmap);
	hooks_add(&popup->hooks, &server->events.settled, popup, handle_settled);
	hooks_add(&popup->hooks, &xdg->events.reposition, popup, handle_reposition);
	hooks_add(&popup->hooks, &xdg->events.destroy, popup, handle_destroy);
}
