/* SPDX-License-Identifier: MIT */
/* What is the same for every app window, whether xdg-shell or X11: becoming an activity. */
#pragma once

#include "wayland/view.h"

/* How the view would start: a dialog of `parent`, if that is running, or else a new task. */
struct start_request app_request(struct view *view, struct view *parent);
/*
 * Starts its activity, or takes over that of an announced launch. `pid` is the client's, and the
 * size is what it has been told. The caller settles.
 */
struct activity *app_start(
	struct view *view, const struct start_request *request, pid_t pid, int width, int height);

/* These answer a client's wish, if it is an activity, and settle. */
void app_set_fullscreen(struct view *view, bool fullscreen);
void app_set_maximized(struct view *view, bool maximized);
void app_minimize(struct view *view);
void app_activate(struct view *view);
