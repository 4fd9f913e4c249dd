/* SPDX-License-Identifier: MIT */
/* Override-redirect windows: menus, tooltips, and whole programs such as dmenu. */
#include <stdlib.h>

#include "input/seat.h"
#include "output/outputs.h"
#include "wayland/overlay.h"
#include "wayland/x11/x11.h"

struct x11_popup {
	struct x11 *x11;
	struct wlr_xwayland_surface *wlr;
	struct hooks hooks;
	struct x11_window *owner; /* NULL for an overlay, and once dismissed */
	int x, y; /* from the owner's corner */
	bool is_overlay;
	struct view overlay;
};

static const struct view_impl overlay_impl = {0};

static struct x11_window *find_owner(const struct x11_popup *popup) {
	const struct wlr_seat *seat = popup->x11->server->seat->wlr;
	struct x11_window *owner = x11_find_parent(popup->wlr);
	struct x11_window *pointed_at =
		x11_window_of_view(view_of_surface(seat->pointer_state.focused_surface));
	if (owner && view_is_on_screen(&owner->view)) {
		return owner;
	}
	if (pointed_at && pointed_at->view.window && pointed_at->wlr->pid == popup->wlr->pid) {
		return pointed_at;
	}
	return owner ? owner : x11_find_by_pid(popup->x11, popup->wlr->pid);
}

static void damage_owner(const struct x11_popup *popup) {
	struct output *output = view_output(&popup->owner->view);
	if (output) {
		output_damage(output);
	}
}

static int slide(int start, int length, int area_start, int area_length) {
	return (int)fmax(area_start, fmin(start, area_start + area_length - length));
}

/* The app keeps its menus on the screen, but knows nothing of a split that would cut them off. */
static void place_on_owner(struct x11_popup *popup) {
	const struct wlr_xwayland_surface *wlr = popup->wlr;
	const struct x11_window *owner = popup->owner;
	struct wlr_box area = view_popup_area(&owner->view);
	struct wlr_box wanted = {
		wlr->x - owner->wlr->x, wlr->y - owner->wlr->y, wlr->width, wlr->height};
	/* Toolkits park helper windows beyond the screen's corner, and those stay there. */
	bool parked = wlr->x + wlr->width <= 0 || wlr->y + wlr->height <= 0;
	popup->x = parked ? wanted.x : slide(wanted.x, wanted.width, area.x, area.width);
	popup->y = parked ? wanted.y : slide(wanted.y, wanted.height, area.y, area.height);
	damage_owner(popup);
}

static void place_overlay(struct x11_popup *popup) {
	const struct wlr_xwayland_surface *wlr = popup->wlr;
	struct output *output = outputs_at(
		popup->x11->server->outputs, wlr->x + wlr->width / 2.0, wlr->y + wlr->height / 2.0);
	if (!output || !wlr->surface->mapped) {
		overlay_hide(&popup->overlay);
		return;
	}
	struct box origin = output_layout_box(output);
	bool wants_keys = wlr_xwayland_or_surface_wants_focus(wlr) &&
		wlr_xwayland_icccm_input_model(wlr) != WLR_ICCCM_INPUT_MODEL_NONE;
	overlay_show(&popup->overlay, output->display, STRATUM_OVERLAY, wlr->x - origin.x,
		wlr->y - origin.y, wants_keys ? KEYBOARD_ON_DEMAND : KEYBOARD_NONE);
}

static void place(void *owner, void *data) {
	struct x11_popup *popup = owner;
	if (popup->is_overlay) {
		place_overlay(popup);
	} else if (popup->owner && popup->owner->view.window) {
		place_on_owner(popup);
	}
}

static void place_if_overlay(void *owner, void *data) {
	struct x11_popup *popup = owner;
	if (popup->is_overlay) {
		place_overlay(popup);
	}
}

void x11_popups_for_each(struct view *owner, wlr_surface_iterator_func_t iterator, void *data) {
	const struct x11_popup *popup;
	list_for_each (popup, &((struct x11_window *)owner)->popups) {
		if (popup->wlr->surface->mapped) {
			iterator(popup->wlr->surface, popup->x, popup->y, data);
		}
	}
}

struct wlr_surface *x11_popups_surface_at(
	struct view *owner, double x, double y, double *sx, double *sy) {
	const struct x11_popup *popup;
	list_for_each_reverse (popup, &((struct x11_window *)owner)->popups) {
		struct wlr_surface *surface = popup->wlr->surface;
		if (surface->mapped &&
			wlr_surface_surface_at(surface, x - popup->x, y - popup->y, sx, sy)) {
			return surface;
		}
	}
	return NULL;
}

static void leave_owner(struct x11_popup *popup) {
	if (!popup->x11->server->stopping) {
		damage_owner(popup);
	}
	list_remove(&popup->owner->popups, popup);
	popup->wlr->surface->data = NULL;
	popup->owner = NULL;
}

void x11_popups_dismiss(struct x11_window *owner) {
	xcb_connection_t *connection = wlr_xwayland_get_xwm_connection(owner->x11->wlr);
	struct x11_popup *popup;
	list_for_each_reverse (popup, &owner->popups) {
		leave_owner(popup);
		xcb_unmap_window(connection, popup->wlr->window_id);
		xcb_flush(connection);
	}
	list_finish(&owner->popups);
}

struct x11_popup *x11_popup_create(struct x11 *x11, struct wlr_xwayland_surface *wlr) {
	struct x11_popup *popup = xzalloc(sizeof(*popup));
	popup->x11 = x11;
	popup->wlr = wlr;
	popup->owner = find_owner(popup);
	popup->is_overlay = !popup->owner;
	if (popup->owner) {
		list_append(&popup->owner->popups, popup);
		wlr->surface->data = &popup->owner->view;
	} else {
		view_init(&popup->overlay, x11->server, &overlay_impl, wlr->surface);
		view_set_names(&popup->overlay, wlr->class ? wlr->class : "X11", wlr->title);
	}
	hooks_add(&popup->hooks, &wlr->events.set_geometry, popup, place);
	hooks_add(&popup->hooks, &wlr->surface->events.commit, popup, place_if_overlay);
	hooks_add(&popup->hooks, &wlr->surface->events.unmap, popup, place_if_overlay);
	/* The picture can overtake the X11 message that says whose it is. */
	if (wlr_surface_has_buffer(wlr->surface)) {
		wlr_surface_map(wlr->surface);
	}
	place(popup, NULL);
	return popup;
}

void x11_popup_destroy(struct x11_popup *popup) {
	if (popup->is_overlay) {
		overlay_hide(&popup->overlay);
		view_finish(&popup->overlay);
	} else if (popup->owner) {
		leave_owner(popup);
	}
	hooks_finish(&popup->hooks);
	free(popup);
}
