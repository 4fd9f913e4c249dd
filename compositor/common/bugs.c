/* SPDX-License-Identifier: MIT */
#include "common/bugs.h"

#include <stdio.h>
#include <string.h>

const char *bug_name(enum bug bug) {
	static const char *const names[BUG_COUNT] = {
		[BUG_STALE_FINISH] = "stale-finish",
		[BUG_COVERED_FINISH] = "covered-finish",
		[BUG_ENDLESS_RECENTS] = "endless-recents",
		[BUG_EARLY_RELAYOUT] = "early-relayout",
	};
	return names[bug];
}

bool bugs_enable(struct bugs *bugs, const char *program, const char *name) {
	for (enum bug bug = 0; bug < BUG_COUNT; bug++) {
		if (strcmp(name, bug_name(bug)) == 0) {
			bugs->on[bug] = true;
			return true;
		}
	}
	fprintf(stderr, "%s: unknown bug '%s'; the switches are", program, name);
	for (enum bug bug = 0; bug < BUG_COUNT; bug++) {
		fprintf(stderr, " %s%s", bug_name(bug), bug + 1 < BUG_COUNT ? "," : "\n");
	}
	return false;
}
