/* SPDX-License-Identifier: MIT */
/* Builds container trees by hand, for tests that drive transitions without surface placement. */
#pragma once

#include "wm/transition.h"
#include "wm/transition_controller.h"
#include "world.h"

static inline struct container *add_task(struct container *parent, bool organized) {
	struct container *task = &task_create(parent)->base;
	task->organized = organized;
	return task;
}

static inline struct container *add_activity(struct container *parent, bool visible) {
	struct container *activity = &activity_create(parent, "app", "")->base;
	container_set_visible_requested(activity, visible);
	activity->visible = visible;
	return activity;
}

static inline void toggle(struct container *token) {
	container_set_visible_requested(token, !token->visible_requested);
}
