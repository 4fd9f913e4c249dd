/* SPDX-License-Identifier: MIT */
/* Puts new activities into the tree: Android's ActivityStarter. */
#pragma once

#include "wm/activity.h"
#include "wm/window.h"

enum placement {
	PLACE_NEW_TASK,
	PLACE_SAME_TASK, /* on top of the source's fragment */
	PLACE_NEW_FRAGMENT,
	PLACE_DIALOG, /* of the source */
	PLACE_HOME,
};

struct start_request {
	const char *app_id, *title;
	enum placement placement;
	struct activity *source; /* without a running one, a new task is made */
	struct display *display; /* NULL for the focused one */
	struct activity_client *client;
	bool has_drawn; /* so it needs no splash */
	bool translucent, no_display, no_animation, launch_behind, show_when_locked;

	/* For a new task: */
	bool freeform, always_on_top;
	struct box icon;
};

struct activity *activity_start(struct wm *wm, const struct start_request *request);
/* The app of an announced launch has arrived, and takes the place of the launch's client. */
void activity_adopt(struct activity *placeholder, const struct start_request *request);
/* What its window will be told, so that a client can draw at that size before it joins. */
struct window_config activity_predict_config(struct wm *wm, const struct start_request *request);
/* `width` and `height` are what the client has already been told. */
struct window *activity_add_window(
	struct activity *activity, struct window_client *client, int width, int height);
