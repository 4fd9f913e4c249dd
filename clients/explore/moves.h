/* SPDX-License-Identifier: MIT */
/* What can happen next in a simulated world. Every move is a step of a scenario. */
#pragma once

#include "clients/scenario/player.h"
#include "clients/scenario/simulator.h"

/* A simulator and the steps that brought it where it is. */
struct world {
	struct simulator *simulator;
	struct player player;
	struct scenario trail;
	int names_used;
};

void world_init(struct world *world, const struct bugs *bugs);
void world_finish(struct world *world);
/* Returns whether the promises still hold. */
bool world_move(struct world *world, const struct step *step);
/* Lets everything end: first with the clients as stubborn as they are, then with their answers. */
bool world_come_to_rest(struct world *world);

/* Replaces the contents of `moves`. With `variants`, windows open with every kind of flag too. */
void moves_list(const struct world *world, bool variants, struct scenario *moves);
