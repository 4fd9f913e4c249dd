/* SPDX-License-Identifier: MIT */
#include "inspect/why.h"

#include <string.h>

#include "common/text.h"
#include "core/core.h"
#include "inspect/describe.h"
#include "wm/sync.h"
#include "wm/task.h"
#include "wm/unknown_visibility.h"
#include "wm/window.h"

#define MAX_EVENTS_BETWEEN 8

static const char *yes_or_no(bool value) {
	return value ? "yes" : "no";
}

static void explain_absence(
	struct text *text, const struct wm *wm, const struct activity *activity) {
	const struct display *display = display_of(&activity->base);
	const struct activity *own_top = top_running_activity(&task_of(&activity->base)->base);
	const struct task *top_task = display_top_task(display);
	text_append(text, "It is not meant to be seen: ");
	if (activity->finishing) {
		text_append(text, "it is finishing.\n");
	} else if (activity->no_display) {
		text_append(text, "it has no display.\n");
	} else if (wm->locked && !activity->show_when_locked) {
		text_append(text, "the screen is locked.\n");
	} else if (top_task != root_task_of(&activity->base)) {
		text_append(
			text, "%s covers its task.\n", describe_container(&top_task->base).text);
	} else if (own_top != activity) {
		text_append(text, "%s covers it.\n", describe_container(&own_top->base).text);
	} else {
		text_append(text, "not until the activity before it has paused.\n");
	}
}

static bool concerns(const struct record *record, const struct activity *activity,
	const struct layer *obstacle) {
	if (record->kind == RECORD_TRANSITION) {
		return strcmp(record->state, "collecting") == 0;
	}
	if (record->kind != RECORD_VISIBLE_REQUESTED && record->kind != RECORD_LIFECYCLE &&
		record->kind != RECORD_LAYER && record->kind != RECORD_TARGET) {
		return false;
	}
	return record->container == activity->base.id || record->container == obstacle->container;
}

static bool is_step_of(
	const struct record *record, const struct writer *writer, enum record_kind kind) {
	return record->transition == writer->transition && record->kind == kind;
}

/* From when the transition became ready, which is when its transactions are built. */
static void list_events_between(struct text *text, const struct history *history,
	const struct activity *activity, const struct layer *obstacle,
	const struct writer *writer) {
	size_t first = history_count(history);
	size_t last = 0;
	for (size_t i = 0; i < history_count(history); i++) {
		const struct record *record = history_at(history, i);
		if (is_step_of(record, writer, RECORD_TRANSITION) &&
			strcmp(record->state, "playing") == 0) {
			first = i;
		} else if (is_step_of(record, writer, RECORD_TRANSACTION)) {
			last = i;
		}
	}
	int listed = 0;
	for (size_t i = first; i < history_count(history) && listed < MAX_EVENTS_BETWEEN; i++) {
		const struct record *record = history_at(history, i);
		bool own_start =
			record->transition == writer->transition && record->kind == RECORD_LAYER;
		if (!concerns(record, activity, obstacle) || own_start ||
			(i > last && record->kind == RECORD_TRANSITION)) {
			continue;
		}
		text_append(text, "%s  %7.0f ms  %s%s\n", listed++ ? "" : "Since it was built:\n",
			record->time_ms, describe_record(record).text,
			i > last ? " (after it was applied)" : "");
	}
}

static void explain_obstacle(struct text *text, const struct core *core,
	const struct activity *activity, const struct layer *obstacle) {
	const struct writer *writer =
		obstacle->shown ? &obstacle->writers[PROPERTY_PARENT] : &obstacle->shown_changer;
	struct phrase name = describe_layer(obstacle);
	if (!writer->phase) {
		text_append(text, "The layer of %s has never been shown.\n", name.text);
		return;
	}
	text_append(text,
		"The layer of %s was %s by %s, built at %.0f ms and applied at %.0f ms.\n",
		name.text, obstacle->shown ? "detached" : "hidden", describe_writer(writer).text,
		writer->built_ms, writer->applied_ms);
	if (writer->transition && activity->base.visible_requested) {
		list_events_between(text, &core->runtime.history, activity, obstacle, writer);
	}
}

static void explain_focus(struct text *text, const struct wm *wm, const struct layer *own) {
	const struct layer *requested = wm->focus.requested;
	if (own && wm->focus.focused == own) {
		text_append(text, "It has the keyboard.\n");
	} else if (wm->focus.focused) {
		text_append(
			text, "The keyboard is with %s.\n", describe_layer(wm->focus.focused).text);
	} else if (requested) {
		text_append(text,
			"No window has the keyboard: it was requested for %s, which is not "
			"shown.\n",
			describe_layer(requested).text);
	} else {
		text_append(text, "No window has the keyboard, and it is requested for none.\n");
	}
}

