/* SPDX-License-Identifier: MIT */
/* Keys wait while a window is due to get the focus, and arrive in order: Android's InputDispatcher.
 */
#pragma once

#include "layers/layer.h"

#define ANR_TIMEOUT_MS 5000
#define MAX_WAITING_KEYS 4096

struct core;

/* The first member of whatever the sink needs to know about a key. */
struct waiting_key {
	double arrived_ms;
	bool is_press; /* releases and modifiers wait too, but raise no ANR */
};

struct key_sink {
	void (*focus)(struct key_sink *sink, struct layer *window);
	/* A NULL window means that the key is dropped. Either way the sink frees it. */
	void (*deliver)(struct key_sink *sink, struct waiting_key *key, struct layer *window);
	/* Whoever has yet to pass the focus on to the window, or NULL. Keys wait meanwhile. */
	const char *awaited;
};

struct key_dispatcher {
	struct key_sink *sink;
	struct list waiting; /* struct waiting_key, oldest first */
	double not_before_ms; /* a new focused app gets the whole timeout */
	uint32_t awaited_app;
	uint64_t anr_count;
};

void key_dispatcher_finish(struct key_dispatcher *dispatcher);
/* Returns false if too many wait, and then the key is dropped. */
bool key_dispatcher_submit(struct core *core, struct waiting_key *key);
void key_dispatcher_update(struct core *core);
void key_dispatcher_drop_all(struct key_dispatcher *dispatcher);
double key_dispatcher_next_deadline(const struct key_dispatcher *dispatcher);
