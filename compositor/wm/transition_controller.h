/* SPDX-License-Identifier: MIT */
/*
 * One transition collects at a time. The others are queued, waiting for windows to draw, or
 * playing. This is Android's TransitionController.
 */
#pragma once

#include "wm/transition.h"

struct transition_controller {
	struct list all; /* every unfinished transition, oldest first */
	struct transition *collecting;
	struct transition *finishing; /* during transition_finish */
	uint32_t last_id;
	int track_count;
};

void controller_finish(struct transition_controller *controller);
struct transition *controller_find(const struct transition_controller *controller, uint32_t id);

/* The transition that is collecting; if there is none, a new one that the shell is asked to start.
 */
struct transition *controller_request(struct wm *wm, enum transition_type type);
/* For a transition that needs a turn of its own. Returns whether it had to queue. */
bool controller_start_collect_or_queue(struct transition *transition);
/* Lets the head of the queue collect, if it now can. */
void controller_try_queue(struct wm *wm);

/* Gives it a track, and the collector's place to the oldest waiting transition. */
void controller_move_to_playing(struct transition *transition);
/* Only before it plays. What it made visible is committed, and the shell never hears of it. */
void controller_abort(struct transition *transition);
void controller_abort_queued(struct wm *wm);
