/* SPDX-License-Identifier: MIT */
/* The simulator's keyboard and stopwatch, for the promises that the two trees cannot show. */
#pragma once

#include "clients/scenario/simulator.h"

void witness_init(struct simulator *simulator);
/* Each key must arrive in its turn, on the same side of the lock, or be dropped for a reason. */
void witness_type(struct simulator *simulator, const char *text);
/* After Home or a choice of task, and nothing else but time and answers, that task is in front. */
void witness_note_step(struct simulator *simulator, const struct step *step);
void witness_check_front(struct simulator *simulator);
/*
 * The user has just asked for home, recents or the lock, so the transitions up to that id must
 * start. With 0 only recents must: it can move a task while a transition inside it still waits.
 */
void witness_expect_prompt_start(struct simulator *simulator, uint32_t last_transition);
/* Call it before the clock moves on to that time, with no deadline on the way. */
void witness_check_prompt_start(struct simulator *simulator, double until_ms);
