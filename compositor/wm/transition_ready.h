/* SPDX-License-Identifier: MIT */
/* The moment a transition stops collecting: Android's Transition.onTransactionReady. */
#pragma once

#include "layers/transaction.h"
#include "wm/transition.h"

/* Builds the start and finish transactions and sends them to the shell. */
void transition_ready(struct transition *transition);
/* Commits its participants that are requested visible, and shows them in `start`. */
void transition_commit_visible(struct transition *transition, struct transaction *start);
