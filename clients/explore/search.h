/* SPDX-License-Identifier: MIT */
/* Looks for a broken promise: every order of moves up to a depth, or random walks. */
#pragma once

#include "clients/scenario/scenario.h"
#include "common/bugs.h"

struct search {
	struct bugs bugs;
	double stop_at; /* by search_clock; infinite for no limit */
	bool verbose; /* prints each move before it is made, for when the core crashes */
	double progress_due;

	/* The shortest of its findings, if any. */
	struct scenario trail;
	char *breach;
	size_t unshrunk_length;
	int findings;
};

/* In seconds. */
double search_clock(void);
/* Whether it is time for another line of progress. */
bool search_progress_is_due(struct search *search);

void search_breadth_first(struct search *search, int depth);
void search_at_random(struct search *search, uint64_t limit, uint32_t seed);
/* Makes the trail as short and plain as it can while the same promise still breaks. */
void search_shrink(struct search *search);

/* Of two findings, leaves the winner in `search` and frees the other. */
void search_keep_one(struct search *search, struct search *rival, bool rival_wins);

struct world;
/* Moves the world's trail, and its breach if any, into a search that has none. */
void search_take_trail(struct search *search, struct world *world);
/* Returns whether the promises still hold. search_conclude records a finding. */
bool search_move(struct search *search, struct world *world, const struct step *step);
/* Brings the world to rest and finishes it. Returns whether the promises held to the end. */
bool search_conclude(struct search *search, struct world *world);
