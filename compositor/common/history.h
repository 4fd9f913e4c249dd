/* SPDX-License-Identifier: MIT */
/* The last few thousand things that happened, oldest first. inspect/ reads them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define HISTORY_CAPACITY 4096
#define LABEL_SIZE 48

enum record_kind {
	RECORD_CONTAINER, /* state: added, removed */
	RECORD_LIFECYCLE,
	RECORD_VISIBLE_REQUESTED, /* state: visible, invisible */
	RECORD_VISIBLE,
	RECORD_DRAW_STATE,
	RECORD_UNKNOWN_VISIBILITY,
	RECORD_TRANSITION, /* state: its phase; detail: its type */
	RECORD_TARGET, /* state: the mode */
	RECORD_TRANSACTION, /* state: its phase, such as "finish" */
	RECORD_LAYER, /* state: shown, hidden; detail: the phase of the transaction */
	RECORD_FOCUS_REQUEST, /* container 0: nobody */
	RECORD_FOCUS,
	RECORD_KEYGUARD,
	RECORD_RECENTS,
	RECORD_ANR,
	RECORD_PROMISE_BROKEN,
	RECORD_LAUNCH_FAILED,
};

/* The strings that it points to are constants. Ids that do not apply are 0. */
struct record {
	enum record_kind kind;
	uint32_t container;
	uint32_t transition;
	int track; /* of a transition from "playing" on */
	bool recents; /* the transition is that of recents */
	double time_ms;
	double built_ms; /* of a transaction, or of its write to a layer */
	const char *container_type;
	const char *state;
	const char *detail;
	char label[LABEL_SIZE];
};

struct history {
	struct record *records;
	size_t capacity;
	uint64_t total; /* ever added */

	/* Optional. `report` is the long text that some records come with, or NULL. */
	void (*listener)(void *data, const struct record *record, const char *report);
	void *listener_data;
};

void history_finish(struct history *history);
void history_add(struct history *history, const struct record *record, const char *report);
size_t history_count(const struct history *history);
const struct record *history_at(const struct history *history, size_t index);

const char *record_kind_name(enum record_kind kind);
