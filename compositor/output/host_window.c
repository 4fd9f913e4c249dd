/* SPDX-License-Identifier: MIT */
#include "output/host_window.h"

#include <stdlib.h>
#include <wlr/backend/wayland.h>
#include <wlr/config.h>
#include <wlr/interfaces/wlr_output.h>
#if WLR_HAS_X11_BACKEND
#include <wlr/backend/x11.h>
#endif

#include "output/outputs.h"
#include "output/settings.h"

#define TITLE "Segue"
#define APP_ID "segue"
#define HIDDEN_FRAME_MS 250

struct host_window {
	struct output *output;
	struct hooks hooks;
	struct wl_event_source *hidden_timer, *resize_timer;
	struct config_mode wanted; /* by the host */
};

static int resize(void *data) {
	const struct host_window *window = data;
	struct config_output settings = output_current_settings(window->output);
	bool differs = settings.mode.width != window->wanted.width ||
		settings.mode.height != window->wanted.height;
	if (differs && window->output->wlr->enabled) {
		settings.mode = window->wanted;
		output_apply_settings(window->output, &settings);
	}
	return 0;
}

static void handle_request_state(void *owner, void *data) {
	struct host_window *window = owner;
	const struct wlr_output *wlr = window->output->wlr;
	const struct wlr_output_state *state =
		((struct wlr_output_event_request_state *)data)->state;
	if (!(state->committed & WLR_OUTPUT_STATE_MODE)) {
		return;
	}
	window->wanted =
		(struct config_mode){state->custom_mode.width, state->custom_mode.height, 0};
	if (wlr->enabled) {
		resize(window);
	} else if (window->wanted.width != wlr->width || window->wanted.height != wlr->height) {
		/* A Wayland host names its first size in the middle of the commit that maps us. */
		wl_event_source_timer_update(window->resize_timer, 1);
	}
}

/* A host asks for no frames while it hides the window, but locks, resizes and clients need some. */
static int handle_hidden_timer(void *data) {
	wlr_output_send_frame(((struct host_window *)data)->output->wlr);
	return 0;
}

static void handle_commit(void *owner, void *data) {
	wl_event_source_timer_update(((struct host_window *)owner)->hidden_timer, HIDDEN_FRAME_MS);
}

static void handle_frame(void *owner, void *data) {
	struct host_window *window = owner;
	struct output *output = window->output;
	wl_event_source_timer_update(window->hidden_timer, 0);
	/* A hidden window presents nothing, and X11 numbers its presentations one too low. */
	if (output->committed_locked && output->shows_unlocked) {
		output->shows_unlocked = false;
		wl_signal_emit_mutable(&output->outputs->events.presented, output);
	}
}

static void handle_destroy(void *owner, void *data) {
	struct host_window *window = owner;
	hooks_finish(&window->hooks);
	wl_event_source_remove(window->hidden_timer);
	wl_event_source_remove(window->resize_timer);
	free(window);
}

/* Returns whether it is a window. */
static bool set_names(struct wlr_output *wlr) {
#if WLR_HAS_X11_BACKEND
	if (wlr_output_is_x11(wlr)) {
		wlr_x11_output_set_title(wlr, TITLE);
		return true;
	}
#endif
	if (wlr_output_is_wl(wlr)) {
		wlr_wl_output_set_title(wlr, TITLE);
		wlr_wl_output_set_app_id(wlr, APP_ID);
	}
	return wlr_output_is_wl(wlr);
}

void host_window_adopt(struct output *output) {
	struct wlr_output *wlr = output->wlr;
	if (!set_names(wlr)) {
		return;
	}
	struct host_window *window = xzalloc(sizeof(*window));
	window->output = output;
	window->hidden_timer =
		wl_event_loop_add_timer(wlr->event_loop, handle_hidden_timer, window);
	window->resize_timer = wl_event_loop_add_timer(wlr->event_loop, resize, window);
	hooks_add(&window->hooks, &wlr->events.request_state, window, handle_request_state);
	hooks_add(&window->hooks, &wlr->events.commit, window, handle_commit);
	/* Ahead of the listener that commits the next frame. */
	hooks_add_first(&window->hooks, &wlr->events.frame, window, handle_frame);
	hooks_add(&window->hooks, &wlr->events.destroy, window, handle_destroy);
}
