/* SPDX-License-Identifier: MIT */
/* The time and date as text, and the one wake-up a minute that keeps them true. */
#pragma once

#include "clients/common/loop.h"

struct clock {
	char *time, *date;
	struct watch alarm;
	bool armed;
};

void clock_init(struct clock *clock, struct loop *loop);
void clock_finish(struct clock *clock, struct loop *loop);

/* Returns whether the text changed. The loop is woken at the next minute only if `ticking`. */
bool clock_update(struct clock *clock, bool ticking);
