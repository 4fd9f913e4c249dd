/* SPDX-License-Identifier: MIT */
/* Turns a transition's participants into the few containers that the shell should animate. */
#pragma once

#include "wm/transition.h"

/* Fills transition->targets, top to bottom with children before their parent. */
void targets_calculate(struct transition *transition);
