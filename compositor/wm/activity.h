/* SPDX-License-Identifier: MIT */
/* One screen of an app: Android's ActivityRecord. */
#pragma once

#include "wm/container.h"

enum activity_state {
	STATE_INITIALIZING,
	STATE_STARTED,
	STATE_RESUMED,
	STATE_PAUSING,
	STATE_PAUSED,
	STATE_STOPPED,
	STATE_DESTROYED,
};

enum unknown_visibility {
	VISIBILITY_KNOWN,
	UNKNOWN_WAITING_RESUME,
	UNKNOWN_WAITING_RELAYOUT,
	UNKNOWN_WAITING_VISIBILITY_UPDATE,
};

/* Whoever stands behind an activity. These calls must not call back into the core. */
struct activity_client {
	/* With it, the client acknowledges its lifecycle. PAUSING is its cue to pause. */
	void (*set_state)(struct activity_client *client, enum activity_state state);
	void (*back)(struct activity_client *client);
	/* The activity is gone: forget it. */
	void (*destroyed)(struct activity_client *client);
};

struct activity {
	struct container base;
	char *app_id, *title;
	struct activity_client *client;
	struct window *window; /* NULL while an announced launch waits for its app */
	struct window *starting_window;
	struct layer *backdrop; /* a dialog's dim, or the bars around a window that is too small */

	enum activity_state state;
	bool finishing;
	bool client_visible;
	bool resume_finished;
	enum unknown_visibility unknown_visibility;
	bool relayout_remembered;

	bool translucent, dialog;
	bool no_display;
	bool windowless; /* it covers what is behind, but will never have a window */
	bool no_animation;
	bool launch_behind; /* until it has drawn */
	bool show_when_locked, show_wallpaper;
	bool fullscreen; /* it asked for the whole display */
	bool handles_back;
};

struct activity *activity_create(struct container *parent, const char *app_id, const char *title);
void activity_release(struct activity *activity);

/* The texts must be sanitized already. */
void activity_set_names(struct activity *activity, const char *app_id, const char *title);
void activity_set_fullscreen(struct activity *activity, bool fullscreen);
bool activity_acknowledges(const struct activity *activity);

/* Closes it with a transition. It stays in the tree until that has played. */
void activity_finish(struct activity *activity);
/* The client has gone, and with it the need to wait for it. This finishes the activity. */
void activity_lose_client(struct activity *activity);

const char *activity_state_name(enum activity_state state);
