/* SPDX-License-Identifier: MIT */
#include "shell/playback.h"

#include <stdlib.h>

#include "common/alloc.h"

struct playback *playback_create(struct message *ready) {
	struct playback *playback = xzalloc(sizeof(*playback));
	playback->info = ready->info;
	playback->start_transaction = ready->start_transaction;
	playback->finish_transaction = ready->finish_transaction;
	playback->finish_ms = NEVER;
	ready->info = NULL;
	ready->start_transaction = ready->finish_transaction = NULL;
	return playback;
}

void playback_destroy(struct playback *playback) {
	if (!playback) {
		return;
	}
	struct playback *merged;
	list_for_each (merged, &playback->merged) {
		playback_destroy(merged);
	}
	list_finish(&playback->merged);
	transition_info_destroy(playback->info);
	transaction_destroy(playback->start_transaction);
	transaction_destroy(playback->finish_transaction);
	free(playback);
}

void playback_setup_start_state(struct playback *playback) {
	const struct change *change;
	list_for_each (change, &playback->info->changes) {
		if (change->flags & CHANGE_IS_WALLPAPER) {
			continue;
		}
		bool closing = transition_type_is_closing(change->mode);
		if (!closing) {
			transaction_set_shown(playback->start_transaction, change->leash, true);
		}
		if (change_is_independent(change)) {
			transaction_set_shown(
				playback->finish_transaction, change->leash, !closing);
		}
	}
}

void playback_setup_hierarchy(struct playback *playback, bool openers_on_top) {
	struct transaction *start = playback->start_transaction;
	const struct transition_info *info = playback->info;
	const struct transition_root *root;
	list_for_each (root, &info->roots) {
		transaction_set_shown(start, root->leash, true);
	}
	int64_t count = (int64_t)info->changes.count;
	const struct change *change;
	list_for_each (change, &info->changes) {
		if (change->parent || (change->flags & CHANGE_IS_WALLPAPER)) {
			continue;
		}
		root = transition_info_root(info, change->display);
		bool on_top = transition_type_is_closing(change->mode) != openers_on_top &&
			!change_is_order_only(change) && !(change->flags & CHANGE_IS_HOME);
		int64_t order = (on_top ? 2 * count + 1 : count + 1) - (int64_t)change_index;
		transaction_set_order(start, change->leash,
			change->type == CONTAINER_TASK && (change->flags & CHANGE_IS_HOME) ? 0
											   : order);
		transaction_reparent(start, change->leash, root->leash);
		transaction_set_position(start, change->leash,
			change->end_bounds.x - root->offset_x,
			change->end_bounds.y - root->offset_y);
	}
}

void playback_start_merged(struct playback *playback) {
	/* The finish transactions ahead of it come later, and must not undo what it shows. */
	struct transaction *start = playback->start_transaction;
	struct transaction *shows =
		transaction_create(start->runtime, start->phase, start->transition);
	for (size_t i = 0; i < start->count; i++) {
		const struct layer_write *write = &start->writes[i];
		if (write->property == PROPERTY_SHOWN && write->flag && write->layer->container) {
			transaction_set_shown(shows, write->layer, true);
		}
	}
	transaction_commit(start);
	playback->start_transaction = shows;
}

void playback_cut(struct playback *playback, const struct change *change) {
	if (transition_type_is_closing(change->mode) && change_is_independent(change)) {
		transaction_set_shown(playback->start_transaction, change->leash, false);
	}
}
