/* SPDX-License-Identifier: MIT */
/* Decides which window should have the keyboard. Only the layer tree can grant it. */
#pragma once

#include "wm/window.h"

void focus_request_update(struct wm *wm);
/* The user pressed on a window: its task comes to the front, or its panel takes the keyboard. */
void focus_request_by_press(struct window *window);
