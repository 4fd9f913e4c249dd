/* SPDX-License-Identifier: MIT */
/* A transition in the shell's hands, and the interface of the handlers that animate it. */
#pragma once

#include "layers/transaction.h"
#include "messages/message.h"

struct playback {
	struct transition_info *info;
	struct transaction *start_transaction, *finish_transaction;
	struct transition_handler *handler; /* once it plays */
	struct list merged; /* struct playback, in the order of their arrival */
	bool offered; /* to the active handler, which declined */
	bool aborted;

	/* The handler sets these. The shell finishes the transition at that time. */
	double finish_ms;
	struct hierarchy_edits edits;
};

/* Handlers are asked newest first. The default handler is the oldest and takes anything. */
struct transition_handler {
	/* Returns false to pass. Otherwise it must apply the start transaction. */
	bool (*start)(struct transition_handler *handler, struct playback *playback);
	/*
	 * `incoming` is next on the track. Returning true makes it finish together with `active`.
	 * Otherwise it waits, and the handler may end `active` to make way.
	 */
	bool (*merge)(struct transition_handler *handler, struct playback *active,
		struct playback *incoming);
	/* The track must become idle. What still plays 120 ms later is finished by force. */
	void (*hurry)(struct transition_handler *handler, struct playback *active);
	/* Optional. The last chance to add to the finish transaction. */
	void (*finishing)(struct transition_handler *handler, struct playback *active);
};

/* Takes the info and the transactions out of a READY message. */
struct playback *playback_create(struct message *ready);
void playback_destroy(struct playback *playback);

/* Adds the shows and hides that hold whoever animates it. */
void playback_setup_start_state(struct playback *playback);
/* Moves what animates under the root leashes, with the openers on top or below. */
void playback_setup_hierarchy(struct playback *playback, bool openers_on_top);
/* Applies the start transaction of one that is being merged. */
void playback_start_merged(struct playback *playback);
/* Hides at once what it would hide at the end. */
void playback_cut(struct playback *playback, const struct change *change);
