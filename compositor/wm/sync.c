/* SPDX-License-Identifier: MIT */
#include "wm/sync.h"

#include "wm/starting_window.h"
#include "wm/transient_launch.h"
#include "wm/transition_ready.h"
#include "wm/window.h"
#include "wm/wm.h"

void sync_begin(struct transition *transition) {
	transition->deadline = transition->wm->runtime->now_ms +
		(transition->type == TRANSIT_CHANGE ? SYNC_CHANGE_TIMEOUT_MS : SYNC_TIMEOUT_MS);
}

void sync_hurry(struct wm *wm, double within_ms) {
	struct transition *transition;
	list_for_each (transition, &wm->transitions.all) {
		if (transition_is_syncing(transition)) {
			transition->deadline =
				fmin(transition->deadline, wm->runtime->now_ms + within_ms);
			wm->dirty = true;
		}
	}
}

void sync_notify_reparent(const struct container *container) {
	struct wm *wm = container->wm;
	const struct transition *other;
	list_for_each (other, &wm->transitions.all) {
		if (other != wm->transitions.collecting && transition_is_syncing(other) &&
			transition_find(other, container)) {
			sync_hurry(wm, 0);
		}
	}
}

double sync_next_deadline(const struct wm *wm) {
	double deadline = NEVER;
	const struct transition *transition;
	list_for_each (transition, &wm->transitions.all) {
		deadline = fmin(deadline, transition->deadline);
	}
	return deadline;
}

static bool is_participant(const struct transition *transition, const struct container *container) {
	const struct change_info *change = transition_find(transition, container);
	return change && change->participant;
}

bool sync_includes(const struct container *token) {
	const struct transition *transition;
	list_for_each (transition, &token->wm->transitions.all) {
		if (transition_is_syncing(transition) && is_participant(transition, token)) {
			return true;
		}
	}
	return false;
}

bool sync_found_visible(const struct container *container) {
	const struct transition *transition;
	list_for_each (transition, &container->wm->transitions.all) {
		const struct change_info *change = transition_find(transition, container);
		if (transition_is_syncing(transition) && change && change->visible_requested) {
			return true;
		}
	}
	return false;
}

static bool activity_is_sync_finished(const struct activity *activity) {
	if (activity->unknown_visibility != VISIBILITY_KNOWN) {
		return false;
	}
	return !activity->base.visible_requested || activity->windowless ||
		activity->starting_window ||
		(activity->window && activity->window->draw_state >= COMMIT_DRAW_PENDING);
}

static const struct container *find_unfinished(const struct container *container) {
	if (container->type == CONTAINER_ACTIVITY) {
		return activity_is_sync_finished((const struct activity *)container) ? NULL
										     : container;
	}
	if (!container->visible_requested || container_is_token(container)) {
		return NULL;
	}
	const struct container *child;
	list_for_each_reverse (child, &container->children) {
		const struct container *unfinished =
			child->visible_requested ? find_unfinished(child) : NULL;
		if (unfinished) {
			return unfinished;
		}
	}
	return NULL;
}

const struct container *sync_awaited(const struct transition *transition) {
	const struct change_info *change;
	list_for_each (change, &transition->changes) {
		/* Recents shows the apps as they are. */
		if (change->participant && !transient_launch_hides(transition, change->container)) {
			const struct container *unfinished = find_unfinished(change->container);
			if (unfinished) {
				return unfinished;
			}
		}
	}
	const struct window *window;
	list_for_each (window, &transition->wm->windows) {
		if (window->frozen_by == transition->id && window->redraw_deadline != NEVER) {
			return &window->base;
		}
	}
	return NULL;
}

struct transition *sync_dependency(const struct transition *transition) {
	struct transition *older;
	list_for_each (older, &transition->wm->transitions.all) {
		if (older == transition) {
			break;
		}
		const struct change_info *change;
		list_for_each (change, &older->changes) {
			if (transition_is_syncing(older) && change->participant &&
				is_participant(transition, change->container)) {
				return older;
			}
		}
	}
	return NULL;
}

/* A transition that is out of time shows an old picture or a splash, never a hole. */
static void play_as_it_is(struct transition *transition) {
	struct transition *older;
	while ((older = sync_dependency(transition))) {
		play_as_it_is(older);
	}
	const struct change_info *change;
	list_for_each (change, &transition->changes) {
		struct activity *activity = (struct activity *)change->container;
		if (change->container->type != CONTAINER_ACTIVITY ||
			!activity->base.visible_requested || activity->windowless) {
			continue;
		}
		if (activity->window && activity->window->has_picture) {
			window_give_up_redraw(activity->window);
		} else if (!activity->translucent) {
			starting_window_add_splash(activity);
		}
	}
	transition_ready(transition);
}

bool sync_try_finish(struct transition *transition) {
	if (transition_is_populated(transition) && !sync_dependency(transition) &&
		!sync_awaited(transition)) {
		transition_ready(transition);
	} else if (transition->wm->runtime->now_ms >= transition->deadline) {
		if (sync_awaited(transition)) {
			transition_record(transition, "timed_out");
		}
		play_as_it_is(transition);
	}
	return !transition_is_syncing(transition);
}

/* Surface placement has made every change but those that wait for a pause. */
static void update_readiness(struct transition *collecting) {
	bool pausing = collecting->wm->pausing != NULL;
	if (pausing && !collecting->deferred_for_pause) {
		transition_defer_ready(collecting);
	} else if (!pausing && collecting->deferred_for_pause) {
		transition_continue_ready(collecting);
	}
	collecting->deferred_for_pause = pausing;
	transition_set_all_ready(collecting);
}

void sync_update(struct wm *wm) {
	if (wm->dirty) {
		return; /* the tree is still changing; placement comes round again */
	}
	if (wm->transitions.collecting) {
		update_readiness(wm->transitions.collecting);
	}
	struct transition *transition;
	list_for_each (transition, &wm->transitions.all) {
		if (transition_is_syncing(transition) && sync_try_finish(transition)) {
			return;
		}
	}
	controller_try_queue(wm);
}
