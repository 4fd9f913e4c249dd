/* SPDX-License-Identifier: MIT */
#include "clients/explore/search.h"

#include <glib.h>
#include <stdio.h>
#include <stdlib.h>

#include "clients/explore/moves.h"

#define PROGRESS_SECONDS 5

double search_clock(void) {
	return (double)g_get_monotonic_time() / G_USEC_PER_SEC;
}

bool search_progress_is_due(struct search *search) {
	double now = search_clock();
	bool due = search->progress_due > 0 && now >= search->progress_due;
	if (due || search->progress_due == 0) {
		search->progress_due = now + PROGRESS_SECONDS;
	}
	return due;
}

bool search_move(struct search *search, struct world *world, const struct step *step) {
	if (search->verbose) {
		char *line = step_format(step);
		printf("%s%s\n", world->trail.count ? "" : "\nscenario 1\n", line);
		fflush(stdout);
		free(line);
	}
	return world_move(world, step);
}

void search_take_trail(struct search *search, struct world *world) {
	search->breach = g_steal_pointer(&world->player.breach);
	search->trail = world->trail;
	world->trail = (struct scenario){0};
}

void search_keep_one(struct search *search, struct search *rival, bool rival_wins) {
	struct search *loser = rival_wins ? search : rival;
	free(loser->breach);
	scenario_finish(&loser->trail);
	if (rival_wins) {
		search->breach = rival->breach;
		search->trail = rival->trail;
	}
}

static void keep_if_shortest(struct search *search, struct world *world) {
	struct search found = {.bugs = search->bugs};
	search_take_trail(&found, world);
	size_t unshrunk = found.trail.count;
	search_shrink(&found);
	bool shorter = !search->breach || found.trail.count < search->trail.count;
	search_keep_one(search, &found, shorter);
	if (shorter) {
		search->unshrunk_length = unshrunk;
	}
	search->findings++;
}

bool search_conclude(struct search *search, struct world *world) {
	bool held = world_come_to_rest(world);
	if (!held) {
		keep_if_shortest(search, world);
	}
	world_finish(world);
	return held;
}
