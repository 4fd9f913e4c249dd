/* SPDX-License-Identifier: MIT */
#include "inspect/promises.h"

#include <stdlib.h>

#include "core/core.h"
#include "inspect/describe.h"
#include "inspect/why.h"
#include "wm/lifecycle.h"
#include "wm/surfaces.h"
#include "wm/sync.h"
#include "wm/task.h"
#include "wm/token.h"
#include "wm/transient_launch.h"
#include "wm/window.h"

struct check {
	const struct core *core;
	const struct wm *wm;
	struct breach breach;
};

static void fail(struct check *check, const char *promise, const struct container *culprit,
	const char *fault) {
	if (check->breach.promise) {
		return;
	}
	char *why = why_explain(check->core, task_of(culprit) ? culprit : NULL);
	check->breach.promise = promise;
	check->breach.detail = xasprintf("%s %s\n%s", describe_container(culprit).text, fault, why);
	free(why);
}

static bool is_on_screen(const struct check *check, const struct layer *layer) {
	return !layer_find_obstacle(layer, check->wm->root->layer);
}

static bool has_leftover(const struct layer *layer) {
	const struct layer *child;
	list_for_each (child, &layer->children) {
		if (child->temporary || child->retired) {
			return true;
		}
	}
	return false;
}

static void check_agreement(struct check *check, const struct container *container) {
	bool visible = container_is_visible(container);
	if (visible != container_is_visible_requested(container)) {
		fail(check, "agreement", container,
			visible ? "is visible but not requested to be"
				: "is requested visible but is not");
	} else if (visible != container->layer->shown) {
		fail(check, "agreement", container,
			visible ? "is visible but its layer is hidden"
				: "is invisible but its layer is shown");
	} else if (!surfaces_is_in_place(container) || has_leftover(container->layer)) {
		fail(check, "agreement", container, "has something left over from an animation");
	} else if (container->doomed) {
		fail(check, "agreement", container, "has closed but was not removed");
	}
	const struct container *child;
	list_for_each_reverse (child, &container->children) {
		check_agreement(check, child);
	}
}

/* Whatever the order of events, an app that recents shows as live has something to show. */
static void check_live_cards(struct check *check, const struct transition *recents) {
	const struct container *task;
	list_for_each (task, &recents->transient.hidden_tasks) {
		if (top_running_activity(task) && !task->visible_requested &&
			transient_launch_keeps_visible(recents, task)) {
			fail(check, "agreement", task,
				"is on screen in recents but not requested visible");
		}
	}
}

/* Windows stay live while they animate: what a transition showed is visible until it ends. */
static void check_shown_stays_visible(struct check *check) {
	const struct transition *transition;
	list_for_each (transition, &check->wm->transitions.all) {
		const struct change_info *change;
		list_for_each (change, &transition->changes) {
			if (change->visible_at_end && !change->container->visible) {
				fail(check, "agreement", change->container,
					"is invisible while the transition that shows it plays");
			}
		}
	}
}

static void check_focus_is_shown(struct check *check) {
	const struct layer *focused = check->wm->focus.focused;
	if (focused && !is_on_screen(check, focused)) {
		fail(check, "focus", check->wm->root, "has given the keyboard to a hidden window");
	}
}

/* Its input consumer draws nothing, so that being shown says nothing of the cards. */
static void check_overview_is_shown(struct check *check, const struct transient *transient) {
	const struct recents *recents = &check->core->recents;
	const struct layer *focused = check->wm->focus.focused;
	if (!recents->active || !focused || !transient->consumer ||
		focused->parent != transient->consumer->base.layer) {
		return;
	}
	const struct container *display = &display_of(&transient->consumer->base)->base;
	if (layer_find_obstacle(recents->root, display->layer)) {
		fail(check, "focus", display,
			"has given the keyboard to an overview that it does not show");
	}
}

static void check_focus_at_rest(struct check *check) {
	const struct wm *wm = check->wm;
	const struct activity *front = lifecycle_front_activity(wm);
	if (front && front->state != STATE_RESUMED) {
		fail(check, "focus", &front->base, "is in front but not resumed");
	}
	bool has_window = front && front->window && front->window->has_picture;
	bool panel_has_it = wm->focus.focused && has_window &&
		!task_of(container_find(wm->root, wm->focus.focused->container));
	if (has_window && wm->focus.focused != front->window->base.layer && !panel_has_it) {
		fail(check, "focus", &front->base, "is in front but does not have the keyboard");
	}
}

static bool shows_something(const struct check *check, const struct container *container) {
	if (container->type == CONTAINER_ACTIVITY &&
		((const struct activity *)container)->windowless) {
		return container->visible_requested || is_on_screen(check, container->layer);
	}
	if (container->type == CONTAINER_WINDOW || container->priority == STRATUM_KEYGUARD) {
		return is_on_screen(check, container->layer);
	}
	const struct container *child;
	list_for_each_reverse (child, &container->children) {
		bool counts = container->type != CONTAINER_DISPLAY ||
			child->priority == STRATUM_TASKS || child->priority == STRATUM_KEYGUARD;
		if (counts && shows_something(check, child)) {
			return true;
		}
	}
	return false;
}

