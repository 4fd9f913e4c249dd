/* SPDX-License-Identifier: MIT */
/* One line of a scenario: an action or an expectation. docs/scenarios.md describes them. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define STEP_NAME_SIZE 24
#define STEP_TEXT_SIZE 128
#define STEP_MAX_NUMBERS 8

/* The windows that every scenario has. */
#define HOME_NAME "home"
#define LOCK_NAME "lock"
#define NOBODY_NAME "nobody"

enum verb {
	/* What clients do */
	STEP_OPEN,
	STEP_LAUNCH,
	STEP_START,
	STEP_DIALOG,
	STEP_FINISH,
	STEP_KILL,
	STEP_HANDLE_BACK,
	STEP_DRAWS, /* choice: enum holding */
	STEP_ACKS,
	STEP_LAST_WORD,
	STEP_DRAW,
	STEP_ACK,
	STEP_LOCK,
	STEP_UNLOCK,
	/* What the user and the machine do */
	STEP_HOME,
	STEP_BACK,
	STEP_RECENTS,
	STEP_FOCUS,
	STEP_CLOSE,
	STEP_MODE, /* choice: enum windowing_mode */
	STEP_MOVE,
	STEP_PLACE,
	STEP_DIVIDER,
	STEP_TYPE,
	STEP_OUTPUT_ADD,
	STEP_OUTPUT_REMOVE,
	STEP_OUTPUT_RESIZE,
	STEP_MESSAGES, /* choice: enum holding */
	STEP_DELIVER, /* choice: enum receiver */
	/* What the player turns into touches and time */
	STEP_SWIPE, /* choice: enum swipe_phase */
	STEP_SWIPE_RELEASE, /* choice: enum swipe_goal */
	STEP_OVERVIEW, /* choice: enum overview_action */
	STEP_TAP,
	STEP_WAIT,
	STEP_SETTLE,
	/* What changes nothing */
	STEP_MARK,
	EXPECT_FOCUS,
	EXPECT_KEYBOARD,
	EXPECT_TYPED,
	EXPECT_STATE,
	EXPECT_VISIBILITY, /* choice: enum visibility_kind */
	EXPECT_TRANSITIONS,
	EXPECT_UNFINISHED,
	EXPECT_TARGET,
	EXPECT_FINISH_ORDER,
	EXPECT_IDLE,
	EXPECT_ANRS,
	EXPECT_PROMISES,
	VERB_COUNT,
};

enum holding {
	HOLD,
	RELEASE,
};

enum receiver {
	TO_SHELL,
	TO_WM,
};

enum swipe_phase {
	SWIPE_BEGIN,
	SWIPE_MOVE,
	SWIPE_HOLD,
	SWIPE_CANCEL,
};

enum swipe_goal {
	GOAL_HOME,
	GOAL_OVERVIEW,
	GOAL_APP,
	GOAL_PREVIOUS,
};

enum overview_action {
	ACTION_PICK,
	ACTION_DISMISS,
	ACTION_OLDER,
	ACTION_NEWER,
	ACTION_SPLIT,
};

enum visibility_kind {
	IS_REQUESTED,
	IS_COMMITTED,
	IS_SHOWN,
};

enum step_flag {
	FLAG_PLAIN = 1 << 0,
	FLAG_NEW_TASK = 1 << 1,
	FLAG_NEW_FRAGMENT = 1 << 2,
	FLAG_TRANSLUCENT = 1 << 3,
	FLAG_NO_DISPLAY = 1 << 4,
	FLAG_NO_ANIMATION = 1 << 5,
	FLAG_LAUNCH_BEHIND = 1 << 6,
	FLAG_LATE = 1 << 7,
	FLAG_SILENT = 1 << 8,
	FLAG_OVER_LOCK = 1 << 9,
};

/* Names, choices and numbers are in the order in which the line has them. */
struct step {
	enum verb verb;
	int line;
	char name[STEP_NAME_SIZE], other[STEP_NAME_SIZE];
	int choice, second_choice;
	uint32_t flags;
	int numbers[STEP_MAX_NUMBERS];
	char text[STEP_TEXT_SIZE];
};

static inline bool step_is_action(const struct step *step) {
	return step->verb < STEP_MARK;
}

/* `words` ends with NULL. Returns NULL, or the cause to free. */
char *step_parse(struct step *step, const char *const *words);
/* The line that parses back to it, to free. */
char *step_format(const struct step *step);
/* The word behind `choice` (0) or `second_choice` (1), to free. */
char *step_choice_word(const struct step *step, int which);
