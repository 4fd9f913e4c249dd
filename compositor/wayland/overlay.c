/* SPDX-License-Identifier: MIT */
#include "wayland/overlay.h"

#include "server/limits.h"
#include "server/loop.h"

void overlay_show(struct view *view, struct display *display, enum stratum stratum, int x, int y,
	enum token_keyboard keyboard) {
	struct box box = {x, y, (int)fmin(view->surface->current.width, MAX_WINDOW_SIZE),
		(int)fmin(view->surface->current.height, MAX_WINDOW_SIZE)};
	struct token *token = view_token(view);
	if (token &&
		(display_of(&token->base) != display || token->base.priority != (int)stratum)) {
		overlay_hide(view);
	}
	if (!view->window) {
		token = token_create(display, stratum, view->app_id);
		view_join_token(view, &token->base, box.width, box.height);
		token_set_keyboard(token, keyboard);
		if (keyboard != KEYBOARD_NONE) {
			token->base.wm->focused_token = token->base.id;
		}
	}
	/* The size is the client's own, so there is no redraw to wait for. */
	view->window->config.width = box.width;
	view->window->config.height = box.height;
	token_set_bounds(view_token(view), box);
	view_commit(view, (struct wlr_box){0, 0, box.width, box.height}, true);
}

void overlay_hide(struct view *view) {
	if (view->window) {
		token_remove(view_token(view));
		view_leave(view);
		server_settle(view->server);
	}
}
