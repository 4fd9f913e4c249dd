/* SPDX-License-Identifier: MIT */
/*
 * A transition plays once its changes are made and its windows have drawn, or at its deadline.
 * This is Android's BLASTSyncEngine; a transition's participants are its sync group.
 */
#pragma once

#include "wm/transition.h"

#define SYNC_TIMEOUT_MS 5000
#define SYNC_CHANGE_TIMEOUT_MS 2000
/* Home and recents must move within 300 ms: this long for those ahead, and for their own. */
#define HURRY_OTHERS_MS 100
#define HURRY_OWN_MS 150

void sync_begin(struct transition *transition);
/* Brings the deadline of every collecting or waiting transition forward. */
void sync_hurry(struct wm *wm, double within_ms);
/* Plays every transition that can, oldest first, and then tries the queue. */
void sync_update(struct wm *wm);
/* Plays it if it is ready and drawn, or out of time. Returns whether it did. */
bool sync_try_finish(struct transition *transition);
/*
 * A transition that waits beside the collecting one would take the container away before what it
 * uncovers is shown. So both play now.
 */
void sync_notify_reparent(const struct container *container);
double sync_next_deadline(const struct wm *wm);

/* The activity or window that the transition is waiting for, or NULL. */
const struct container *sync_awaited(const struct transition *transition);
/* An older transition that holds some of the same participants and must play first, or NULL. */
struct transition *sync_dependency(const struct transition *transition);
bool sync_includes(const struct container *token);
/* Whether it was requested visible when a transition that has yet to play collected it. */
bool sync_found_visible(const struct container *container);
