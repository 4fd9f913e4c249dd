/* SPDX-License-Identifier: MIT */
#include "wm/focus_request.h"

#include "wm/keyguard.h"
#include "wm/lifecycle.h"
#include "wm/navigation.h"
#include "wm/task.h"
#include "wm/token.h"
#include "wm/wm.h"

static bool token_wants_keyboard(const struct token *token) {
	const struct wm *wm = token->base.wm;
	if (!token->base.visible_requested || !token_window(token) ||
		(wm->locked && token->base.priority != STRATUM_KEYGUARD)) {
		return false;
	}
	/* Below the tasks, even an exclusive claim has to wait for a click. */
	return (token->keyboard == KEYBOARD_EXCLUSIVE && token->base.priority > STRATUM_TASKS) ||
		(token->keyboard != KEYBOARD_NONE && token->base.id == wm->focused_token);
}

/* The highest stratum wins, and of equals the one on the focused display. */
static const struct token *find_focused_token(const struct wm *wm, bool app_is_over_lock) {
	const struct token *best = NULL;
	const struct display *display;
	list_for_each (display, &wm->root->children) {
		const struct container *child;
		list_for_each (child, &display->base.children) {
			const struct token *token = (const struct token *)child;
			if (child == display->area || !token_wants_keyboard(token) ||
				app_is_over_lock) {
				continue;
			}
			if (!best || child->priority > best->base.priority ||
				(child->priority == best->base.priority &&
					display == wm->focused_display)) {
				best = token;
			}
		}
	}
	return best;
}

void focus_request_update(struct wm *wm) {
	const struct activity *front = lifecycle_front_activity(wm);
	front = front && !front->windowless ? front : NULL;
	const struct token *token = find_focused_token(wm, wm->locked && front);
	const struct window *window = NULL;
	if (token) {
		window = token_window(token);
	} else if (front && front == wm->resumed) {
		window = front->window;
	}
	wm->focused_app = front ? front->base.id : 0;
	/* Once recents knows where it ends, keys wait for the window that will be there. */
	const struct transition *recents = wm->transient_launch;
	bool handing_over = token && recents && token == recents->transient.consumer &&
		recents->transient.handing_over;
	/* The lock screen is due to get the keys while an app over it is still pausing. */
	const struct token *keyguard =
		wm->focused_display ? keyguard_token(wm->focused_display) : NULL;
	wm->expects_focus = front || token || (keyguard && token_window(keyguard));
	bool focusable = window && !handing_over && container_is_visible_requested(&window->base);
	focus_resolver_request(&wm->focus, focusable ? window->base.layer : NULL);
}

void focus_request_by_press(struct window *window) {
	struct container *token = window->base.parent;
	struct wm *wm = token->wm;
	struct activity *activity = window_activity(window);
	if (!token->visible_requested) {
		return; /* it is on its way out */
	}
	wm->focused_display = display_of(token);
	wm->dirty = true;
	if (!activity) {
		if (((struct token *)token)->keyboard != KEYBOARD_NONE) {
			wm->focused_token = token->id;
		}
		return;
	}
	wm->focused_token = 0;
	/* Raising home would hide the freeform windows that float over it. */
	if (!task_of(token)->home && activity != wm->resumed) {
		navigation_move_to_front(token);
	}
}
