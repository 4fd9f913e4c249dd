/* SPDX-License-Identifier: MIT */
/* What the outputs do when the user switches to another virtual terminal, and back. */
#pragma once

#include "output/outputs.h"

void console_watch(struct outputs *outputs);
/* Another console has the screens, so nothing can be committed or even tested. */
bool console_is_away(const struct server *server);
