/* SPDX-License-Identifier: MIT */
/* Joins a client's surface, of whichever shell, to a window in the core. */
#pragma once

#include <wlr/types/wlr_compositor.h>

#include "server/server.h"
#include "wm/starter.h"

struct view;

/* Each of these is optional. */
struct view_impl {
	/* With `redraw`, tell view_commit once the client has caught up. */
	void (*configure)(struct view *view, const struct window_config *config, bool redraw);
	void (*close)(struct view *view);
	/* Positions are relative to the main surface. */
	void (*for_each_popup_surface)(
		struct view *view, wlr_surface_iterator_func_t iterator, void *data);
	struct wlr_surface *(*popup_surface_at)(
		struct view *view, double x, double y, double *sx, double *sy);
};

struct view {
	struct window_client window_client;
	struct server *server;
	const struct view_impl *impl;
	struct wlr_surface *surface;
	struct wlr_box geometry; /* the window within the main surface, without its shadow */
	char *app_id, *title; /* sanitized */

	/* Both NULL unless it is in the core. */
	struct window *window;
	struct content *content;

	bool draws_while_hidden, wants_unseen_frame;

	struct {
		struct wl_signal changed; /* its names or state */
		struct wl_signal left; /* the core */
		struct wl_signal destroy;
	} events;
};

void view_init(struct view *view, struct server *server, const struct view_impl *impl,
	struct wlr_surface *surface);
void view_finish(struct view *view);

/* Through subsurfaces and popups to the view that owns the surface, or NULL. */
struct view *view_of_surface(struct wlr_surface *surface);
struct view *view_of_layer(const struct layer *layer);

/* Gives a token a window that shows the view. The size is what the client has been told. */
void view_join_token(struct view *view, struct container *token, int width, int height);
/* The same for a window that has just been made for `window_client`. */
void view_take_window(struct view *view, struct window *window);
/* Takes it out of the core, leaving its last picture there. It must still have its buffers. */
void view_leave(struct view *view);

/* After a commit. With `caught_up`, the client has drawn what it was last asked to. */
void view_commit(struct view *view, struct wlr_box geometry, bool caught_up);
void view_set_names(struct view *view, const char *app_id, const char *title);

struct activity *view_activity(const struct view *view);
/* For a view that is no activity. NULL unless it is in the core. */
struct token *view_token(const struct view *view);
/* The output of its display, or the focused one before it joins. NULL if there is none. */
struct output *view_output(const struct view *view);
bool view_is_on_screen(const struct view *view);
void view_send_frame_done(struct view *view);
struct wlr_surface *view_surface_at(struct view *view, double x, double y, double *sx, double *sy);
/* Where its popups may go, relative to the main surface. */
struct wlr_box view_popup_area(const struct view *view);
