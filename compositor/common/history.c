/* SPDX-License-Identifier: MIT */
#include "common/history.h"

#include <stdlib.h>

#include "common/alloc.h"

void history_finish(struct history *history) {
	free(history->records);
}

void history_add(struct history *history, const struct record *record, const char *report) {
	if (history->total == history->capacity && history->capacity < HISTORY_CAPACITY) {
		history->capacity = history->capacity ? history->capacity * 2 : 256;
		history->records =
			xreallocarray(history->records, history->capacity, sizeof(*record));
	}
	history->records[history->total++ % HISTORY_CAPACITY] = *record;
	if (history->listener) {
		history->listener(history->listener_data, record, report);
	}
}

size_t history_count(const struct history *history) {
	return history->total < HISTORY_CAPACITY ? history->total : HISTORY_CAPACITY;
}

const struct record *history_at(const struct history *history, size_t index) {
	return &history->records[(history->total - history_count(history) + index) %
		HISTORY_CAPACITY];
}

const char *record_kind_name(enum record_kind kind) {
	static const char *const names[] = {
		[RECORD_CONTAINER] = "container",
		[RECORD_LIFECYCLE] = "lifecycle",
		[RECORD_VISIBLE_REQUESTED] = "visible_requested",
		[RECORD_VISIBLE] = "visible",
		[RECORD_DRAW_STATE] = "draw_state",
		[RECORD_UNKNOWN_VISIBILITY] = "unknown_visibility",
		[RECORD_TRANSITION] = "transition",
		[RECORD_TARGET] = "target",
		[RECORD_TRANSACTION] = "transaction",
		[RECORD_LAYER] = "layer",
		[RECORD_FOCUS_REQUEST] = "focus_request",
		[RECORD_FOCUS] = "focus",
		[RECORD_KEYGUARD] = "keyguard",
		[RECORD_RECENTS] = "recents",
		[RECORD_ANR] = "anr",
		[RECORD_PROMISE_BROKEN] = "promise_broken",
		[RECORD_LAUNCH_FAILED] = "launch_failed",
	};
	return names[kind];
}
