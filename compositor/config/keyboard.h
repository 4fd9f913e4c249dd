/* SPDX-License-Identifier: MIT */
/* The XKB names: their defaults, and whether they make a keymap. */
#pragma once

#include "config/config.h"

/* Fills empty names from XKB_DEFAULT_*, as xkbcommon would. */
void config_keyboard_fill_defaults(struct config_keyboard *keyboard);

/* On failure, `*key` is the key at fault. Layouts in the wrong letter case are put right. */
bool config_keyboard_check(struct config_keyboard *keyboard, const char **key, char **error);
