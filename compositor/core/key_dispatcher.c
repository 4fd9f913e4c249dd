/* SPDX-License-Identifier: MIT */
#include "core/key_dispatcher.h"

#include <stdlib.h>
#include <string.h>

#include "core/core.h"
#include "inspect/why.h"

void key_dispatcher_drop_all(struct key_dispatcher *dispatcher) {
	struct waiting_key *key;
	list_for_each (key, &dispatcher->waiting) {
		dispatcher->sink->deliver(dispatcher->sink, key, NULL);
	}
	list_finish(&dispatcher->waiting);
}

void key_dispatcher_finish(struct key_dispatcher *dispatcher) {
	key_dispatcher_drop_all(dispatcher);
}

bool key_dispatcher_submit(struct core *core, struct waiting_key *key) {
	struct key_dispatcher *dispatcher = &core->keys;
	if (dispatcher->waiting.count >= MAX_WAITING_KEYS) {
		dispatcher->sink->deliver(dispatcher->sink, key, NULL);
		return false;
	}
	key->arrived_ms = core->runtime.now_ms;
	list_append(&dispatcher->waiting, key);
	return true;
}

double key_dispatcher_next_deadline(const struct key_dispatcher *dispatcher) {
	const struct waiting_key *key;
	list_for_each (key, &dispatcher->waiting) {
		if (key->is_press) {
			return fmax(key->arrived_ms, dispatcher->not_before_ms) + ANR_TIMEOUT_MS;
		}
	}
	return NEVER;
}

static void report_anr(struct core *core) {
	struct record record = {.kind = RECORD_ANR, .state = "no_focused_window"};
	const struct container *app = container_find(core->wm->root, core->wm->focused_app);
	if (app) {
		record.container = app->id;
		record.container_type = container_type_name(app->type);
		memcpy(record.label, app->layer->label, LABEL_SIZE);
	}
	char *report = why_explain(core, NULL);
	core->keys.anr_count++;
	runtime_record(&core->runtime, record, report);
	free(report);
}

/* Younger keys wait on, with a fresh timeout. */
static void drop_expired(struct key_dispatcher *dispatcher, double now_ms) {
	const struct waiting_key *key;
	while ((key = list_at(&dispatcher->waiting, 0)) &&
		key->arrived_ms + ANR_TIMEOUT_MS <= now_ms) {
		dispatcher->sink->deliver(dispatcher->sink, list_shift(&dispatcher->waiting), NULL);
	}
	dispatcher->not_before_ms = now_ms;
}

static bool has_receiver(const struct core *core) {
	return core->wm->focus.focused && !core->keys.sink->awaited;
}

void key_dispatcher_update(struct core *core) {
	struct key_dispatcher *dispatcher = &core->keys;
	const struct wm *wm = core->wm;
	if (dispatcher->awaited_app != wm->focused_app) {
		dispatcher->awaited_app = wm->focused_app;
		dispatcher->not_before_ms = core->runtime.now_ms;
	}
	/* A key may end the overview, and then those behind it belong to the next window. */
	struct waiting_key *key;
	while (has_receiver(core) && core->mailboxes.to_wm.count == 0 && !wm->dirty &&
		(key = list_shift(&dispatcher->waiting))) {
		dispatcher->sink->deliver(dispatcher->sink, key, wm->focus.focused);
	}
	bool expired = core->runtime.now_ms >= key_dispatcher_next_deadline(dispatcher);
	if (expired && !has_receiver(core)) {
		report_anr(core);
	}
	if (!wm->expects_focus) {
		key_dispatcher_drop_all(dispatcher);
	} else if (expired) {
		drop_expired(dispatcher, core->runtime.now_ms);
	}
}
