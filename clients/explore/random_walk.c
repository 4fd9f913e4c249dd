/* SPDX-License-Identifier: MIT */
/*
 * Each walk leaves out some kinds of move and favours others. A race needs a few particular moves
 * close together, which an even choice among all of them would rarely make.
 */
#include <glib.h>
#include <inttypes.h>
#include <stdio.h>

#include "clients/explore/moves.h"
#include "clients/explore/search.h"

#define SHORTEST_WALK 6
#define LONGEST_WALK 80
/* The first finding is seldom the plainest, so the walks go on a little. */
#define ENOUGH_FINDINGS 12
#define MOVES_AFTER_A_FINDING 20000

struct taste {
	double weights[VERB_COUNT];
	bool variants;
};

static struct taste choose_taste(GRand *random) {
	struct taste taste = {.variants = g_rand_boolean(random)};
	double kept = g_rand_double_range(random, 0.25, 0.9);
	for (enum verb verb = 0; verb < VERB_COUNT; verb++) {
		/* Never quite 0, so that there is always a move to make. */
		taste.weights[verb] =
			g_rand_double(random) < kept ? 1 << g_rand_int_range(random, 0, 3) : 0.001;
	}
	taste.weights[STEP_OPEN] += 1;
	taste.weights[STEP_SWIPE_RELEASE] += 0.5;
	taste.weights[STEP_UNLOCK] = taste.weights[STEP_LOCK];
	taste.weights[STEP_OVERVIEW] *= 3;
	taste.weights[STEP_DELIVER] = 16 * g_rand_double(random);
	taste.weights[STEP_KILL] /= 3;
	return taste;
}

/* The moves of one verb share its weight. */
static const struct step *choose_move(
	GRand *random, const struct taste *taste, const struct scenario *moves) {
	int counts[VERB_COUNT] = {0};
	double total = 0;
	for (size_t i = 0; i < moves->count; i++) {
		enum verb verb = moves->steps[i].verb;
		total += counts[verb]++ ? 0 : taste->weights[verb];
	}
	double mark = g_rand_double(random) * total;
	size_t index = 0;
	for (; index + 1 < moves->count; index++) {
		enum verb verb = moves->steps[index].verb;
		mark -= taste->weights[verb] / counts[verb];
		if (mark < 0) {
			break;
		}
	}
	return &moves->steps[index];
}

/* Returns how many moves it made. */
static uint64_t walk(struct search *search, GRand *random, uint64_t limit) {
	struct taste taste = choose_taste(random);
	struct scenario moves = {0};
	struct world world;
	world_init(&world, &search->bugs);
	uint64_t length = g_rand_int_range(random, SHORTEST_WALK, LONGEST_WALK);
	uint64_t made = 0;
	for (bool held = true; held && made < MIN(length, limit); made++) {
		moves_list(&world, taste.variants, &moves);
		held = search_move(search, &world, choose_move(random, &taste, &moves));
	}
	search_conclude(search, &world);
	scenario_finish(&moves);
	return made;
}

void search_at_random(struct search *search, uint64_t limit, uint32_t seed) {
	GRand *random = g_rand_new_with_seed(seed);
	double began = search_clock();
	uint64_t made = 0;
	uint64_t walks = 0;
	for (; made < limit && search->findings < ENOUGH_FINDINGS &&
		search_clock() < search->stop_at;
		walks++) {
		made += walk(search, random, limit - made);
		if (search->breach) {
			limit = MIN(limit, made + MOVES_AFTER_A_FINDING);
		}
		if (search_progress_is_due(search)) {
			fprintf(stderr, "  random: %" PRIu64 " moves so far\n", made);
		}
	}
	printf("random, seed %" PRIu32 ": %" PRIu64 " moves in %" PRIu64 " walks, %.1f s\n", seed,
		made, walks, search_clock() - began);
	g_rand_free(random);
}
