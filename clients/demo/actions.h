/* SPDX-License-Identifier: MIT */
/* The buttons and shortcuts of segue-demo when it is run by hand. */
#pragma once

#include "clients/demo/window.h"

enum action {
	ACTION_START_NEXT,
	ACTION_NEW_TASK,
	ACTION_BESIDE,
	ACTION_TRANSLUCENT,
	ACTION_DIALOG,
	ACTION_FINISH,
	ACTION_COUNT,
};

const char *action_label(enum action action);
/* With Ctrl, it is the action's shortcut. */
char action_letter(enum action action);

void actions_handle_shortcut(struct window *window, const struct key *key);
void actions_handle_contact(struct window *window, const struct contact *contact);
