/* SPDX-License-Identifier: MIT */
#include "clients/scenario/witness.h"

#include <stdlib.h>

#include "clients/scenario/puppet.h"
#include "inspect/why.h"
#include "wm/lifecycle.h"
#include "wm/task.h"
#include "wm/transition.h"

#define PROMPT_MS 300

struct typed_key {
	struct waiting_key base;
	char letter;
	uint64_t serial, anrs_before;
	int lock_changes;
};

static void fail(struct simulator *simulator, const char *breach) {
	if (!simulator->breach) {
		char *why = why_explain(simulator->core, NULL);
		simulator->breach = xasprintf("%s\n%s", breach, why);
		free(why);
	}
}

static struct puppet *puppet_behind(const struct simulator *simulator, const struct layer *layer) {
	struct puppet *puppet;
	list_for_each (puppet, &simulator->puppets) {
		if (puppet->window && puppet->window->base.layer == layer) {
			break;
		}
	}
	return puppet;
}

static void handle_focus(struct key_sink *sink, struct layer *layer) {
	struct simulator *simulator = CONTAINER_OF(sink, struct simulator, sink);
	const struct puppet *holder = puppet_behind(simulator, layer);
	struct puppet *puppet;
	list_for_each (puppet, &simulator->puppets) {
		puppet->enters += puppet == holder && !puppet->focused;
		puppet->leaves += puppet != holder && puppet->focused;
		puppet->focused = puppet == holder;
	}
}

static bool may_drop(const struct simulator *simulator, const struct typed_key *key) {
	if (simulator->dropping_keys) {
		return true;
	}
	const struct core *core = simulator->core;
	const struct activity *front = lifecycle_front_activity(core->wm);
	return core->keys.anr_count > key->anrs_before || core->messages_held || !front ||
		front->windowless;
}

static void handle_key(struct key_sink *sink, struct waiting_key *base, struct layer *layer) {
	struct simulator *simulator = CONTAINER_OF(sink, struct simulator, sink);
	struct typed_key *key = (struct typed_key *)base;
	struct puppet *puppet = puppet_behind(simulator, layer);
	if (key->serial != simulator->keys_seen++) {
		fail(simulator, "no_lost_key: a key overtook an earlier one");
	} else if (!layer && !may_drop(simulator, key)) {
		fail(simulator, "no_lost_key: a key was dropped without an ANR");
	} else if (layer && key->lock_changes != simulator->lock_changes) {
		fail(simulator, "no_lost_key: a key crossed a lock or an unlock");
	} else if (puppet && !puppet->focused) {
		fail(simulator, "no_lost_key: a key came before its window got the keyboard");
	} else if (puppet) {
		text_append(&puppet->typed, "%c", key->letter);
	}
	free(key);
}

void witness_init(struct simulator *simulator) {
	simulator->sink = (struct key_sink){.focus = handle_focus, .deliver = handle_key};
	simulator->prompt_by_ms = NEVER;
}

void witness_type(struct simulator *simulator, const char *text) {
	struct core *core = simulator->core;
	for (; *text && core->keys.waiting.count < MAX_WAITING_KEYS; text++) {
		struct typed_key *key = xzalloc(sizeof(*key));
		*key = (struct typed_key){
			.base = {.is_press = true},
			.letter = *text,
			.serial = simulator->keys_typed++,
			.anrs_before = core->keys.anr_count,
			.lock_changes = simulator->lock_changes,
		};
		key_dispatcher_submit(core, &key->base);
		core_settle(core);
	}
}

void witness_note_step(struct simulator *simulator, const struct step *step) {
	const struct wm *wm = simulator->core->wm;
	const struct puppet *puppet = puppet_find(simulator, step->name);
	bool is_wish = !wm->locked && !simulator->core->messages_held;
	if (is_wish && step->verb == STEP_HOME) {
		simulator->wanted_task = wm->focused_display->home->base.id;
	} else if (is_wish && step->verb == STEP_FOCUS && puppet && puppet->activity &&
		top_running_activity(&puppet->activity->base)) {
		simulator->wanted_task = task_of(&puppet->activity->base)->base.id;
	} else if (step->verb < STEP_DRAWS || step->verb > STEP_ACK) {
		simulator->wanted_task = 0;
	}
}

void witness_check_front(struct simulator *simulator) {
	if (simulator->wanted_task && core_is_at_rest(simulator->core)) {
		const struct activity *front = lifecycle_front_activity(simulator->core->wm);
		if (!front || task_of(&front->base)->base.id != simulator->wanted_task) {
			fail(simulator,
				"focus: the task that the user asked for last is not in front");
		}
	}
}

void witness_expect_prompt_start(struct simulator *simulator, uint32_t last_transition) {
	const struct core *core = simulator->core;
	if (simulator->prompt_by_ms == NEVER && !core->messages_held) {
		simulator->prompt_by_ms = core->runtime.now_ms + PROMPT_MS;
		simulator->prompt_transition = last_transition;
	}
}

static bool holds_any(const struct list *playbacks, uint32_t last_id) {
	const struct playback *playback;
	list_for_each (playback, playbacks) {
		if (playback->info->id <= last_id) {
			return true;
		}
	}
	return false;
}

static bool has_yet_to_move(const struct core *core, uint32_t last_id) {
	bool waits = holds_any(&core->shell.ready_during_sync, last_id) ||
		(last_id == 0 && core->recents.phase != RECENTS_IDLE && !core->recents.active);
	const struct transition *transition;
	list_for_each (transition, &core->wm->transitions.all) {
		waits |= transition->id <= last_id && transition->state < TRANSITION_PLAYING;
	}
	const struct track *track;
	list_for_each (track, &core->shell.tracks) {
		waits |= holds_any(&track->ready, last_id);
	}
	return waits;
}

void witness_check_prompt_start(struct simulator *simulator, double until_ms) {
	const struct core *core = simulator->core;
	/* Held messages are the scenario's doing, and no client's. */
	if (core->messages_held || !has_yet_to_move(core, simulator->prompt_transition)) {
		simulator->prompt_by_ms = NEVER;
	} else if (until_ms > simulator->prompt_by_ms) {
		fail(simulator, "progress: home, recents or the lock did not move within 300 ms");
	}
}
