/* SPDX-License-Identifier: MIT */
#include "wm/transition_finish.h"

#include "wm/keyguard.h"
#include "wm/sync.h"
#include "wm/transient_launch.h"
#include "wm/visibility.h"
#include "wm/wm.h"

/* A later transition that took its snapshot while this was visible must not count on that. */
static void update_prior_visibility(const struct container *token) {
	const struct transition *transition;
	list_for_each (transition, &token->wm->transitions.all) {
		struct change_info *change = transition_is_syncing(transition)
			? transition_find(transition, token)
			: NULL;
		if (change) {
			change->visible_requested = false;
		}
	}
}

/* Another transition plays it, or is going to take it off the screen. */
static bool is_left_to_another(const struct transition *finished, const struct container *token) {
	const struct transition *other;
	list_for_each (other, &finished->wm->transitions.all) {
		if (other != finished && other->state == TRANSITION_PLAYING &&
			transition_find(other, token)) {
			return true;
		}
	}
	/* Recents hides on purpose. Any other hide is stale if the token has been wanted since. */
	bool hide_is_stale = !finished->transient.launcher && sync_found_visible(token);
	return sync_includes(token) &&
		(hide_is_stale || !layer_find_obstacle(token->layer, token->wm->root->layer));
}

static void commit_invisible(const struct transition *transition) {
	const struct change_info *change;
	list_for_each (change, &transition->changes) {
		struct container *token = change->container;
		/* If it was to be visible at the end, whatever hid it since has to commit that. */
		if (change->participant && container_is_token(token) && !token->visible_requested &&
			!change->visible_at_end && !is_left_to_another(transition, token)) {
			visibility_commit(token, false);
			update_prior_visibility(token);
		}
	}
}

/*
 * The finish transaction was built long ago, and the shell's shows and hides bypass `last_shown`.
 * So every layer that the transition touched is set afresh from the container tree.
 */
static void ensure_surface_visibility(const struct transition *transition) {
	if (transition->wm->runtime->bugs.on[BUG_STALE_FINISH]) {
		return;
	}
	const struct change_info *change;
	list_for_each (change, &transition->changes) {
		change->container->surface_stale = true;
	}
}

void transition_retire(struct transition *transition) {
	if (transition->wm->transient_launch == transition) {
		transition->wm->transient_launch = NULL;
	}
	ensure_surface_visibility(transition);
	keyguard_notify_finished(transition);
	transition_destroy(transition);
}

void transition_finish(struct transition *transition, const struct hierarchy_edits *edits) {
	struct wm *wm = transition->wm;
	if (transition->transient.launcher) {
		wm->transitions.finishing = transition;
		transient_launch_resolve(transition, edits);
		wm->transitions.finishing = NULL;
	}
	commit_invisible(transition);
	transition->state = TRANSITION_FINISHED;
	transition_record(transition, "finished");
	transition_retire(transition);
}
