/* SPDX-License-Identifier: MIT */
#include "wm/transition_controller.h"

#include "wm/sync.h"
#include "wm/task.h"
#include "wm/transient_launch.h"
#include "wm/transition_finish.h"
#include "wm/transition_ready.h"
#include "wm/wm.h"

void controller_finish(struct transition_controller *controller) {
	struct transition *transition;
	list_for_each_reverse (transition, &controller->all) {
		transition_destroy(transition);
	}
	list_finish(&controller->all);
	controller->collecting = NULL;
}

struct transition *controller_find(const struct transition_controller *controller, uint32_t id) {
	struct transition *transition;
	list_for_each (transition, &controller->all) {
		if (transition->id == id) {
			break;
		}
	}
	return transition;
}

static void begin_collecting(struct transition *transition) {
	struct transition_controller *controller = &transition->wm->transitions;
	if (controller->collecting) {
		transition_record(controller->collecting, "waiting");
	}
	if (controller->all.count == 1) {
		controller->track_count = 0;
	}
	controller->collecting = transition;
	transition->state = TRANSITION_COLLECTING;
	transition->wm->dirty = true;
	sync_begin(transition);
	transition_record(transition, "collecting");
}

struct transition *controller_request(struct wm *wm, enum transition_type type) {
	wm->dirty = true;
	if (!wm->transitions.collecting) {
		struct transition *transition = transition_create(wm, type);
		begin_collecting(transition);
		message_send(wm->mailboxes,
			(struct message){
				.type = MESSAGE_REQUEST_START, .transition = transition->id});
	}
	return wm->transitions.collecting;
}

static bool is_recents(const struct transition *transition) {
	return transition->flags & TRANSIT_FLAG_RECENTS;
}

/* Whether it happens inside a task other than home, so that recents can move the task around it. */
static bool stays_inside_tasks(const struct list *changes, bool participants_only) {
	const struct change_info *change;
	list_for_each (change, changes) {
		const struct container *container = change->container;
		if (participants_only && !change->participant) {
			continue;
		}
		const struct task *task = task_of(container);
		if (task ? container->type != CONTAINER_ACTIVITY || task->home
			 : container->type != CONTAINER_WALLPAPER) {
			return false;
		}
	}
	return true;
}

static bool can_collect_beside(const struct transition *newcomer, const struct transition *other) {
	if (newcomer->mutual && other->mutual) {
		return true;
	}
	if (is_recents(newcomer) == is_recents(other)) {
		return false;
	}
	return is_recents(other) || stays_inside_tasks(&other->changes, true);
}

static bool can_start_collecting(const struct transition *transition) {
	const struct transition_controller *controller = &transition->wm->transitions;
	if (controller->collecting && !transition_is_populated(controller->collecting)) {
		return false;
	}
	const struct transition *other;
	list_for_each (other, &controller->all) {
		if (transition_is_syncing(other) && !can_collect_beside(transition, other)) {
			return false;
		}
	}
	return true;
}

static struct transition *queue_head(const struct transition_controller *controller) {
	struct transition *transition;
	list_for_each (transition, &controller->all) {
		if (transition->state == TRANSITION_PENDING) {
			break;
		}
	}
	return transition;
}

static void take_turn(struct transition *transition, bool was_queued) {
	begin_collecting(transition);
	transition->on_collecting(transition, was_queued);
}

bool controller_start_collect_or_queue(struct transition *transition) {
	bool must_queue = queue_head(&transition->wm->transitions) != transition ||
		!can_start_collecting(transition);
	if (must_queue) {
		transition_record(transition, "queued");
	} else {
		take_turn(transition, false);
	}
	return must_queue;
}

void controller_try_queue(struct wm *wm) {
	struct transition *head = queue_head(&wm->transitions);
	if (head && can_start_collecting(head)) {
		take_turn(head, true);
	}
}

static bool plays_independently(const struct transition *a, const struct transition *b) {
	if (a->mutual && b->mutual) {
		return true;
	}
	if (is_recents(a) == is_recents(b)) {
		return false;
	}
	const struct transition *other = is_recents(a) ? b : a;
	return other->type != TRANSIT_SLEEP && stays_inside_tasks(&other->targets, false);
}

static void assign_track(struct transition *transition) {
	struct transition_controller *controller = &transition->wm->transitions;
	int conflicts = 0;
	const struct transition *other;
	list_for_each (other, &controller->all) {
		if (other->state == TRANSITION_PLAYING && !plays_independently(transition, other)) {
			transition->track = conflicts++ == 0 ? other->track : 0;
		}
	}
	if (conflicts == 0) {
		transition->track = controller->track_count++;
	} else if (conflicts > 1 && controller->track_count > 1) {
		transition->flags |= TRANSIT_FLAG_SYNC;
	}
}

static void leave_sync(struct transition *transition, enum transition_state state) {
	struct transition_controller *controller = &transition->wm->transitions;
	transition->state = state;
	transition->deadline = NEVER;
	transition->wm->dirty = true;
	transition_record(transition, transition_state_name(transition));
	if (controller->collecting == transition) {
		list_for_each (transition, &controller->all) {
			if (transition_is_syncing(transition)) {
				break;
			}
		}
		controller->collecting = transition;
	}
}

void controller_move_to_playing(struct transition *transition) {
	assign_track(transition);
	leave_sync(transition, TRANSITION_PLAYING);
}

void controller_abort(struct transition *transition) {
	struct wm *wm = transition->wm;
	if (is_recents(transition)) {
		message_send(wm->mailboxes, (struct message){.type = MESSAGE_RECENTS_REFUSED});
	}
	transition_commit_visible(transition, wm->pending);
	leave_sync(transition, TRANSITION_ABORTED);
	transition_retire(transition);
}

void controller_abort_queued(struct wm *wm) {
	struct transition *head;
	while ((head = queue_head(&wm->transitions))) {
		controller_abort(head);
	}
}
