/* SPDX-License-Identifier: MIT */
/*
 * X11 apps, through Xwayland. A managed window is an activity. An override-redirect one is a popup
 * of its app's window or, if the app has none, an overlay.
 */
#pragma once

#include <wlr/xwayland.h>

#include "wayland/view.h"

enum x11_focus_phase {
	X11_FOCUS_STEADY,
	X11_FOCUS_LEAVING, /* the X server may have keys for the old window yet to read */
	X11_FOCUS_ARRIVING, /* it has been told of the new one, and has yet to answer */
};

struct x11_focus {
	struct x11_window *wanted; /* by the core */
	struct x11_window *given; /* to the X server */
	bool has_keyboard; /* a window or an overlay does */
	double moved_ms; /* when the keyboard last moved, on the core's clock */
	enum x11_focus_phase phase;
	unsigned request; /* whose reply ends the phase */
	struct wl_event_source *timer;
	int poll_ms;
};

struct x11 {
	struct server *server;
	struct hooks hooks, wlr_hooks;
	struct wlr_xwayland *wlr; /* NULL while the configuration forbids X11 */
	struct wl_listener client_destroy;
	struct wl_event_source *revival;
	xcb_atom_t dialog_type;

	struct list surfaces; /* struct x11_surface */
	struct list windows; /* struct x11_window, the one focused last at the end */
	struct list stack; /* those in sight, bottom to top, as the X server has them */
	struct x11_focus focus;
};

/* A child of the root window. While X11 has it mapped, it is one of the two. */
struct x11_surface {
	struct x11 *x11;
	struct wlr_xwayland_surface *wlr;
	struct hooks hooks;
	struct x11_window *window;
	struct x11_popup *popup;
};

struct x11_window {
	struct view view;
	struct x11 *x11;
	struct wlr_xwayland_surface *wlr;
	struct hooks hooks;
	struct window_config config;
	int own_width, own_height; /* what the app last asked for */
	struct wl_event_source *recheck;
	struct list popups; /* struct x11_popup, bottom to top */
};

void x11_surface_create(struct x11 *x11, struct wlr_xwayland_surface *wlr);

struct x11_window *x11_window_create(struct x11 *x11, struct wlr_xwayland_surface *wlr);
void x11_window_destroy(struct x11_window *window);
/* NULL unless it is an X11 activity's. */
struct x11_window *x11_window_of_view(struct view *view);
/* Tells the X server where the core has put it, if that is news or `always`. */
void x11_window_place(struct x11_window *window, bool always);
/* The activity that a window names as its parent, directly or through other windows. */
struct x11_window *x11_find_parent(const struct wlr_xwayland_surface *wlr);
/* The activity of that process which the user worked with last. */
struct x11_window *x11_find_by_pid(const struct x11 *x11, pid_t pid);

struct x11_popup *x11_popup_create(struct x11 *x11, struct wlr_xwayland_surface *wlr);
void x11_popup_destroy(struct x11_popup *popup);
void x11_popups_for_each(struct view *owner, wlr_surface_iterator_func_t iterator, void *data);
struct wlr_surface *x11_popups_surface_at(
	struct view *owner, double x, double y, double *sx, double *sy);
/* Takes them off the screen and unmaps them, which ends their grabs. */
void x11_popups_dismiss(struct x11_window *owner);

void x11_focus_init(struct x11 *x11);
void x11_focus_finish(struct x11 *x11);
/* Makes the X server's focus follow the keyboard, without waiting for it. */
void x11_focus_follow(struct x11 *x11, struct wlr_surface *surface);
void x11_focus_forget(struct x11 *x11, const struct x11_window *window);

/* Makes the X server's positions and stacking follow the core's. */
void x11_follow_layout(struct x11 *x11);
