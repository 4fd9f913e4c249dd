/* SPDX-License-Identifier: MIT */
#include "wayland/view.h"

#include <stdlib.h>
#include <time.h>
#include <wlr/types/wlr_xdg_shell.h>

#include "common/text.h"
#include "output/outputs.h"
#include "render/content.h"
#include "server/limits.h"
#include "server/loop.h"
#include "wayland/surfaces.h"

static struct view *view_from_client(struct window_client *client) {
	return CONTAINER_OF(client, struct view, window_client);
}

static void send_frame_done(struct wlr_surface *surface, int x, int y, void *now) {
	wlr_surface_send_frame_done(surface, now);
}

void view_send_frame_done(struct view *view) {
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	wlr_surface_send_frame_done(view->surface, &now);
	wlr_surface_for_each_surface(view->surface, send_frame_done, &now);
	if (view->impl->for_each_popup_surface) {
		view->impl->for_each_popup_surface(view, send_frame_done, &now);
	}
}

static void handle_configure(
	struct window_client *client, const struct window_config *config, bool redraw) {
	struct view *view = view_from_client(client);
	struct output *output = view_output(view);
	if (output) {
		surfaces_prefer_output(view->surface, output);
	}
	if (view->impl->configure) {
		view->impl->configure(view, config, redraw);
	}
	/* A client that is blocked on a frame callback could not answer. */
	if (view->draws_while_hidden ||
		(!config->suspended && (!view_is_on_screen(view) || redraw))) {
		view_send_frame_done(view);
	}
	wl_signal_emit_mutable(&view->events.changed, NULL);
}

static void handle_close(struct window_client *client) {
	struct view *view = view_from_client(client);
	if (view->impl->close) {
		view->impl->close(view);
		view_send_frame_done(view);
	}
}

static void forget_window(struct view *view) {
	view->window = NULL;
	view->content = NULL;
	wl_signal_emit_mutable(&view->events.left, NULL);
}

static void handle_window_destroyed(struct window_client *client) {
	struct view *view = view_from_client(client);
	content_detach(view->content);
	forget_window(view);
}

void view_init(struct view *view, struct server *server, const struct view_impl *impl,
	struct wlr_surface *surface) {
	*view = (struct view){
		.window_client = {handle_configure, handle_close, handle_window_destroyed},
		.server = server,
		.impl = impl,
		.surface = surface,
		.app_id = xstrdup(""),
		.title = xstrdup(""),
	};
	wl_signal_init(&view->events.changed);
	wl_signal_init(&view->events.left);
	wl_signal_init(&view->events.destroy);
	surface->data = view;
	list_append(&server->views, view);
}

void view_finish(struct view *view) {
	view_leave(view);
	wl_signal_emit_mutable(&view->events.destroy, NULL);
	view->surface->data = NULL;
	list_remove(&view->server->views, view);
	free(view->app_id);
	free(view->title);
}

struct view *view_of_surface(struct wlr_surface *surface) {
	/* Bounded, since a client can make popups each other's parents. */
	for (int depth = 0; surface && depth <= MAX_NESTING_DEPTH; depth++) {
		surface = wlr_surface_get_root_surface(surface);
		struct wlr_xdg_popup *popup = wlr_xdg_popup_try_from_wlr_surface(surface);
		if (!popup) {
			return surface->data;
		}
		surface = popup->parent;
	}
	return NULL;
}

struct view *view_of_layer(const struct layer *layer) {
	return layer && layer->kind == LAYER_WINDOW && layer->content
		? ((struct content *)layer->content)->view
		: NULL;
}

void view_take_window(struct view *view, struct window *window) {
	view->window = window;
	view->content = content_create(view, window->base.layer);
}

void view_join_token(struct view *view, struct container *token, int width, int height) {
	view_take_window(view, window_create(token, &view->window_client, width, height));
}

void view_leave(struct view *view) {
	if (view->window) {
		content_detach(view->content);
		window_remove(view->window);
		forget_window(view);
	}
}

void view_commit(struct view *view, struct wlr_box geometry, bool caught_up) {
	view->geometry = geometry;
	struct window *window = view->window;
	if (!window || !view->surface->mapped) {
		return;
	}
	window_set_content_size(window, (int)fmin(geometry.width, MAX_WINDOW_SIZE),
		(int)fmin(geometry.height, MAX_WINDOW_SIZE));
	if (caught_up && (window->redraw_pending || !window->has_picture)) {
		window_finish_drawing(window);
	}
	/* Windows that are new or hidden may come by the hundred, and share the loop's settle. */
	if (window->base.parent->visible_requested) {
		server_settle_if_needed(view->server);
	}
}

void view_set_names(struct view *view, const char *app_id, const char *title) {
	free(view->app_id);
	free(view->title);
	view->app_id = text_sanitize(app_id, MAX_APP_ID_BYTES);
	view->title = text_sanitize(title, MAX_TITLE_BYTES);
	struct activity *activity = view_activity(view);
	if (activity) {
		activity_set_names(activity, view->app_id, view->title);
		wl_signal_emit_mutable(&view->events.changed, NULL);
		server_settle(view->server);
	}
}

struct activity *view_activity(const struct view *view) {
	return view && view->window ? window_activity(view->window) : NULL;
}

struct token *view_token(const struct view *view) {
	return view->window ? (struct token *)view->window->base.parent : NULL;
}

struct output *view_output(const struct view *view) {
	return outputs_find_by_display(view->server->outputs,
		view->window ? display_of(&view->window->base)
			     : view->server->core->wm->focused_display);
}

bool view_is_on_screen(const struct view *view) {
	return view->window &&
		!layer_find_obstacle(view->window->base.layer, view->server->core->wm->root->layer);
}

struct wlr_surface *view_surface_at(struct view *view, double x, double y, double *sx, double *sy) {
	x += view->geometry.x;
	y += view->geometry.y;
	struct wlr_surface *surface = view->impl->popup_surface_at
		? view->impl->popup_surface_at(view, x, y, sx, sy)
		: NULL;
	return surface ? surface : wlr_surface_surface_at(view->surface, x, y, sx, sy);
}

struct wlr_box view_popup_area(const struct view *view) {
	const struct container *token = view->window->base.parent;
	const struct layer *layer = view->window->base.layer;
	bool cropped = token->type == CONTAINER_ACTIVITY && token->windowing_mode != MODE_FREEFORM;
	struct box area = cropped ? token->bounds : display_of(token)->base.bounds;
	return (struct wlr_box){
		(int)((area.x - token->bounds.x - layer->x) / layer->scale) + view->geometry.x,
		(int)((area.y - token->bounds.y - layer->y) / layer->scale) + view->geometry.y,
		(int)(area.width / layer->scale),
		(int)(area.height / layer->scale),
	};
}
