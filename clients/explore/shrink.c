/* SPDX-License-Identifier: MIT */
#include <stdlib.h>
#include <string.h>

#include "clients/explore/moves.h"
#include "clients/explore/search.h"

/* Takes the candidate as the new trail if it breaks the same promise, and is no longer. */
static bool try_candidate(struct search *search, struct scenario *candidate) {
	const struct step *culprit = NULL;
	char *nonsense = scenario_check(candidate, &culprit);
	struct search attempt = {.bugs = search->bugs};
	if (!nonsense) {
		struct world world;
		world_init(&world, &search->bugs);
		for (size_t i = 0; i < candidate->count; i++) {
			world_move(&world, &candidate->steps[i]);
		}
		search_take_trail(&attempt, &world);
		world_finish(&world);
	}
	bool same = attempt.breach &&
		strncmp(attempt.breach, search->breach, strcspn(search->breach, ":") + 1) == 0;
	search_keep_one(search, &attempt, same);
	free(nonsense);
	scenario_finish(candidate);
	return same;
}

/* Leaves out `length` steps from `first` on, and the one at `also`. */
static bool try_without(struct search *search, size_t first, size_t length, size_t also) {
	struct scenario candidate = {0};
	for (size_t i = 0; i < search->trail.count; i++) {
		if ((i < first || i >= first + length) && i != also) {
			scenario_append(&candidate, &search->trail.steps[i]);
		}
	}
	return try_candidate(search, &candidate);
}

static bool try_instead(struct search *search, size_t index, const struct step *step) {
	struct scenario candidate = {0};
	for (size_t i = 0; i < search->trail.count; i++) {
		scenario_append(&candidate, i == index ? step : &search->trail.steps[i]);
	}
	return try_candidate(search, &candidate);
}

/* Leaves out every step that names the window which this one opens. */
static bool try_without_window(struct search *search, size_t index) {
	const char *name = search->trail.steps[index].name;
	struct scenario candidate = {0};
	for (size_t i = 0; i < search->trail.count; i++) {
		const struct step *step = &search->trail.steps[i];
		if (strcmp(step->name, name) != 0 && strcmp(step->other, name) != 0) {
			scenario_append(&candidate, step);
		}
	}
	return try_candidate(search, &candidate);
}

static bool simplify_step(struct search *search, size_t index) {
	struct step step = search->trail.steps[index];
	if (step.verb <= STEP_DIALOG && try_without_window(search, index)) {
		return true;
	}
	for (uint32_t flag = 1; flag <= step.flags; flag <<= 1) {
		struct step plainer = step;
		plainer.flags &= ~flag;
		if ((step.flags & flag) && try_instead(search, index, &plainer)) {
			return true;
		}
	}
	return step.verb == STEP_WAIT &&
		try_instead(search, index, &(struct step){.verb = STEP_SETTLE});
}

static bool shrink_once(struct search *search) {
	bool shrunk = false;
	for (size_t length = (search->trail.count + 1) / 2; length > 0; length /= 2) {
		for (size_t first = 0; first < search->trail.count; first += length) {
			while (first < search->trail.count &&
				try_without(search, first, length, first)) {
				shrunk = true;
			}
		}
	}
	for (size_t i = 0; i < search->trail.count; i++) {
		shrunk |= simplify_step(search, i);
	}
	/* Some steps only go in pairs, such as lock and unlock. */
	for (size_t i = 0; !shrunk && i < search->trail.count; i++) {
		for (size_t j = i + 1; j < search->trail.count; j++) {
			shrunk |= try_without(search, i, 1, j);
		}
	}
	return shrunk;
}

static void rename_window(struct scenario *trail, const char *from, const char *to) {
	for (size_t i = 0; i < trail->count; i++) {
		char *names[] = {trail->steps[i].name, trail->steps[i].other};
		for (size_t j = 0; j < LENGTH(names); j++) {
			if (strcmp(names[j], from) == 0) {
				memcpy(names[j], to, STEP_NAME_SIZE);
			}
		}
	}
}

/* Names were given in order, so the first free one is never in use further on. */
static void close_gaps_in_names(struct search *search) {
	struct scenario candidate = {0};
	for (size_t i = 0; i < search->trail.count; i++) {
		scenario_append(&candidate, &search->trail.steps[i]);
	}
	char next[STEP_NAME_SIZE] = "A";
	for (size_t i = 0; i < candidate.count && next[0] <= 'Z'; i++) {
		struct step step = candidate.steps[i];
		if (step.verb <= STEP_DIALOG && (step.name[1] || step.name[0] >= next[0])) {
			rename_window(&candidate, step.name, next);
			next[0]++;
		}
	}
	try_candidate(search, &candidate);
}

void search_shrink(struct search *search) {
	while (shrink_once(search)) {
	}
	close_gaps_in_names(search);
}
