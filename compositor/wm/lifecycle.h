/* SPDX-License-Identifier: MIT */
/* One activity is resumed at a time, and only after the one before it has paused. */
#pragma once

#include "wm/activity.h"

/* Pauses what has left the front; once it has, updates visibility and resumes the next. */
void lifecycle_update(struct wm *wm);
void lifecycle_stop_hidden(struct wm *wm);

/* Tells the client that it is visible, so that it draws. */
void lifecycle_start(struct activity *activity);
/* The client has handled that state, and all before it. */
void lifecycle_acknowledge(struct activity *activity, enum activity_state state);
/* Waits no longer for the pausing activity, if there is one. */
void lifecycle_complete_pause(struct wm *wm);
/* The app of an announced launch has arrived. */
void lifecycle_notify_attached(struct activity *activity);
/* Brings a client that has just taken the activity over up to date. */
void lifecycle_repeat_state(struct activity *activity);
void lifecycle_forget(struct activity *activity);

/* The activity that should be resumed, or NULL. */
struct activity *lifecycle_front_activity(const struct wm *wm);
