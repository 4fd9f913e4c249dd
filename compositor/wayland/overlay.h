/* SPDX-License-Identifier: MIT */
/* A view that belongs to no task and chooses its own size, in a token of its own. */
#pragma once

#include "wayland/view.h"
#include "wm/token.h"

/* Shows a mapped view with its corner at a point of the display, or moves it there. It settles. */
void overlay_show(struct view *view, struct display *display, enum stratum stratum, int x, int y,
	enum token_keyboard keyboard);
void overlay_hide(struct view *view);
