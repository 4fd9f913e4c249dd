/* SPDX-License-Identifier: MIT */
/*
 * The window manager: Android's WMCore. Its functions only edit the container tree. All that
 * follows from an edit (lifecycle, visibility, layers, focus) is worked out in wm_settle.
 */
#pragma once

#include "layers/focus_resolver.h"
#include "messages/message.h"
#include "wm/container.h"
#include "wm/transition_controller.h"

struct activity;
struct display;

struct wm {
	struct runtime *runtime;
	struct mailboxes *mailboxes;
	struct container *root;
	struct list windows; /* every struct window */
	uint32_t last_container_id;
	int64_t top_order, bottom_order;

	struct transition_controller transitions;
	struct transition *transient_launch; /* recents, from collecting until it finishes */
	struct transaction *pending; /* writes that belong to no transition */

	struct display *focused_display;
	struct activity *resumed, *pausing;
	double pause_deadline;
	uint32_t focused_token; /* a panel that the user gave the keyboard to */
	uint32_t focused_app; /* the activity that keys wait for */
	bool expects_focus; /* some window should get the keyboard, now or soon */
	struct focus_resolver focus;

	bool locked;
	uint32_t locking_transition; /* the shields stay up until it has finished */

	bool dirty;
	double next_deadline;
};

struct wm *wm_create(struct runtime *runtime, struct mailboxes *mailboxes);
void wm_destroy(struct wm *wm);

void wm_settle(struct wm *wm);
void wm_handle_message(struct wm *wm, const struct message *message);
/* Nothing is collecting or playing, and no client is awaited. */
bool wm_is_at_rest(const struct wm *wm);