/* A task that moves to another display stays on this one until its transition starts. */
static bool shows_departing_task(const struct check *check, const struct display *display) {
	const struct window *window;
	list_for_each (window, &check->wm->windows) {
		if (window_activity(window) && is_on_screen(check, window->base.layer) &&
			!layer_find_obstacle(window->base.layer, display->base.layer)) {
			return true;
		}
	}
	return false;
}

static void check_no_hole(struct check *check, const struct display *display) {
	const struct activity *top = display_top_activity(display);
	bool awaits_first_picture = !top->windowless &&
		!(top->window && top->window->has_picture) &&
		(top->translucent || check->core->recents.active);
	if (!display->lock_shield && !display->base.doomed && !awaits_first_picture &&
		!shows_something(check, &display->base) && !shows_departing_task(check, display)) {
		fail(check, "no_flash", &top->base,
			"is in front, but its display shows no window at all");
	}
}

static void check_home_is_lowest(struct check *check, const struct display *display) {
	if (list_at(&display->area->layer->children, 0) != display->home->base.layer) {
		fail(check, "home_at_the_bottom", &display->home->base,
			"is not the lowest task layer");
	}
}

static bool is_covered_by_keyguard(const struct check *check, const struct display *display) {
	if (display->lock_shield && is_on_screen(check, display->lock_shield)) {
		return true;
	}
	const struct container *child;
	list_for_each (child, &display->base.children) {
		if (child->priority == STRATUM_KEYGUARD) {
			return is_on_screen(check, child->layer) && child->layer->alpha == 1;
		}
	}
	return false;
}

static void check_locked(struct check *check) {
	const struct window *window;
	list_for_each (window, &check->wm->windows) {
		const struct activity *activity = window_activity(window);
		if (activity ? activity->show_when_locked
			     : window->base.parent->priority >= STRATUM_KEYGUARD) {
			continue;
		}
		if (check->wm->focus.focused == window->base.layer) {
			fail(check, "locked", &window->base,
				"has the keyboard while the screen is locked");
		}
		if (activity && is_on_screen(check, window->base.layer) &&
			!is_covered_by_keyguard(check, display_of(&window->base))) {
			fail(check, "locked", &window->base,
				"can be seen while the screen is locked");
		}
	}
	if (check->core->recents.active && !check->wm->locking_transition) {
		fail(check, "locked", check->wm->root, "shows recents while the screen is locked");
	}
}

static bool owes_nothing(const struct container *awaited) {
	const struct activity *activity = (const struct activity *)awaited;
	return awaited->type == CONTAINER_ACTIVITY && activity->resume_finished &&
		activity->window && activity->window->has_picture &&
		!activity->window->redraw_pending;
}

static void check_progress(struct check *check) {
	const struct core *core = check->core;
	bool user_holds_it = core->recents.phase == RECENTS_OVERVIEW ||
		(core->recents.phase == RECENTS_DRAGGING &&
			core->gestures.state == GESTURE_RECENTS);
	bool nothing_will_happen =
		fmin(fmin(check->wm->next_deadline, shell_next_deadline(&core->shell)),
			recents_next_deadline(&core->recents)) == NEVER;
	if (nothing_will_happen && !core_is_at_rest(core) &&
		!(user_holds_it && core->recents.active)) {
		fail(check, "progress", check->wm->root,
			"has a transition that nothing will ever end");
	}
	const struct transition *transition;
	list_for_each (transition, &check->wm->transitions.all) {
		const struct container *awaited =
			transition_is_syncing(transition) && !check->wm->pausing
			? sync_awaited(transition)
			: NULL;
		if (awaited && owes_nothing(awaited)) {
			fail(check, "progress", awaited,
				"is awaited although it has resumed and drawn");
		}
	}
}

struct breach promises_check(const struct core *core) {
	const struct wm *wm = core->wm;
	struct check check = {.core = core, .wm = wm};
	bool at_rest = core_is_at_rest(core);
	check_focus_is_shown(&check);
	if (wm->locked) {
		check_locked(&check);
	}
	/* No frame is drawn while a message is on its way. */
	if (!mailboxes_empty(&core->mailboxes)) {
		return check.breach;
	}
	if (at_rest) {
		check_agreement(&check, wm->root);
		check_focus_at_rest(&check);
	} else if (wm->transient_launch && !wm->pausing && !wm->locked) {
		check_live_cards(&check, wm->transient_launch);
		check_overview_is_shown(&check, &wm->transient_launch->transient);
	}
	check_shown_stays_visible(&check);
	const struct display *display;
	list_for_each (display, &wm->root->children) {
		check_no_hole(&check, display);
		if (at_rest) {
			check_home_is_lowest(&check, display);
		}
	}
	check_progress(&check);
	return check.breach;
}
