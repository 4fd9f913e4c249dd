/* SPDX-License-Identifier: MIT */
/* Works out every container's bounds, and where a window sits in them. */
#pragma once

#include "wm/window.h"

#define DIVIDER_WIDTH 8

/* A change to the bounds of something visible is collected, into a CHANGE transition if need be. */
void layout_update(struct wm *wm);

struct window_config layout_window_config(const struct window *window);
/* Within its token: centred if it is smaller, and scaled down if it insists on being larger. */
struct rect layout_window_place(const struct window *window);
/* The same, but a picture for an old size is stretched over the whole token. */
struct rect layout_snapshot_place(const struct window *window);

/* Two sides share a wide box left and right, and a tall one above and below. */
bool layout_splits_across(struct box box);
/* In the display's coordinates. */
struct box layout_divider(const struct container *split_root);
