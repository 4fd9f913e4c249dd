/* SPDX-License-Identifier: MIT */
#include "wm/token.h"

#include "wm/window.h"
#include "wm/wm.h"

struct token *token_create(struct display *display, enum stratum stratum, const char *name) {
	struct token *token = container_create(display->base.wm,
		stratum < STRATUM_TASKS ? CONTAINER_WALLPAPER : CONTAINER_TOKEN, sizeof(*token),
		&display->base, LAYER_GROUP);
	container_set_label(&token->base, name);
	container_set_band(&token->base, stratum, stratum);
	return token;
}

void token_remove(struct token *token) {
	token->base.doomed = true;
	token->base.wm->dirty = true;
}

void token_set_bounds(struct token *token, struct box bounds) {
	if (!box_equal(bounds, token->base.bounds)) {
		token->base.bounds = bounds;
		token->base.wm->dirty = true;
	}
}

void token_set_keyboard(struct token *token, enum token_keyboard keyboard) {
	if (keyboard != token->keyboard) {
		token->keyboard = keyboard;
		token->base.wm->dirty = true;
	}
}

struct token *token_find(const struct display *display, enum stratum stratum) {
	struct container *child;
	list_for_each_reverse (child, &display->base.children) {
		if (child->priority == (int)stratum) {
			break;
		}
	}
	return (struct token *)child;
}

struct window *token_window(const struct token *token) {
	struct window *window;
	list_for_each_reverse (window, &token->base.children) {
		if (!window->base.doomed) {
			break;
		}
	}
	return window;
}
