/* SPDX-License-Identifier: MIT */
/*
 * Recents puts the launcher on top only for now. The tasks behind it stay visible and resumed
 * until the transition finishes, and the shell's last edits say who really is in front.
 * Where a function takes a transition, that may be NULL or no transient launch.
 */
#pragma once

#include "messages/message.h"
#include "wm/activity.h"
#include "wm/display.h"
#include "wm/transition.h"

/* Queues the recents transition, or tells the shell that there will be none. */
void transient_launch_request(struct wm *wm, uint32_t display_id);
/* Makes a collecting transition a transient launch of the task. */
void transient_launch_begin(struct transition *transition, struct task *launcher);
void transient_launch_add_consumer(struct transition *transition);
/* For the recents transition, even while it is queued. */
void transient_launch_set_consumer(struct wm *wm, bool enabled);
void transient_launch_resolve(struct transition *transition, const struct hierarchy_edits *edits);

/* Android's FLAG_TRANSIENT_LAUNCH and FLAG_ABOVE_TRANSIENT_LAUNCH. */
bool transient_launch_launches(
	const struct transition *transition, const struct container *container);
bool transient_launch_hides(const struct transition *transition, const struct container *container);
/* For a root task: it counts as visible whatever is above it. */
bool transient_launch_keeps_visible(
	const struct transition *transition, const struct container *task);
/* Whether it must stay invisible although it has become the top of such a task. */
bool transient_launch_withholds(
	const struct transition *transition, const struct activity *activity);
bool transient_launch_is_on_top(const struct display *display);
/* Before a task leaves its split: if recents kept the split visible, it keeps the task so too. */
void transient_launch_promote(struct transition *transition, struct container *task);
/* When a root task leaves the display before recents plays, recents no longer covers it. */
void transient_launch_release(struct transition *transition, struct container *task);
