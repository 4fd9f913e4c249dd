/* SPDX-License-Identifier: MIT */
/* A scenario is a list of steps that make sense in their order. */
#pragma once

#include <stddef.h>

#include "clients/scenario/step.h"

#define SCENARIO_VERSION 1
#define SCENARIO_MAX_STEPS 10000
#define SCENARIO_MAX_LINE 1000
#define SCENARIO_MAX_WINDOWS 64
#define SCENARIO_MAX_ADDED_OUTPUTS 3

/* All zeroes is an empty scenario. */
struct scenario {
	char *path; /* for messages */
	struct step *steps;
	size_t count, capacity;
};

void scenario_finish(struct scenario *scenario);
void scenario_append(struct scenario *scenario, const struct step *step);

/* These return NULL, or "PATH:LINE: cause" to free. Either way the scenario is to be finished. */
char *scenario_parse(struct scenario *scenario, const char *path, const char *text);
/* A word that is no file's path names a shipped scenario. */
char *scenario_load(struct scenario *scenario, const char *name_or_path);

/* NULL, or why `*culprit` cannot follow the steps before it; to free. */
char *scenario_check(const struct scenario *scenario, const struct step **culprit);
/* The text of a file, to free. Each line of `comment` becomes a comment. */
char *scenario_format(const struct scenario *scenario, const char *comment);
