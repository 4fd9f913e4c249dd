/* SPDX-License-Identifier: MIT */
/* One for each output, with its own home and tasks. */
#pragma once

#include "wm/container.h"

/* The display's children, bottom to top. */
enum stratum {
	STRATUM_WALLPAPER,
	STRATUM_BOTTOM,
	STRATUM_TASKS,
	STRATUM_INPUT_CONSUMER,
	STRATUM_TOP,
	STRATUM_OVERLAY,
	STRATUM_KEYGUARD,
	STRATUM_OVER_KEYGUARD,
};

struct display {
	struct container base;
	struct container *area;
	struct task *home;
	struct box usable; /* what panels leave for tasks */
	int rotation;
	bool occluded; /* an activity shows over the keyguard */
	struct layer *lock_shield;
	/* The top root and leaf task as the shell last heard of them. */
	uint32_t reported_top_root, reported_top_leaf;
};

struct display *display_create(struct wm *wm, const char *name, int width, int height);
/* A change of any of these is a CHANGE transition. */
void display_configure(struct display *display, int width, int height, int rotation);
void display_set_usable(struct display *display, struct box usable);
/* Moves its tasks to another display. The last display stays, and then this returns false. */
bool display_remove(struct display *display);
void display_release(struct display *display);

struct display *display_of(const struct container *container);
/* The next display that is not being removed, which may be the same one. */
struct display *display_next(const struct display *display);

/* The root task that was raised last and still runs something. Never NULL, thanks to home. */
struct task *display_top_task(const struct display *display);
/* The same, but a launcher that recents has put on top for now does not count. */
struct activity *display_top_activity(const struct display *display);
/* Appends the running root tasks other than home, most recently used first. */
void display_recent_tasks(const struct display *display, struct list *tasks);
