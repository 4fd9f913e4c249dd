/* SPDX-License-Identifier: MIT */
#include "wm/transient_launch.h"

#include "wm/layout.h"
#include "wm/navigation.h"
#include "wm/sync.h"
#include "wm/task.h"
#include "wm/token.h"
#include "wm/visibility.h"
#include "wm/window.h"
#include "wm/windowing.h"
#include "wm/wm.h"

bool transient_launch_launches(
	const struct transition *transition, const struct container *container) {
	return transition && transition->transient.launcher &&
		(container == &transition->transient.launcher->base ||
			container ==
				(struct container *)top_running_activity(
					&transition->transient.launcher->base));
}

bool transient_launch_hides(
	const struct transition *transition, const struct container *container) {
	return transition && transition->transient.hidden_tasks.count > 0 &&
		list_contains(&transition->transient.hidden_tasks, root_task_of(container));
}

bool transient_launch_keeps_visible(
	const struct transition *transition, const struct container *task) {
	return transition && task->parent->type == CONTAINER_TASK_DISPLAY_AREA &&
		display_of(task)->base.id == transition->transient.display &&
		(transient_launch_launches(transition, task) ||
			transient_launch_hides(transition, task));
}

bool transient_launch_withholds(
	const struct transition *transition, const struct activity *activity) {
	/* Without this safeguard only what was visible when recents covered the task stays so. */
	return transition && transition->wm->runtime->bugs.on[BUG_COVERED_FINISH] &&
		transient_launch_hides(transition, &activity->base) &&
		!activity->base.visible_requested;
}

void transient_launch_promote(struct transition *transition, struct container *task) {
	if (transient_launch_hides(transition, task) && transition_find(transition, task)) {
		list_append(&transition->transient.hidden_tasks, task);
	}
}

void transient_launch_release(struct transition *transition, struct container *task) {
	if (transition && transition_is_syncing(transition)) {
		list_remove(&transition->transient.hidden_tasks, task);
	}
}

bool transient_launch_is_on_top(const struct display *display) {
	const struct transition *transition = display->base.wm->transient_launch;
	return transition && transition->transient.launcher == display->home &&
		display->home->base.order == transition->transient.launch_order;
}

static void collect_leaf_tasks(struct transition *transition, struct container *task) {
	struct container *child;
	list_for_each (child, &task->children) {
		if (child->type == CONTAINER_TASK) {
			collect_leaf_tasks(transition, child);
		}
	}
	transition_collect(transition, task);
}

void transient_launch_set_consumer(struct wm *wm, bool enabled) {
	struct transition *transition;
	list_for_each (transition, &wm->transitions.all) {
		if (transition->flags & TRANSIT_FLAG_RECENTS) {
			transition->transient.handing_over = !enabled;
			transition->transient.decided_order = wm->top_order;
		}
	}
}

/* What was raised after the shell chose where to end is the user's later wish. */
static bool is_overruled(const struct transient *transient, const struct display *display) {
	const struct task *top = display_top_task(display);
	return transient->handing_over && top->base.order > transient->decided_order &&
		top->base.order != transient->launch_order;
}

void transient_launch_begin(struct transition *transition, struct task *launcher) {
	struct transient *transient = &transition->transient;
	struct display *display = display_of(&launcher->base);
	transition_collect(transition, &launcher->base);
	transition_collect(transition, &top_running_activity(&launcher->base)->base);
	struct container *task;
	list_for_each_reverse (task, &display->area->children) {
		if (task != &launcher->base && task->visible_requested && task->priority == 0) {
			list_append(&transient->hidden_tasks, task);
			collect_leaf_tasks(transition, task);
		}
	}
	transient->display = display->base.id;
	transient->launcher = launcher;
	transient->restore_order = launcher->base.order;
	container_move_to_top(&launcher->base);
	transient->launch_order = launcher->base.order;
	transition->wm->transient_launch = transition;
}

static struct display *find_display(struct wm *wm, uint32_t id) {
	struct display *display = (struct display *)container_find(wm->root, id);
	return display && !display->base.doomed && !wm->locked ? display : NULL;
}

static void handle_collecting(struct transition *transition, bool was_queued) {
	struct wm *wm = transition->wm;
	struct display *display = find_display(wm, transition->transient.display);
	if (!display || is_overruled(&transition->transient, display)) {
		controller_abort(transition);
		return;
	}
	transition_start(transition);
	transition->deadline = wm->runtime->now_ms + HURRY_OWN_MS;
	transient_launch_begin(transition, display->home);
}

void transient_launch_request(struct wm *wm, uint32_t display_id) {
	if (!find_display(wm, display_id) || wm->transient_launch) {
		message_send(wm->mailboxes, (struct message){.type = MESSAGE_RECENTS_REFUSED});
		return;
	}
	struct transition *transition = transition_create(wm, TRANSIT_TO_FRONT);
	transition->flags |= TRANSIT_FLAG_RECENTS;
	transition->transient.display = display_id;
	wm->focused_display = find_display(wm, display_id);
	transition->on_collecting = handle_collecting;
	if (controller_start_collect_or_queue(transition)) {
		sync_hurry(wm, HURRY_OTHERS_MS);
	}
}

void transient_launch_add_consumer(struct transition *transition) {
	struct transient *transient = &transition->transient;
	if (!transient->launcher) {
		return;
	}
	transient->consumer = token_create(display_of(&transient->launcher->base),
		STRATUM_INPUT_CONSUMER, "recents_animation_input_consumer");
	transient->consumer->keyboard = KEYBOARD_EXCLUSIVE;
	window_finish_drawing(window_create(&transient->consumer->base, NULL, 0, 0));
}

void transient_launch_resolve(struct transition *transition, const struct hierarchy_edits *edits) {
	struct wm *wm = transition->wm;
	struct transient *transient = &transition->transient;
	struct display *display = display_of(&transient->launcher->base);
	if (edits->restore_transient_order &&
		transient->launcher->base.order == transient->launch_order) {
		container_set_order(&transient->launcher->base, transient->restore_order);
	}
	struct container *front = container_find(wm->root, edits->task_to_front);
	bool overruled = is_overruled(transient, display);
	/* It may be on another display by now, where the user has gone on to something else. */
	if (front &&
		(overruled || is_overruled(transient, display_of(front)) ||
			!top_running_activity(front))) {
		front = NULL;
	}
	/* Under the keyguard, a reordering would pull a call off the screen. */
	bool may_raise = !wm->locked && !display->base.doomed && !overruled;
	struct display *moved_on_to =
		is_overruled(transient, wm->focused_display) ? wm->focused_display : NULL;
	if (may_raise && front) {
		navigation_raise(front);
	} else if (may_raise && edits->home_to_front) {
		container_move_to_top(&transient->launcher->base);
	}
	transition_note_top_tasks(display);
	if (transient->consumer) {
		token_remove(transient->consumer);
	}
	wm->transient_launch = NULL;
	layout_update(wm);
	visibility_update(wm);
	if (front && edits->split) {
		windowing_set_mode((struct task *)front, MODE_SPLIT);
	}
	if (moved_on_to) {
		wm->focused_display = moved_on_to;
	}
}
