/* SPDX-License-Identifier: MIT */
/* What every room of the core shares: the time it was last told, the switches, the history. */
#pragma once

#include <math.h>

#include "common/bugs.h"
#include "common/history.h"

/* A deadline that never comes. */
#define NEVER ((double)INFINITY)

struct runtime {
	double now_ms;
	struct bugs bugs;
	struct history history;
	uint32_t last_layer_id;
	size_t layer_count;
	uint64_t layer_writes; /* grows whenever the picture may have changed */
};

static inline void runtime_record(
	struct runtime *runtime, struct record record, const char *report) {
	record.time_ms = runtime->now_ms;
	history_add(&runtime->history, &record, report);
}
