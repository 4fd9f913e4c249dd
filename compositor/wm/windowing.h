/* SPDX-License-Identifier: MIT */
/* Split screen and freeform. Every change here is a CHANGE transition. */
#pragma once

#include "wm/display.h"

/* Also brings the task to the front. Returns NULL, or why it cannot be done. */
const char *windowing_set_mode(struct task *task, enum windowing_mode mode);
/* When one side of a split has closed, the other takes the whole screen. */
void windowing_dissolve_broken_splits(struct wm *wm);
void windowing_move_to_display(struct task *root, struct display *display);
/* Moves the container's whole task there, and to the front. Home and a closing task stay. */
void windowing_send_to_display(struct container *container, struct display *display);
/* In percent of the space that panels leave. Returns false if the task is not freeform. */
bool windowing_place(struct task *task, struct rect percent);
/* A freeform task fills the display, or goes back to where it was before. */
void windowing_toggle_zoom(struct task *task);
/* Let go at an edge, the divider leaves the whole screen to one side. */
void windowing_release_divider(struct task *split_root, double ratio);

/* These follow a drag, so they do not animate. */
void windowing_set_split_ratio(struct task *split_root, double ratio);
/* The same, but the middle holds on to the divider a little. */
void windowing_drag_divider(struct task *split_root, double ratio);
void windowing_set_freeform_bounds(struct task *task, struct box bounds);
