/* SPDX-License-Identifier: MIT */
/* The keyboards: their keymap, and the bindings. Any other key goes to the core's dispatcher. */
#pragma once

#include "input/seat.h"

struct keyboards *keyboards_create(struct seat *seat);
void keyboards_add(struct keyboards *keyboards, struct wlr_keyboard *wlr);

/* A mask of enum wlr_keyboard_modifier, over all keyboards. */
uint32_t keyboards_modifiers(const struct keyboards *keyboards);
/* Types with the configured layout. If a character is not on it, types nothing and returns false.
 */
bool keyboards_type(struct keyboards *keyboards, const char *text);
