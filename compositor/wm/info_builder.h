/* SPDX-License-Identifier: MIT */
/* Describes a transition's targets for the shell: Android's calculateTransitionInfo. */
#pragma once

#include "layers/transaction.h"
#include "wm/transition.h"

/* The root leashes join the layer tree through `start`. */
struct transition_info *transition_build_info(
	const struct transition *transition, struct transaction *start);
