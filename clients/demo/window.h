/* SPDX-License-Identifier: MIT */
/* One window of segue-demo: what it has been told, what it owes, and what it holds back. */
#pragma once

#include "clients/common/toplevel.h"
#include "clients/demo/demo.h"
#include "common/text.h"

enum {
	DIALOG_WIDTH = 400,
	DIALOG_HEIGHT = 240,
	CARD_WIDTH = 520,
	CARD_HEIGHT = 320,
};

enum window_kind {
	WINDOW_ACTIVITY,
	WINDOW_PLAIN,
	WINDOW_DIALOG,
	WINDOW_HOME,
	WINDOW_LOCK,
};

enum window_state {
	WINDOW_CREATED,
	WINDOW_STARTED,
	WINDOW_RESUMED,
	WINDOW_PAUSED,
	WINDOW_STOPPED,
	WINDOW_FINISHED,
};

struct window_request {
	const char *name;
	enum window_kind kind;
	const struct window *source; /* a dialog's parent too */
	uint32_t placement; /* as in segue_activity_manager_v1, like the flags */
	uint32_t flags;
	const struct output *output; /* for a home or lock window */
	bool late, silent;
};

/* It outlives its surface, as a record. */
struct window {
	struct demo *demo;
	char *name;
	enum window_kind kind;
	enum window_state state;
	bool translucent;
	uint32_t output_name;

	struct surface surface;
	struct toplevel toplevel;
	struct segue_activity_v1 *activity;
	struct ext_session_lock_surface_v1 *lock_surface;
	int lock_width, lock_height;
	uint32_t lock_serial, state_serial;
	bool owes_lock_ack, owes_state_ack;

	bool draws_held, acks_held;
	struct timer draw_timer, finish_timer;

	bool focused;
	unsigned enters, leaves, backs;
	struct text typed;
	int hovered_button, pressed_button; /* negative for none */
};

/* Finished windows of the same name leave the list. */
struct window *window_open(struct demo *demo, const struct window_request *request);
/* Asks the compositor to finish an activity, and closes any other window. */
void window_finish(struct window *window);
/* Destroys the Wayland objects and keeps the record. */
void window_close(struct window *window);
void window_destroy(struct window *window);

/* Each answers the latest event of its kind, if that is owed, whether held or not. */
void window_ack(struct window *window);
void window_draw(struct window *window);

/* Closes or draws, as the events so far, the holds and the delay call for. */
void window_update(struct window *window);

const char *window_state_name(const struct window *window);
