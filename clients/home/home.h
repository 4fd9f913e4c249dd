/* SPDX-License-Identifier: MIT */
/* The state of segue-home as a whole: a screen for each output, and what the screens share. */
#pragma once

#include "clients/home/catalog.h"
#include "clients/home/clock.h"
#include "clients/home/text_entry.h"
#include "clients/home/wallpaper.h"

struct home {
	struct client client;
	/* Either may be NULL under another compositor. */
	struct segue_home_v1 *launcher;
	struct zwlr_layer_shell_v1 *layer_shell;

	struct wallpaper_choice wallpaper;
	struct catalog catalog;
	struct clock clock;
	struct text_entry text_entry;
	struct list screens; /* struct screen, the one last used first */
};

bool home_init(struct home *home, const struct wallpaper_choice *wallpaper);
void home_finish(struct home *home);
