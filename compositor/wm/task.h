/* SPDX-License-Identifier: MIT */
/* A task is a stack of activities, or of fragments, or the root of two split tasks. */
#pragma once

#include "wm/container.h"

/* A dialog this soon after a request to close is the app asking whether to save. */
#define CLOSE_QUESTION_MS 3000

struct task {
	struct container base;
	bool home;
	int64_t last_active; /* orders recents; unlike `order`, Back does not lower it */
	struct box icon; /* where it was launched from, or empty */
	double close_requested_ms;

	double split_ratio; /* of a split root: the first side's share */
	struct box freeform_bounds; /* empty until it is first placed */
	bool freeform_sized; /* by the user; until then the client picks its size */
	bool held_at_right, held_at_bottom; /* the edges that stay if the client picks another */
	struct box freeform_usable; /* the display's, when it was last laid out */
	struct box unzoomed_bounds;
	struct layer *divider, *frame;
};

/* Under a task display area or another task. A task goes away when it is empty. */
struct task *task_create(struct container *parent);
void task_release(struct task *task);

/* The innermost and the outermost task around a container, or NULL. */
struct task *task_of(const struct container *container);
struct task *root_task_of(const struct container *container);

/* The topmost activity that has a display and is not finishing, or NULL. */
struct activity *top_running_activity(const struct container *container);
/* The task's app is that of its lowest activity; for home, that of the launcher. */
const char *task_app_id(const struct task *task);
/* The most recently used task of that app, or NULL. */
struct task *task_find_by_app_id(struct wm *wm, const char *app_id);

struct task_info *task_describe(const struct task *task);
