/* SPDX-License-Identifier: MIT */
#include "clients/demo/window.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "clients/demo/actions.h"
#include "clients/demo/picture.h"
#include "ext-session-lock-v1-client-protocol.h"
#include "segue-activity-v1-client-protocol.h"
#include "segue-home-v1-client-protocol.h"
#include "xdg-shell-client-protocol.h"

enum {
	DEFAULT_WIDTH = 800,
	DEFAULT_HEIGHT = 600
};

const char *window_state_name(const struct window *window) {
	static const char *const names[] = {
		"created", "started", "resumed", "paused", "stopped", "finished"};
	return names[window->state];
}

static void set_state(struct window *window, enum window_state state) {
	if (window->state != state) {
		window->state = state;
		picture_damage_status(window);
	}
}

static void handle_focus(void *data, bool focused) {
	struct window *window = data;
	window->focused = focused;
	window->enters += focused;
	window->leaves += !focused;
	picture_damage_status(window);
}

static void handle_key(void *data, const struct key *key) {
	struct window *window = data;
	struct text *typed = &window->typed;
	bool by_hand = !window->demo->options.control;
	/* Repeats would make a scenario's result depend on the machine's speed. */
	if (key->repeated && !by_hand) {
		return;
	}
	if (key->ctrl && by_hand) {
		actions_handle_shortcut(window, key);
	} else if (key->symbol == XKB_KEY_BackSpace && typed->length > 0) {
		typed->length = g_utf8_prev_char(typed->data + typed->length) - typed->data;
		typed->data[typed->length] = '\0';
	} else if (key->text[0]) {
		text_append(typed, "%s", key->text);
	}
	picture_damage_status(window);
}

static void handle_contact(void *data, const struct contact *contact) {
	struct window *window = data;
	if (!window->demo->options.control) {
		actions_handle_contact(window, contact);
	}
}

static const struct surface_listener surface_listener = {
	.focus = handle_focus,
	.key = handle_key,
	.contact = handle_contact,
};

static void handle_state(
	void *data, struct segue_activity_v1 *activity, uint32_t serial, uint32_t state) {
	static const enum window_state states[] = {
		[SEGUE_ACTIVITY_V1_STATE_STARTED] = WINDOW_STARTED,
		[SEGUE_ACTIVITY_V1_STATE_RESUMED] = WINDOW_RESUMED,
		[SEGUE_ACTIVITY_V1_STATE_PAUSED] = WINDOW_PAUSED,
		[SEGUE_ACTIVITY_V1_STATE_STOPPED] = WINDOW_STOPPED,
	};
	struct window *window = data;
	window->demo->own_event_count++;
	window->state_serial = serial;
	window->owes_state_ack = true;
	if (state < LENGTH(states)) {
		set_state(window, states[state]);
	}
}

static void handle_back(void *data, struct segue_activity_v1 *activity) {
	struct window *window = data;
	window->demo->other_news++;
	window->backs++;
}

static void handle_finished(void *data, struct segue_activity_v1 *activity) {
	struct window *window = data;
	window->demo->own_event_count++;
	window_close(window);
}

static const struct segue_activity_v1_listener activity_listener = {
	.state = handle_state,
	.back = handle_back,
	.finished = handle_finished,
};

static void handle_lock_configure(void *data, struct ext_session_lock_surface_v1 *lock_surface,
	uint32_t serial, uint32_t width, uint32_t height) {
	struct window *window = data;
	window->demo->own_event_count++;
	window->lock_serial = serial;
	window->lock_width = (int)width;
	window->lock_height = (int)height;
	window->owes_lock_ack = true;
	set_state(window, WINDOW_RESUMED);
}

static const struct ext_session_lock_surface_v1_listener lock_listener = {handle_lock_configure};

static void start_activity(struct window *window, const struct window_request *request) {
	struct segue_activity_v1 *source = request->source ? request->source->activity : NULL;
	window->activity = segue_activity_manager_v1_start_activity(window->demo->activities,
		window->toplevel.xdg_toplevel, source,
		source ? request->placement : SEGUE_ACTIVITY_MANAGER_V1_PLACEMENT_NEW_TASK,
		request->flags);
	segue_activity_v1_add_listener(window->activity, &activity_listener, window);
}

static void open_surface(struct window *window, const struct window_request *request) {
	struct demo *demo = window->demo;
	surface_init(&window->surface, &demo->client, request->output, &surface_listener, window);
	window->surface.opaque = !window->translucent;
	if (window->kind == WINDOW_LOCK) {
		window->output_name = request->output->name;
		window->lock_surface = ext_session_lock_v1_get_lock_surface(
			demo->lock, window->surface.wl_surface, request->output->wl_output);
		ext_session_lock_surface_v1_add_listener(
			window->lock_surface, &lock_listener, window);
		return;
	}
	toplevel_init(&window->toplevel, &window->surface, demo->options.app_id, window->name);
	struct xdg_toplevel *toplevel = window->toplevel.xdg_toplevel;
	if (window->kind == WINDOW_DIALOG) {
		xdg_toplevel_set_parent(toplevel, request->source->toplevel.xdg_toplevel);
		xdg_toplevel_set_min_size(toplevel, DIALOG_WIDTH, DIALOG_HEIGHT);
		xdg_toplevel_set_max_size(toplevel, DIALOG_WIDTH, DIALOG_HEIGHT);
	} else if (window->kind != WINDOW_PLAIN && demo->activities) {
		start_activity(window, request);
	}
	if (window->kind == WINDOW_HOME) {
		segue_home_v1_set_home(demo->launcher, toplevel, request->output->wl_output);
	}
	wl_surface_commit(window->surface.wl_surface);
}

