/* SPDX-License-Identifier: MIT */
/*
 * A transition collects containers before they change, and so can tell the shell what differs
 * afterwards. transition_ready.c and transition_finish.c hold its later life.
 */
#pragma once

#include "wm/container.h"

struct display;

enum transition_state {
	TRANSITION_PENDING, /* queued */
	TRANSITION_COLLECTING,
	TRANSITION_STARTED, /* the shell has answered; it still collects */
	TRANSITION_PLAYING,
	TRANSITION_ABORTED,
	TRANSITION_FINISHED,
};

/* How a container was before the transition first touched it: Android's ChangeInfo. */
struct change_info {
	struct container *container;
	bool visible_requested;
	struct box bounds;
	enum windowing_mode windowing_mode;
	int rotation;
	uint32_t parent, display;

	bool participant;
	bool existence_changed, moved_to_top;
	bool config_changed; /* such as the density; only Android's test cases set it */
	bool visible_at_end; /* one of Android's mVisibleAtTransitionEndTokens */

	/* Set by targets_calculate: */
	bool is_target, was_target, has_promoted_child, no_animation;
	struct change_info *parent_target;
};

struct transient {
	uint32_t display;
	struct task *launcher; /* NULL unless this is a transient launch */
	int64_t launch_order, restore_order;
	int64_t decided_order; /* the top order when the shell last chose where to end */
	struct list hidden_tasks; /* root tasks that stay visible behind the launcher */
	struct token *consumer;
	bool handing_over; /* the shell has chosen, so the consumer takes no more keys */
};

struct transition {
	struct wm *wm;
	uint32_t id;
	enum transition_type type;
	uint32_t flags;
	enum transition_state state;
	int track; /* -1 until it plays */
	double deadline; /* then it plays as it is */
	double created_ms;

	struct list changes; /* struct change_info */
	struct list targets; /* those of `changes` that the shell hears of, top to bottom */

	bool all_ready;
	int defer_depth;
	bool deferred_for_pause;
	bool mutual; /* it may collect beside others that say so; only Android's test cases do */
	/* Does the work that had to wait for its turn in the queue. */
	void (*on_collecting)(struct transition *transition, bool was_queued);
	struct transient transient;
};

struct transition *transition_create(struct wm *wm, enum transition_type type);
void transition_destroy(struct transition *transition);
void transition_record(const struct transition *transition, const char *state);

/* These must come before the change. The first snapshot of a container is the one that counts. */
void transition_collect(struct transition *transition, struct container *container);
void transition_collect_existence_change(
	struct transition *transition, struct container *container);
/* Takes a snapshot of it and its ancestors without making it a participant. */
struct change_info *transition_snapshot(struct transition *transition, struct container *container);
/* Makes participants of the tasks that came to the top without otherwise changing. */
void transition_collect_order_changes(struct transition *transition);
void transition_note_top_tasks(struct display *display);

struct change_info *transition_find(
	const struct transition *transition, const struct container *container);

void transition_start(struct transition *transition);
void transition_set_all_ready(struct transition *transition);
void transition_defer_ready(struct transition *transition);
void transition_continue_ready(struct transition *transition);
/* Started, with all its changes made. It may still be waiting for windows to draw. */
bool transition_is_populated(const struct transition *transition);
/* Collecting or waiting. */
bool transition_is_syncing(const struct transition *transition);

bool change_info_has_changed(const struct transition *transition, const struct change_info *change);
enum transition_type change_info_mode(
	const struct transition *transition, const struct change_info *change);

/* queued, collecting, waiting, playing, aborted or finished */
const char *transition_state_name(const struct transition *transition);
