/* SPDX-License-Identifier: MIT */
#include "wm/transition.h"

#include <assert.h>
#include <stdlib.h>

#include "wm/display.h"
#include "wm/task.h"
#include "wm/transient_launch.h"
#include "wm/wm.h"

struct transition *transition_create(struct wm *wm, enum transition_type type) {
	struct transition *transition = xzalloc(sizeof(*transition));
	transition->wm = wm;
	transition->id = ++wm->transitions.last_id;
	transition->type = type;
	transition->track = -1;
	transition->deadline = NEVER;
	transition->created_ms = wm->runtime->now_ms;
	list_append(&wm->transitions.all, transition);
	wm->dirty = true;
	return transition;
}

void transition_destroy(struct transition *transition) {
	struct change_info *change;
	list_for_each (change, &transition->changes) {
		change->container->records--;
		free(change);
	}
	list_finish(&transition->changes);
	list_finish(&transition->targets);
	list_finish(&transition->transient.hidden_tasks);
	list_remove(&transition->wm->transitions.all, transition);
	transition->wm->dirty = true;
	free(transition);
}

void transition_record(const struct transition *transition, const char *state) {
	runtime_record(transition->wm->runtime,
		(struct record){
			.kind = RECORD_TRANSITION,
			.transition = transition->id,
			.track = transition->track,
			.state = state,
			.detail = transition_type_name(transition->type),
			.recents = transition->flags & TRANSIT_FLAG_RECENTS,
		},
		NULL);
}

struct change_info *transition_find(
	const struct transition *transition, const struct container *container) {
	if (!container || container->records == 0) {
		return NULL;
	}
	struct change_info *change;
	list_for_each (change, &transition->changes) {
		if (change->container == container) {
			break;
		}
	}
	return change;
}

static int rotation_of(const struct container *container) {
	return container->type == CONTAINER_DISPLAY ? display_of(container)->rotation : 0;
}

void transition_note_top_tasks(struct display *display) {
	struct task *root = display_top_task(display);
	display->reported_top_root = root->base.id;
	display->reported_top_leaf =
		task_of((struct container *)top_running_activity(&root->base))->base.id;
}

struct change_info *transition_snapshot(
	struct transition *transition, struct container *container) {
	assert(transition_is_syncing(transition));
	if (container->parent->type != CONTAINER_ROOT) {
		transition_snapshot(transition, container->parent);
	}
	struct change_info *change = transition_find(transition, container);
	if (change) {
		return change;
	}
	if (container->type == CONTAINER_DISPLAY && container->records == 0) {
		transition_note_top_tasks((struct display *)container);
	}
	change = xzalloc(sizeof(*change));
	*change = (struct change_info){
		.container = container,
		.visible_requested = container->visible_requested,
		.bounds = container->bounds,
		.windowing_mode = container->windowing_mode,
		.rotation = rotation_of(container),
		.parent = container->parent->id,
		.display = display_of(container)->base.id,
	};
	container->records++;
	list_append(&transition->changes, change);
	return change;
}

void transition_collect(struct transition *transition, struct container *container) {
	transition_snapshot(transition, container)->participant = true;
	transition->wm->dirty = true;
}

void transition_collect_existence_change(
	struct transition *transition, struct container *container) {
	transition_collect(transition, container);
	transition_find(transition, container)->existence_changed = true;
}

static void collect_moved_to_top(
	struct transition *transition, struct task *task, uint32_t reported) {
	if (task->base.id != reported) {
		transition_collect(transition, &task->base);
		transition_find(transition, &task->base)->moved_to_top = true;
	}
}

void transition_collect_order_changes(struct transition *transition) {
	struct display *display;
	list_for_each (display, &transition->wm->root->children) {
		if (transition_find(transition, &display->base)) {
			struct task *root = display_top_task(display);
			struct task *leaf =
				task_of((struct container *)top_running_activity(&root->base));
			collect_moved_to_top(transition, root, display->reported_top_root);
			collect_moved_to_top(transition, leaf, display->reported_top_leaf);
			transition_note_top_tasks(display);
		}
	}
}

void transition_start(struct transition *transition) {
	if (transition->state == TRANSITION_COLLECTING) {
		transition->state = TRANSITION_STARTED;
	}
}

void transition_set_all_ready(struct transition *transition) {
	transition->all_ready = true;
}

void transition_defer_ready(struct transition *transition) {
	transition->defer_depth++;
}

void transition_continue_ready(struct transition *transition) {
	transition->defer_depth--;
}

bool transition_is_populated(const struct transition *transition) {
	return transition->state == TRANSITION_STARTED && transition->all_ready &&
		transition->defer_depth == 0;
}

bool transition_is_syncing(const struct transition *transition) {
	return transition->state == TRANSITION_COLLECTING ||
		transition->state == TRANSITION_STARTED;
}

bool change_info_has_changed(
	const struct transition *transition, const struct change_info *change) {
	const struct container *now = change->container;
	if (transient_launch_launches(transition, now) || transient_launch_hides(transition, now)) {
		return true;
	}
	if (!change->visible_requested && !now->visible_requested) {
		return false;
	}
	return change->visible_requested != now->visible_requested ||
		!box_equal(change->bounds, now->bounds) || change->rotation != rotation_of(now) ||
		change->windowing_mode != now->windowing_mode ||
		change->display != display_of(now)->base.id || change->config_changed ||
		change->moved_to_top;
}

enum transition_type change_info_mode(
	const struct transition *transition, const struct change_info *change) {
	bool visible = change->container->visible_requested;
	if (transient_launch_hides(transition, change->container)) {
		visible = false; /* though it is still requested visible */
	} else if (visible == change->visible_requested) {
		return TRANSIT_CHANGE;
	}
	if (change->existence_changed) {
		return visible ? TRANSIT_OPEN : TRANSIT_CLOSE;
	}
	return visible ? TRANSIT_TO_FRONT : TRANSIT_TO_BACK;
}

const char *transition_state_name(const struct transition *transition) {
	static const char *const names[] = {
		[TRANSITION_PENDING] = "queued",
		[TRANSITION_COLLECTING] = "collecting",
		[TRANSITION_STARTED] = "collecting",
		[TRANSITION_PLAYING] = "playing",
		[TRANSITION_ABORTED] = "aborted",
		[TRANSITION_FINISHED] = "finished",
	};
	bool waiting = transition_is_syncing(transition) &&
		transition != transition->wm->transitions.collecting;
	return waiting ? "waiting" : names[transition->state];
}