static void handle_draw_timer(void *data) {
	struct window *window = data;
	if (!window->draws_held) {
		window_draw(window);
	}
}

static void handle_finish_timer(void *data) {
	window_finish(data);
}

struct window *window_open(struct demo *demo, const struct window_request *request) {
	struct window *window = xzalloc(sizeof(*window));
	*window = (struct window){
		.demo = demo,
		.name = xstrdup(request->name),
		.kind = request->kind,
		.translucent = request->flags & SEGUE_ACTIVITY_MANAGER_V1_FLAGS_TRANSLUCENT,
		.draws_held = request->late,
		.acks_held = request->silent || demo->options.never_ack,
		.draw_timer = {.fire = handle_draw_timer, .data = window},
		.finish_timer = {.fire = handle_finish_timer, .data = window},
		.hovered_button = -1,
		.pressed_button = -1,
	};
	if (request->flags & SEGUE_ACTIVITY_MANAGER_V1_FLAGS_NO_DISPLAY) {
		start_activity(window, request);
	} else {
		open_surface(window, request);
	}
	if (demo->options.finish_after_ms >= 0 && window->kind != WINDOW_HOME &&
		window->kind != WINDOW_LOCK) {
		loop_start_timer(
			&demo->client.loop, &window->finish_timer, demo->options.finish_after_ms);
	}
	struct window *old;
	list_for_each_reverse (old, &demo->windows) {
		if (old->state == WINDOW_FINISHED && strcmp(old->name, window->name) == 0) {
			window_destroy(old);
		}
	}
	list_append(&demo->windows, window);
	return window;
}

void window_finish(struct window *window) {
	if (window->activity) {
		segue_activity_v1_finish(window->activity);
	} else {
		window_close(window);
	}
}

void window_close(struct window *window) {
	loop_stop_timer(&window->demo->client.loop, &window->draw_timer);
	loop_stop_timer(&window->demo->client.loop, &window->finish_timer);
	if (window->activity) {
		segue_activity_v1_destroy(window->activity);
	}
	if (window->lock_surface) {
		ext_session_lock_surface_v1_destroy(window->lock_surface);
	}
	if (window->toplevel.xdg_toplevel) {
		toplevel_finish(&window->toplevel);
	}
	if (window->surface.wl_surface) {
		surface_finish(&window->surface);
	}
	window->activity = NULL;
	window->lock_surface = NULL;
	window->owes_lock_ack = false;
	window->owes_state_ack = false;
	window->focused = false;
	window->state = WINDOW_FINISHED;
}

void window_destroy(struct window *window) {
	window_close(window);
	window->demo->own_event_count += window->toplevel.configure_count;
	list_remove(&window->demo->windows, window);
	free(window->typed.data);
	free(window->name);
	free(window);
}

void window_ack(struct window *window) {
	if (window->owes_state_ack) {
		segue_activity_v1_ack_state(window->activity, window->state_serial);
		window->owes_state_ack = false;
	}
}

static bool owes_draw(const struct window *window) {
	return window->toplevel.owes_ack || window->owes_lock_ack;
}

static void commit_picture(struct window *window) {
	int width = window->toplevel.state.width;
	int height = window->toplevel.state.height;
	if (window->kind == WINDOW_LOCK) {
		width = window->lock_width;
		height = window->lock_height;
	} else if (window->kind == WINDOW_DIALOG) {
		width = DIALOG_WIDTH;
		height = DIALOG_HEIGHT;
	}
	if (width <= 0) {
		width = window->translucent ? CARD_WIDTH : DEFAULT_WIDTH;
	}
	if (height <= 0) {
		height = window->translucent ? CARD_HEIGHT : DEFAULT_HEIGHT;
	}
	surface_draw(&window->surface, width, height, picture_paint);
}

void window_draw(struct window *window) {
	if (!owes_draw(window)) {
		return;
	}
	loop_stop_timer(&window->demo->client.loop, &window->draw_timer);
	toplevel_ack(&window->toplevel);
	if (window->owes_lock_ack) {
		ext_session_lock_surface_v1_ack_configure(
			window->lock_surface, window->lock_serial);
		window->owes_lock_ack = false;
	}
	commit_picture(window);
}

/* Without the activity protocol, the configure's states are all there is to go by. */
static void infer_state(struct window *window) {
	const struct toplevel_state *state = &window->toplevel.state;
	if (state->suspended) {
		set_state(window, WINDOW_STOPPED);
	} else if (state->activated) {
		set_state(window, WINDOW_RESUMED);
	} else if (window->state == WINDOW_RESUMED || window->state == WINDOW_PAUSED) {
		set_state(window, WINDOW_PAUSED);
	} else {
		set_state(window, WINDOW_STARTED);
	}
}

void window_update(struct window *window) {
	struct demo *demo = window->demo;
	if (!window->surface.wl_surface) {
		return;
	}
	if (window->toplevel.asked_to_close) {
		demo->other_news++;
		window_close(window);
		return;
	}
	if (!window->activity && window->toplevel.configure_count > 0) {
		infer_state(window);
	}
	if (window->draws_held || loop_timer_is_running(&demo->client.loop, &window->draw_timer)) {
		return;
	}
	if (owes_draw(window) && demo->options.draw_delay_ms > 0) {
		loop_start_timer(
			&demo->client.loop, &window->draw_timer, demo->options.draw_delay_ms);
	} else if (owes_draw(window)) {
		window_draw(window);
	} else if (window->surface.width > 0 && window->state != WINDOW_STOPPED &&
		surface_is_damaged(&window->surface)) {
		commit_picture(window);
	}
}
