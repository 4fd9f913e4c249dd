/* SPDX-License-Identifier: MIT */
/* Each switch takes one safeguard out, and is read in one place. See docs/bugs.md. */
#pragma once

#include <stdbool.h>

enum bug {
	BUG_STALE_FINISH,
	BUG_COVERED_FINISH,
	BUG_ENDLESS_RECENTS,
	BUG_EARLY_RELAYOUT,
	BUG_COUNT,
};

struct bugs {
	bool on[BUG_COUNT];
};

const char *bug_name(enum bug bug);
/* For a command line: on an unknown name it lists the known ones on standard error. */
bool bugs_enable(struct bugs *bugs, const char *program, const char *name);
