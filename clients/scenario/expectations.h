/* SPDX-License-Identifier: MIT */
/* Tests a scenario's expectations, from what clients were told and what the compositor reports. */
#pragma once

#include "clients/scenario/player.h"

struct evidence {
	struct player player;
	json_object *events; /* transitions, their targets and ANRs, since the last mark */
	char *last_explanation; /* so that it is not printed twice in a row */
};

/* NULL if it holds. Otherwise what is so instead, to free; further lines explain the first. */
char *expectation_test(struct evidence *evidence, const struct step *step);
