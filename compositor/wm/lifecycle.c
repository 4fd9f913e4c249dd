/* SPDX-License-Identifier: MIT */
#include "wm/lifecycle.h"

#include "wm/display.h"
#include "wm/task.h"
#include "wm/transient_launch.h"
#include "wm/unknown_visibility.h"
#include "wm/visibility.h"
#include "wm/wm.h"

#define PAUSE_TIMEOUT_MS 500

static void set_state(struct activity *activity, enum activity_state state) {
	activity->state = state;
	container_record(&activity->base, RECORD_LIFECYCLE, activity_state_name(state));
	if (activity_acknowledges(activity) && state != STATE_PAUSED && state != STATE_DESTROYED) {
		activity->client->set_state(activity->client, state);
	}
}

void lifecycle_start(struct activity *activity) {
	activity->client_visible = !activity->no_display;
	if (activity->state == STATE_INITIALIZING || activity->state == STATE_STOPPED) {
		set_state(activity, STATE_STARTED);
	}
}

void lifecycle_repeat_state(struct activity *activity) {
	struct activity_client *client = activity->client;
	if (activity->state != STATE_INITIALIZING) {
		client->set_state(
			client, activity->state == STATE_STOPPED ? STATE_STOPPED : STATE_STARTED);
	}
	if (activity->state == STATE_RESUMED) {
		client->set_state(client, STATE_RESUMED);
	}
}

static void finish_resume(struct activity *activity) {
	activity->resume_finished = true;
	unknown_visibility_notify_resume_finished(activity);
}

void lifecycle_notify_attached(struct activity *activity) {
	if (activity->state == STATE_RESUMED && !activity_acknowledges(activity)) {
		finish_resume(activity);
	}
}

static void resume(struct activity *activity) {
	activity->base.wm->resumed = activity;
	activity->resume_finished = false;
	activity->launch_behind = false;
	set_state(activity, STATE_RESUMED);
	if (activity->window) {
		lifecycle_notify_attached(activity);
	}
	struct task *task = task_of(&activity->base);
	task->last_active = ++activity->base.wm->top_order;
	root_task_of(&task->base)->last_active = task->last_active;
}

static void start_pausing(struct wm *wm) {
	wm->pausing = wm->resumed;
	wm->resumed = NULL;
	wm->pause_deadline = wm->runtime->now_ms + PAUSE_TIMEOUT_MS;
	set_state(wm->pausing, STATE_PAUSING);
	if (!activity_acknowledges(wm->pausing)) {
		lifecycle_complete_pause(wm);
	}
}

void lifecycle_complete_pause(struct wm *wm) {
	if (wm->pausing) {
		set_state(wm->pausing, STATE_PAUSED);
		wm->pausing = NULL;
		wm->pause_deadline = NEVER;
		wm->dirty = true;
	}
}

void lifecycle_acknowledge(struct activity *activity, enum activity_state state) {
	if (state == STATE_PAUSING && activity->state == STATE_PAUSING) {
		lifecycle_complete_pause(activity->base.wm);
	} else if (state == STATE_RESUMED && activity->state == STATE_RESUMED) {
		finish_resume(activity);
	}
}

void lifecycle_forget(struct activity *activity) {
	struct wm *wm = activity->base.wm;
	if (wm->pausing == activity) {
		lifecycle_complete_pause(wm);
	} else if (wm->resumed == activity) {
		wm->resumed = NULL;
		wm->dirty = true;
	}
	set_state(activity, STATE_DESTROYED);
}

struct activity *lifecycle_front_activity(const struct wm *wm) {
	if (!wm->focused_display) {
		return NULL;
	}
	struct activity *top = display_top_activity(wm->focused_display);
	bool blocked = (wm->locked && !top->show_when_locked) ||
		transient_launch_withholds(wm->transient_launch, top);
	return blocked ? NULL : top;
}

void lifecycle_update(struct wm *wm) {
	struct activity *front = lifecycle_front_activity(wm);
	if (wm->resumed && wm->resumed != front) {
		start_pausing(wm);
	}
	/* Neither a lock nor a transition that is out of time waits for a pause. */
	const struct transition *collecting = wm->transitions.collecting;
	double deadline = fmin(wm->pause_deadline, collecting ? collecting->deadline : NEVER);
	if (wm->runtime->now_ms >= deadline) {
		lifecycle_complete_pause(wm);
	}
	if (wm->pausing) {
		return;
	}
	visibility_update(wm);
	if (front && front != wm->resumed) {
		resume(front);
	}
}

static void stop_hidden(struct container *container) {
	if (container->type != CONTAINER_ACTIVITY) {
		struct container *child;
		list_for_each (child, &container->children) {
			stop_hidden(child);
		}
		return;
	}
	struct activity *activity = (struct activity *)container;
	bool idle = activity->state != STATE_RESUMED && activity->state != STATE_PAUSING &&
		activity->state != STATE_STOPPED;
	if (idle && !container->visible && !container->visible_requested &&
		!activity->launch_behind && !activity->no_display) {
		activity->client_visible = false;
		set_state(activity, STATE_STOPPED);
		unknown_visibility_forget(activity);
	}
}

void lifecycle_stop_hidden(struct wm *wm) {
	/* Until the pause ends, a new activity has not had its chance to become visible. */
	if (!wm->pausing) {
		stop_hidden(wm->root);
	}
}
