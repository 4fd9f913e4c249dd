/* SPDX-License-Identifier: MIT */
/*
 * The window manager, the shell and the queues between them, on one clock. The compositor, the
 * unit tests and the explorer all drive this. After any call into it, call core_settle.
 */
#pragma once

#include "core/gestures.h"
#include "core/key_dispatcher.h"
#include "shell/default_handler.h"
#include "shell/recents.h"
#include "wm/wm.h"

struct core {
	struct runtime runtime;
	struct mailboxes mailboxes;
	struct wm *wm;
	struct shell shell;
	struct default_handler default_handler;
	struct recents recents;
	struct gestures gestures;
	struct key_dispatcher keys;

	bool messages_held; /* then only core_deliver moves them */
};

struct core *core_create(const struct bugs *bugs, struct key_sink *sink);
void core_destroy(struct core *core);

/* Works out all that follows from the last calls, as far as it can without time passing. */
void core_settle(struct core *core);
/* Moves the clock on, stopping at each deadline on the way. It never goes back. */
void core_advance(struct core *core, double now_ms);
double core_next_deadline(const struct core *core);
/* Delivers the oldest message to the shell or the window manager. Returns whether there was one. */
bool core_deliver(struct core *core, bool to_shell);

/* No transition is left. */
bool core_is_at_rest(const struct core *core);
/* Nothing animates or waits. An open overview counts as idle. */
bool core_is_idle(const struct core *core);

/* Home and Back return false if the user is on the home screen already. */
bool core_home(struct core *core);
bool core_back(struct core *core);
void core_recents(struct core *core);
void core_previous_task(struct core *core);
void core_lock(struct core *core);
void core_unlock(struct core *core);
