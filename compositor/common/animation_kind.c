/* SPDX-License-Identifier: MIT */
#include "common/animation_kind.h"

const char *animation_kind_name(enum animation_kind kind) {
	static const char *const names[ANIMATION_KIND_COUNT] = {
		[ANIMATION_ACTIVITY_OPEN] = "activity-open",
		[ANIMATION_ACTIVITY_CLOSE] = "activity-close",
		[ANIMATION_TASK_OPEN] = "task-open",
		[ANIMATION_TASK_CLOSE] = "task-close",
		[ANIMATION_TASK_SWITCH] = "task-switch",
		[ANIMATION_DIALOG_OPEN] = "dialog-open",
		[ANIMATION_DIALOG_CLOSE] = "dialog-close",
		[ANIMATION_FROM_HOME] = "from-home",
		[ANIMATION_TO_HOME] = "to-home",
		[ANIMATION_CHANGE] = "change",
		[ANIMATION_UNLOCK] = "unlock",
		[ANIMATION_OCCLUDE] = "occlude",
		[ANIMATION_UNOCCLUDE] = "unocclude",
	};
	return names[kind];
}
