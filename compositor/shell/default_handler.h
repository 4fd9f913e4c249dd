/* SPDX-License-Identifier: MIT */
/*
 * Animates whatever no other handler wants. Unlike Android's it merges a newcomer instead of
 * jumping to its end, so an interrupted animation carries on from where it is.
 */
#pragma once

#include "shell/shell.h"

struct default_handler {
	struct transition_handler base;
	struct shell *shell;
};

void default_handler_init(struct default_handler *handler, struct shell *shell);
