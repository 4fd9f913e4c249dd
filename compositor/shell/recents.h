/* SPDX-License-Identifier: MIT */
/*
 * The recents transition: it plays for as long as the user drags an app or looks at the overview.
 * recents.c is its handler, recents_cards.c shows the tasks, and recents_input.c reads the user.
 */
#pragma once

#include "shell/finger.h"
#include "shell/shell.h"

enum recents_phase {
	RECENTS_IDLE,
	RECENTS_DRAGGING,
	RECENTS_OVERVIEW,
	RECENTS_ENDING,
};

/* What the user wants. Until the transition plays, it can only be noted. */
enum recents_wish {
	WISH_NONE,
	WISH_RETURN,
	WISH_HOME,
	WISH_OVERVIEW,
	WISH_OLDER_TASK,
	WISH_NEWER_TASK,
};

/* It has the last word. The call must not call back into the core. */
struct recents_launcher {
	void (*ending)(struct recents_launcher *launcher, uint32_t serial, bool to_home,
		const char *app_id);
};

struct card {
	struct task_info *task;
	struct layer *frame, *title;
	struct layer *snapshot;
	struct layer *live; /* the task's own layer, if it is in the transition */
	bool pausing; /* it was in front when recents began */
};

struct recents {
	struct transition_handler base;
	struct shell *shell;
	struct recents_launcher *launcher;

	enum recents_phase phase;
	enum recents_wish wish;
	struct playback *active; /* NULL until the window manager has it ready */
	uint32_t display;
	struct box screen;

	struct layer *root, *scrim, *split_button, *empty_note;
	struct list cards; /* newest first */
	struct list dropped_cards;
	double scroll; /* the index of the card in the middle; -1 is home */
	struct card *appeared; /* a task that came to the front meanwhile */
	bool order_changed;

	struct finger finger;
	double lift, slide; /* how far up and to the right the card is */
	double caught_lift, caught_slide;
	bool held; /* the finger has rested, so the other cards have come in */
	double hold_ms;
	struct finger_sample hold_anchor;
	enum {
		PRESS_NONE,
		PRESS_TAP,
		PRESS_SCROLL,
		PRESS_DISMISS
	} press;
	struct card *pressed_card;
	double pressed_scroll;
	double raised; /* how far a finger has pushed that card up */

	struct card *destination; /* while ending; NULL is home */
	bool split;
	uint32_t serial;
	bool awaits_launcher;
	double watchdog_ms;
	struct box icon;
};

void recents_init(struct recents *recents, struct shell *shell);
void recents_finish(struct recents *recents);
void recents_handle_message(struct recents *recents, const struct message *message);
/* Acts on the timers that are due. */
void recents_update(struct recents *recents);
double recents_next_deadline(const struct recents *recents);

/* Asks for the transition, unless it is under way. */
void recents_request(struct recents *recents, uint32_t display, struct box screen);
void recents_set_phase(struct recents *recents, enum recents_phase phase);
const char *recents_phase_name(enum recents_phase phase);
void recents_grant(struct recents *recents, enum recents_wish wish);
void recents_end_at(struct recents *recents, struct card *destination);
void recents_dismiss(struct recents *recents, struct card *card);
/* The card in the middle, or NULL. */
struct card *recents_current_card(const struct recents *recents);

/* A newer launcher replaces an older one. With none, recents finishes by itself. */
void recents_set_launcher(struct recents *recents, struct recents_launcher *launcher);
void recents_take_last_word(struct recents *recents, uint32_t serial, struct box icon);
