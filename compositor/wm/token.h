/* SPDX-License-Identifier: MIT */
/* Holders of the windows that belong to no activity: wallpapers, panels, the keyguard. */
#pragma once

#include "wm/display.h"

enum token_keyboard {
	KEYBOARD_NONE,
	KEYBOARD_ON_DEMAND,
	KEYBOARD_EXCLUSIVE,
};

struct token {
	struct container base;
	enum token_keyboard keyboard;
};

/* In the two lowest strata it is a wallpaper token. It has the display's bounds at first. */
struct token *token_create(struct display *display, enum stratum stratum, const char *name);
void token_remove(struct token *token);
void token_set_bounds(struct token *token, struct box bounds);
void token_set_keyboard(struct token *token, enum token_keyboard keyboard);

/* The top token of a stratum, or NULL. */
struct token *token_find(const struct display *display, enum stratum stratum);
/* Its top window that a client still holds, or NULL. */
struct window *token_window(const struct token *token);
