/* SPDX-License-Identifier: MIT */
#include "shell/shell.h"

#include <stdlib.h>

#include "common/alloc.h"

#define SYNC_ALLOWANCE_MS 120
#define SPLASH_FADE_MS 160

void shell_init(struct shell *shell, struct runtime *runtime, struct mailboxes *mailboxes) {
	*shell = (struct shell){
		.runtime = runtime,
		.mailboxes = mailboxes,
		.animator = {.runtime = runtime},
		.animation_scale = 1,
	};
}

static void destroy_playbacks(struct list *playbacks) {
	struct playback *playback;
	list_for_each (playback, playbacks) {
		playback_destroy(playback);
	}
	list_finish(playbacks);
}

void shell_finish(struct shell *shell) {
	struct track *track;
	list_for_each (track, &shell->tracks) {
		playback_destroy(track->active);
		destroy_playbacks(&track->ready);
		free(track);
	}
	list_finish(&shell->tracks);
	destroy_playbacks(&shell->ready_during_sync);
	list_finish(&shell->handlers);
	animator_finish(&shell->animator);
}

void shell_add_handler(struct shell *shell, struct transition_handler *handler) {
	list_append(&shell->handlers, handler);
}

static void record(const struct shell *shell, const struct playback *playback, const char *state) {
	runtime_record(shell->runtime,
		(struct record){
			.kind = RECORD_TRANSITION,
			.transition = playback->info->id,
			.track = playback->info->track,
			.state = state,
			.detail = transition_type_name(playback->info->type),
			.recents = playback->info->flags & TRANSIT_FLAG_RECENTS,
		},
		NULL);
}

static bool tracks_are_idle(const struct shell *shell) {
	const struct track *track;
	list_for_each (track, &shell->tracks) {
		if (track->active || track->ready.count > 0) {
			return false;
		}
	}
	return true;
}

static void dispatch_ready(struct shell *shell, struct playback *playback) {
	while ((int)shell->tracks.count <= playback->info->track) {
		list_append(&shell->tracks, xzalloc(sizeof(struct track)));
	}
	/* With no root there is nothing to animate, but it keeps its place in the queue. */
	playback->aborted = playback->info->roots.count == 0;
	if (!playback->aborted) {
		playback_setup_start_state(playback);
	}
	struct track *track = list_at(&shell->tracks, playback->info->track);
	list_append(&track->ready, playback);
}

static void play(struct shell *shell, struct track *track) {
	struct playback *playback = list_shift(&track->ready);
	track->active = playback;
	track->force_ms = NEVER;
	if (playback->aborted) {
		playback->finish_ms = shell->runtime->now_ms;
		return;
	}
	record(shell, playback, "animating");
	struct transition_handler *handler;
	list_for_each_reverse (handler, &shell->handlers) {
		if (handler->start(handler, playback)) {
			playback->handler = handler;
			return;
		}
	}
}

static void send_finish(struct shell *shell, const struct playback *playback) {
	message_send(shell->mailboxes,
		(struct message){.type = MESSAGE_FINISH,
			.transition = playback->info->id,
			.edits = playback->edits});
}

static void finish(struct shell *shell, struct track *track) {
	struct playback *active = track->active;
	if (active->handler && active->handler->finishing) {
		active->handler->finishing(active->handler, active);
	}
	animator_release(&shell->animator, active);
	struct transaction *all = active->start_transaction;
	transaction_merge(all, active->finish_transaction);
	send_finish(shell, active);
	const struct playback *merged;
	list_for_each (merged, &active->merged) {
		transaction_merge(all, merged->start_transaction);
		transaction_merge(all, merged->finish_transaction);
		send_finish(shell, merged);
	}
	transaction_apply(all);
	playback_destroy(active);
	track->active = NULL;
}

static bool try_merge(struct shell *shell, struct track *track) {
	struct playback *next = list_at(&track->ready, 0);
	struct transition_handler *handler = track->active->handler;
	if (!next || next->offered) {
		return false;
	}
	next->offered = true;
	if (next->aborted) {
		playback_start_merged(next);
	} else if (!handler->merge(handler, track->active, next)) {
		return true; /* the handler may have made way */
	}
	record(shell, next, "merged");
	list_append(&track->active->merged, list_shift(&track->ready));
	return true;
}

/* Returns whether there may be more to do. */
static bool step_track(struct shell *shell, struct track *track) {
	double now = shell->runtime->now_ms;
	if (!track->active) {
		if (track->ready.count > 0) {
			play(shell, track);
		}
		return track->active != NULL;
	}
	if (now >= track->force_ms) {
		record(shell, track->active, "forced");
	}
	if (now >= fmin(track->active->finish_ms, track->force_ms)) {
		finish(shell, track);
		return true;
	}
	if (shell->ready_during_sync.count > 0 && track->force_ms == NEVER) {
		track->force_ms = now + SYNC_ALLOWANCE_MS;
		track->active->handler->hurry(track->active->handler, track->active);
		return true;
	}
	return try_merge(shell, track);
}

static bool needs_sync(const struct playback *playback) {
	return playback->info->type == TRANSIT_SLEEP || (playback->info->flags & TRANSIT_FLAG_SYNC);
}

static bool release_held(struct shell *shell) {
	struct playback *head = list_at(&shell->ready_during_sync, 0);
	if (!head || (needs_sync(head) && !tracks_are_idle(shell))) {
		return false;
	}
	dispatch_ready(shell, list_shift(&shell->ready_during_sync));
	return true;
}

void shell_update(struct shell *shell) {
	bool changed = false;
	for (bool progressed = true; progressed; changed |= progressed) {
		progressed = false;
		while (release_held(shell)) {
			progressed = true;
		}
		struct track *track;
		list_for_each (track, &shell->tracks) {
			progressed |= step_track(shell, track);
		}
	}
	animator_drop_released(&shell->animator);
	/* A start or finish transaction may have reset a layer that another track is moving. */
	animator_apply(&shell->animator, changed);
}

static void fade_out_splash(struct shell *shell, struct layer *splash) {
	struct pose pose = {
		.rect = {splash->x, splash->y, splash->width, splash->height}, .alpha = 1};
	animator_start(&shell->animator,
		&(struct motion_plan){
			.layer = splash,
			.owner = shell,
			.width = splash->width,
			.height = splash->height,
			.uncropped = true,
			.from = pose,
			.to = {.rect = pose.rect},
			.duration_ms = SPLASH_FADE_MS * shell->animation_scale,
			.fade_end = 1,
			.remove_at_end = true,
		});
}

void shell_handle_message(struct shell *shell, struct message *message) {
	if (message->type == MESSAGE_REQUEST_START) {
		message_send(shell->mailboxes,
			(struct message){.type = MESSAGE_START, .transition = message->transition});
	} else if (message->type == MESSAGE_READY) {
		list_append(&shell->ready_during_sync, playback_create(message));
	} else if (message->type == MESSAGE_REMOVE_STARTING_WINDOW) {
		fade_out_splash(shell, message->layer);
	}
	shell_update(shell);
}

double shell_next_deadline(const struct shell *shell) {
	double deadline = animator_next_deadline(&shell->animator);
	const struct track *track;
	list_for_each (track, &shell->tracks) {
		if (track->active) {
			deadline = fmin(deadline, fmin(track->active->finish_ms, track->force_ms));
		}
	}
	return deadline;
}

bool shell_is_animating(const struct shell *shell) {
	return animator_next_deadline(&shell->animator) != NEVER;
}

bool shell_is_idle(const struct shell *shell) {
	return tracks_are_idle(shell) && shell->ready_during_sync.count == 0;
}
