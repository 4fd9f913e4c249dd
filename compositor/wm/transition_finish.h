/* SPDX-License-Identifier: MIT */
/* After the shell has applied the finish transaction: Android's Transition.finishTransition. */
#pragma once

#include "messages/message.h"
#include "wm/transition.h"

void transition_finish(struct transition *transition, const struct hierarchy_edits *edits);
/* The part that an aborted transition shares. It destroys the transition. */
void transition_retire(struct transition *transition);
