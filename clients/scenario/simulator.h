/* SPDX-License-Identifier: MIT */
/* A stage with no display: the real core on a virtual clock, and stand-ins for its clients. */
#pragma once

#include "clients/scenario/scenario.h"
#include "clients/scenario/stage.h"
#include "core/core.h"

#define SIMULATED_WIDTH 1280
#define SIMULATED_HEIGHT 720

struct simulator {
	struct stage stage;
	struct core *core;
	struct list puppets; /* struct puppet, oldest first */
	struct display *displays[1 + SCENARIO_MAX_ADDED_OUTPUTS];
	size_t display_count;
	uint64_t events_told;

	struct recents_launcher launcher;
	bool last_word_held, owes_last_word;
	uint32_t recents_serial;

	uint32_t aimed_display;

	/* For the promises that only someone who knows the input can check. */
	struct key_sink sink;
	uint64_t keys_typed, keys_seen;
	int lock_changes;
	bool dropping_keys;
	double prompt_by_ms; /* by then every transition up to that one must be moving */
	uint32_t prompt_transition;
	uint32_t wanted_task; /* or 0 */
	char *breach;
};

/* One display, with a launcher and a wallpaper, at rest. */
struct simulator *simulator_create(const struct bugs *bugs);
void simulator_destroy(struct simulator *simulator);
