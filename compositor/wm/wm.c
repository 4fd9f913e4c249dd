/* SPDX-License-Identifier: MIT */
#include "wm/wm.h"

#include <stdlib.h>

#include "wm/display.h"
#include "wm/focus_request.h"
#include "wm/layout.h"
#include "wm/lifecycle.h"
#include "wm/navigation.h"
#include "wm/starting_window.h"
#include "wm/surfaces.h"
#include "wm/sync.h"
#include "wm/task.h"
#include "wm/transient_launch.h"
#include "wm/transition_finish.h"
#include "wm/visibility.h"
#include "wm/window.h"
#include "wm/windowing.h"

struct wm *wm_create(struct runtime *runtime, struct mailboxes *mailboxes) {
	struct wm *wm = xzalloc(sizeof(*wm));
	wm->runtime = runtime;
	wm->mailboxes = mailboxes;
	wm->pending = transaction_create(runtime, "surface placement", 0);
	wm->root = container_create(wm, CONTAINER_ROOT, sizeof(*wm->root), NULL, LAYER_GROUP);
	wm->pause_deadline = NEVER;
	wm->next_deadline = NEVER;
	return wm;
}

void wm_destroy(struct wm *wm) {
	controller_finish(&wm->transitions);
	focus_resolver_finish(&wm->focus);
	container_destroy(wm->root);
	transaction_commit(wm->pending);
	list_finish(&wm->windows);
	free(wm);
}

static double find_next_deadline(const struct wm *wm) {
	double deadline = fmin(wm->pause_deadline, sync_next_deadline(wm));
	const struct window *window;
	list_for_each (window, &wm->windows) {
		deadline = fmin(deadline, window->redraw_deadline);
	}
	return deadline;
}

static void place_surfaces(struct wm *wm) {
	windowing_dissolve_broken_splits(wm);
	layout_update(wm);
	lifecycle_update(wm);
	visibility_validate(wm);
	lifecycle_stop_hidden(wm);

	struct window *window;
	list_for_each (window, &wm->windows) {
		window_update(window);
	}
	starting_windows_add_needed(wm->root);
	starting_windows_remove_unneeded(wm);
	/* Freezes and new parents must land before a start transaction can. */
	transaction_apply(wm->pending);
	sync_update(wm);

	container_remove_doomed(wm->root);
	surfaces_prepare(wm);
	transaction_apply(wm->pending);
}

void wm_settle(struct wm *wm) {
	if (!wm->dirty && wm->runtime->now_ms < wm->next_deadline) {
		return;
	}
	do {
		wm->dirty = false;
		place_surfaces(wm);
	} while (wm->dirty);
	focus_request_update(wm);
	wm->next_deadline = find_next_deadline(wm);
}

void wm_handle_message(struct wm *wm, const struct message *message) {
	struct transition *transition = controller_find(&wm->transitions, message->transition);
	struct container *container =
		message->container ? container_find(wm->root, message->container) : NULL;
	wm->dirty = true;
	if (message->type == MESSAGE_START && transition) {
		transition_start(transition);
	} else if (message->type == MESSAGE_FINISH && transition) {
		transition_finish(transition, &message->edits);
	} else if (message->type == MESSAGE_START_RECENTS) {
		transient_launch_request(wm, message->container);
	} else if (message->type == MESSAGE_SET_INPUT_CONSUMER) {
		transient_launch_set_consumer(wm, message->enabled);
	} else if (message->type == MESSAGE_CLOSE_TASK && container) {
		navigation_close(container);
	}
}

bool wm_is_at_rest(const struct wm *wm) {
	return !wm->dirty && wm->transitions.all.count == 0 && wm->next_deadline == NEVER;
}