static void explain_awaited(struct text *text, const struct container *awaited) {
	text_append(text, "waits for %s", describe_container(awaited).text);
	if (awaited->type == CONTAINER_WINDOW) {
		text_append(text, " to draw at its new size");
		return;
	}
	const struct activity *activity = (const struct activity *)awaited;
	text_append(text, " (%s, %s", activity_state_name(activity->state),
		activity->window ? draw_state_name(activity->window->draw_state) : "no window yet");
	if (activity->unknown_visibility != VISIBILITY_KNOWN) {
		text_append(text, ", visibility %s",
			unknown_visibility_name(activity->unknown_visibility));
	}
	text_append(text, ")");
}

static void explain_playing(
	struct text *text, const struct core *core, const struct transition *transition) {
	const struct recents *recents = &core->recents;
	text_append(text, "is playing on track %d", transition->track);
	if (!recents->active || recents->active->info->id != transition->id) {
		return;
	}
	if (recents->awaits_launcher) {
		text_append(text, " and waits for the launcher to finish recents%s",
			recents->watchdog_ms == NEVER ? ", with no deadline" : "");
	} else if (recents->phase != RECENTS_ENDING) {
		text_append(text,
			recents->phase == RECENTS_OVERVIEW ? " for as long as the overview is open"
							   : " for as long as the finger is down");
	}
	const struct container *task;
	list_for_each (task, &transition->transient.hidden_tasks) {
		text_append(text, "; until it ends, %s stays shown above home",
			describe_container(task).text);
	}
}

static void explain_transition(
	struct text *text, const struct core *core, const struct transition *transition) {
	const struct wm *wm = core->wm;
	text_append(text, "Transition %u (%s), begun %.0f ms ago, ", transition->id,
		transition->flags & TRANSIT_FLAG_RECENTS ? "recents"
							 : transition_type_name(transition->type),
		core->runtime.now_ms - transition->created_ms);
	if (transition->state == TRANSITION_PLAYING) {
		explain_playing(text, core, transition);
	} else if (transition->state == TRANSITION_PENDING) {
		text_append(text, "is queued");
	} else if (transition->deferred_for_pause && wm->pausing) {
		text_append(
			text, "waits for %s to pause", describe_container(&wm->pausing->base).text);
	} else if (sync_awaited(transition)) {
		explain_awaited(text, sync_awaited(transition));
	} else if (sync_dependency(transition)) {
		text_append(text, "waits for transition %u", sync_dependency(transition)->id);
	} else {
		text_append(text, "waits for the shell to start it");
	}
	if (transition_is_syncing(transition)) {
		text_append(text, "; it plays regardless in %.0f ms",
			transition->deadline - core->runtime.now_ms);
	}
	text_append(text, ".\n");
}

static void explain_activity(
	struct text *text, const struct core *core, const struct activity *activity) {
	const struct wm *wm = core->wm;
	const struct layer *layer =
		activity->window ? activity->window->base.layer : activity->base.layer;
	const struct layer *obstacle = layer_find_obstacle(layer, wm->root->layer);
	text_append(text, "%s is %s. Requested visible: %s. Committed visible: %s. Shown: %s.\n",
		describe_container(&activity->base).text, activity_state_name(activity->state),
		yes_or_no(activity->base.visible_requested), yes_or_no(activity->base.visible),
		yes_or_no(!obstacle));
	if (!activity->base.visible_requested) {
		explain_absence(text, wm, activity);
	} else if (!activity->windowless && !(activity->window && activity->window->has_picture)) {
		text_append(text, "Its app has not drawn a window yet.\n");
	}
	/* The outermost hidden layer is the cause; those inside it may only have followed. */
	for (const struct layer *above = obstacle; above; above = above->parent) {
		obstacle = above->shown ? obstacle : above;
	}
	if (obstacle) {
		explain_obstacle(text, core, activity, obstacle);
	}
	explain_focus(text, wm, layer);
}

char *why_explain(const struct core *core, const struct container *subject) {
	const struct wm *wm = core->wm;
	const struct activity *activity = NULL;
	if (subject) {
		activity = (const struct activity *)container_ancestor(subject, CONTAINER_ACTIVITY);
		activity = activity ? activity : top_running_activity(subject);
	} else if (wm->focused_display) {
		activity = display_top_activity(wm->focused_display);
	}
	struct text text = {0};
	if (activity) {
		explain_activity(&text, core, activity);
	} else if (subject) {
		text_append(&text, "%s runs no activity. Requested visible: %s. Shown: %s.\n",
			describe_container(subject).text,
			yes_or_no(container_is_visible_requested(subject)),
			yes_or_no(!layer_find_obstacle(subject->layer, wm->root->layer)));
		explain_focus(&text, wm, subject->layer);
	}
	if (core->keys.sink->awaited) {
		text_append(&text, "Keys wait until %s has taken the focus.\n",
			core->keys.sink->awaited);
	}
	const struct transition *transition;
	list_for_each (transition, &wm->transitions.all) {
		explain_transition(&text, core, transition);
	}
	return text_take(&text);
}
