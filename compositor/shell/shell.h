/* SPDX-License-Identifier: MIT */
/*
 * Plays transitions: Android's WMShell Transitions. Each track plays one at a time, with the rest
 * in its ready queue. Tracks do not wait for each other, unless a transition asks them all to sync.
 */
#pragma once

#include "shell/animator.h"
#include "shell/playback.h"

struct track {
	struct playback *active;
	struct list ready; /* struct playback */
	double force_ms; /* during a sync, when the active one is finished by force */
};

struct shell {
	struct runtime *runtime;
	struct mailboxes *mailboxes;
	struct list handlers; /* struct transition_handler, oldest first */
	struct list tracks;
	struct list ready_during_sync; /* struct playback */
	struct animator animator;

	double animation_scale;
	struct animation_style styles[ANIMATION_KIND_COUNT];
};

void shell_init(struct shell *shell, struct runtime *runtime, struct mailboxes *mailboxes);
void shell_finish(struct shell *shell);
void shell_add_handler(struct shell *shell, struct transition_handler *handler);

void shell_handle_message(struct shell *shell, struct message *message);
/* Finishes what is due, plays what can, and moves the layers to where they are by now. */
void shell_update(struct shell *shell);
double shell_next_deadline(const struct shell *shell);

bool shell_is_animating(const struct shell *shell);
/* No track has anything. */
bool shell_is_idle(const struct shell *shell);
