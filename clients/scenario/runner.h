/* SPDX-License-Identifier: MIT */
/* Plays a whole scenario on a stage, and compares what happens with what it expects. */
#pragma once

#include <stdio.h>

#include "clients/scenario/scenario.h"
#include "clients/scenario/stage.h"

struct run_options {
	FILE *report; /* gets the failures */
	/* Optional. */
	void (*before_step)(struct stage *stage, const struct step *step);
};

/* It goes on after a failed expectation. Returns how many failed, or -1 if the stage did. */
int scenario_run(
	const struct scenario *scenario, struct stage *stage, const struct run_options *options);
