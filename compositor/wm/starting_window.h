/* SPDX-License-Identifier: MIT */
/* A splash or a snapshot stands in for a window that has not drawn, so no transition need wait. */
#pragma once

#include "wm/activity.h"

void starting_window_add_splash(struct activity *activity);
/* Only when a whole task comes back. Returns whether something now stands in. */
bool starting_window_add_snapshot(struct activity *activity);
/* A splash for whatever in the container would otherwise come on screen as a hole. */
void starting_windows_add_needed(struct container *container);
void starting_windows_remove_unneeded(struct wm *wm);
