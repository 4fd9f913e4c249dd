/* SPDX-License-Identifier: MIT */
#include "wm/unknown_visibility.h"

#include "wm/wm.h"

static void set_state(struct activity *activity, enum unknown_visibility state) {
	activity->unknown_visibility = state;
	activity->base.wm->dirty = true;
	container_record(
		&activity->base, RECORD_UNKNOWN_VISIBILITY, unknown_visibility_name(state));
}

void unknown_visibility_notify_launched(struct activity *activity) {
	if (activity->base.wm->locked && !activity->no_display) {
		set_state(activity,
			activity->launch_behind ? UNKNOWN_WAITING_RELAYOUT
						: UNKNOWN_WAITING_RESUME);
	}
}

void unknown_visibility_notify_resume_finished(struct activity *activity) {
	if (activity->unknown_visibility != UNKNOWN_WAITING_RESUME) {
		return;
	}
	set_state(activity, UNKNOWN_WAITING_RELAYOUT);
	if (activity->relayout_remembered) {
		unknown_visibility_notify_relayout(activity);
	}
}

void unknown_visibility_notify_relayout(struct activity *activity) {
	if (activity->unknown_visibility == UNKNOWN_WAITING_RESUME) {
		/* A toplevel without a lifecycle of its own has always drawn before it is resumed.
		 */
		activity->relayout_remembered = !activity_acknowledges(activity) ||
			!activity->base.wm->runtime->bugs.on[BUG_EARLY_RELAYOUT];
	} else if (activity->unknown_visibility == UNKNOWN_WAITING_RELAYOUT) {
		/* visibility_update ends this state. */
		set_state(activity, UNKNOWN_WAITING_VISIBILITY_UPDATE);
	}
}

void unknown_visibility_forget(struct activity *activity) {
	if (activity->unknown_visibility != VISIBILITY_KNOWN) {
		set_state(activity, VISIBILITY_KNOWN);
	}
}

const char *unknown_visibility_name(enum unknown_visibility state) {
	static const char *const names[] = {
		[VISIBILITY_KNOWN] = "known",
		[UNKNOWN_WAITING_RESUME] = "waiting_resume",
		[UNKNOWN_WAITING_RELAYOUT] = "waiting_relayout",
		[UNKNOWN_WAITING_VISIBILITY_UPDATE] = "waiting_visibility_update",
	};
	return names[state];
}
