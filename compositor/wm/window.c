/* SPDX-License-Identifier: MIT */
#include "wm/window.h"

#include "wm/activity.h"
#include "wm/layout.h"
#include "wm/starting_window.h"
#include "wm/sync.h"
#include "wm/unknown_visibility.h"
#include "wm/wm.h"

/* How long the old picture is withheld: briefly if the user waits, longer behind a snapshot. */
#define RESIZE_TIMEOUT_MS 200
#define WAKE_TIMEOUT_MS 1000

struct window *window_create(
	struct container *token, struct window_client *client, int width, int height) {
	struct window *window =
		container_create(token->wm, CONTAINER_WINDOW, sizeof(*window), token, LAYER_WINDOW);
	container_set_label(&window->base, token->layer->label);
	list_append(&token->wm->windows, window);
	window->client = client;
	window->config.width = width;
	window->config.height = height;
	window->redraw_deadline = NEVER;
	window_set_draw_state(window, DRAW_PENDING);
	return window;
}

struct activity *window_activity(const struct window *window) {
	struct container *token = window->base.parent;
	return token->type == CONTAINER_ACTIVITY ? (struct activity *)token : NULL;
}

void window_release(struct window *window) {
	struct activity *activity = window_activity(window);
	if (activity && activity->window == window) {
		activity->window = NULL;
	} else if (activity && activity->starting_window == window) {
		activity->starting_window = NULL;
	}
	if (window->client) {
		window->client->destroyed(window->client);
	}
	list_remove(&window->base.wm->windows, window);
}

void window_remove(struct window *window) {
	window->client = NULL;
	window->base.doomed = true;
	window->base.wm->dirty = true;
	window_give_up_redraw(window);
	if (window_activity(window)) {
		activity_finish(window_activity(window));
	}
}

void window_set_draw_state(struct window *window, enum draw_state state) {
	window->draw_state = state;
	container_record(&window->base, RECORD_DRAW_STATE, draw_state_name(state));
}

void window_give_up_redraw(struct window *window) {
	window->redraw_deadline = NEVER;
	if (window->has_picture && window->draw_state == DRAW_PENDING) {
		window_set_draw_state(window, COMMIT_DRAW_PENDING);
	}
}

void window_finish_drawing(struct window *window) {
	window->has_picture = true;
	window->redraw_pending = false;
	window->base.wm->dirty = true;
	window_give_up_redraw(window);
	struct activity *activity = window_activity(window);
	if (activity) {
		activity->launch_behind = false;
		unknown_visibility_notify_relayout(activity);
	}
}

void window_commit_finish_drawing(struct window *window) {
	if (window->draw_state == COMMIT_DRAW_PENDING) {
		window_set_draw_state(window, READY_TO_SHOW);
		window_set_draw_state(window, HAS_DRAWN);
	}
}

void window_set_content_size(struct window *window, int width, int height) {
	if (width != window->content_width || height != window->content_height) {
		window->content_width = width;
		window->content_height = height;
		window->base.wm->dirty = true;
	}
}

static bool config_equal(const struct window_config *a, const struct window_config *b) {
	return a->width == b->width && a->height == b->height && a->max_width == b->max_width &&
		a->max_height == b->max_height && a->windowing_mode == b->windowing_mode &&
		a->floating == b->floating && a->activated == b->activated &&
		a->suspended == b->suspended && a->fullscreen == b->fullscreen;
}

/* The screen keeps the old picture until the start transaction brings the new bounds. */
static void freeze_for_resize(struct window *window) {
	struct wm *wm = window->base.wm;
	struct transition *collecting = wm->transitions.collecting;
	if (collecting && container_is_visible(&window->base)) {
		window->frozen_by = collecting->id;
		window->redraw_deadline =
			fmin(window->redraw_deadline, wm->runtime->now_ms + RESIZE_TIMEOUT_MS);
		transaction_set_frozen(wm->pending, window->base.layer, true);
	}
}

/* A hidden window keeps its buffer, so it has to draw again only if that is out of date. */
static bool wake(struct window *window) {
	struct container *token = window->base.parent;
	struct activity *activity = window_activity(window);
	bool promised_to_draw =
		activity && activity_acknowledges(activity) && window->draw_state == HAS_DRAWN;
	bool still_animating = token->records > 1;
	if (!window->has_picture || token->visible || !token->visible_requested ||
		still_animating || !(promised_to_draw || window->redraw_pending)) {
		return false;
	}
	bool stood_in = activity && starting_window_add_snapshot(activity);
	window_set_draw_state(window, DRAW_PENDING);
	window->redraw_deadline = token->wm->runtime->now_ms +
		(stood_in || promised_to_draw ? WAKE_TIMEOUT_MS : RESIZE_TIMEOUT_MS);
	return true;
}

static void update_config(struct window *window) {
	struct window_config config = layout_window_config(window);
	bool resized =
		config.width != window->config.width || config.height != window->config.height;
	if (resized) {
		window->redraw_pending = true;
		freeze_for_resize(window);
	}
	bool woken = window->waking && wake(window);
	window->waking = false;
	bool redraw = resized || woken || (!window->configured && !window->has_picture);
	if (redraw || !window->configured || !config_equal(&config, &window->config)) {
		window->redraw_pending |= redraw;
		window->configured = true;
		window->config = config;
		window->client->configure(window->client, &config, redraw);
	}
}

void window_update(struct window *window) {
	struct container *token = window->base.parent;
	struct activity *activity = window_activity(window);
	if (window->client && !(activity && activity->finishing)) {
		update_config(window);
	}
	if (window->base.wm->runtime->now_ms >= window->redraw_deadline ||
		!token->visible_requested) {
		window_give_up_redraw(window);
	}
	if (window->draw_state == COMMIT_DRAW_PENDING &&
		(token->visible || !sync_includes(token))) {
		window_commit_finish_drawing(window);
	}
}

const char *draw_state_name(enum draw_state state) {
	static const char *const names[] = {
		[NO_SURFACE] = "no_surface",
		[DRAW_PENDING] = "draw_pending",
		[COMMIT_DRAW_PENDING] = "commit_draw_pending",
		[READY_TO_SHOW] = "ready_to_show",
		[HAS_DRAWN] = "has_drawn",
	};
	return names[state];
}
