/* SPDX-License-Identifier: MIT */
/* What the user asks for: home, back, another task. */
#pragma once

#include "wm/display.h"

/* Raises all that holds the container, with a transition. */
void navigation_move_to_front(struct container *container);
/* The same without asking for a transition. */
void navigation_raise(struct container *container);
void navigation_move_to_back(struct task *task);

/* These two return false if the user is on the home screen already. */
bool navigation_go_home(struct wm *wm);
bool navigation_go_back(struct wm *wm);
void navigation_previous_task(struct wm *wm);

/* Asks every window in the container to close. */
void navigation_close(struct container *container);
