/* SPDX-License-Identifier: MIT */
/* The opaque background layer surface of one output. */
#pragma once

#include "clients/common/surface.h"

struct zwlr_layer_shell_v1;

struct wallpaper_choice {
	enum {
		WALLPAPER_DEFAULT,
		WALLPAPER_NONE,
		WALLPAPER_COLOR,
		WALLPAPER_FILE,
	} kind;
	uint32_t rgb;
	const char *path;
};

struct wallpaper {
	/* Shared by all outputs; it turns to the default if its file cannot be drawn. */
	struct wallpaper_choice *choice;
	struct surface surface;
	struct zwlr_layer_surface_v1 *layer_surface;
	int width, height;
	bool owes_commit;
	/* Whether text over it should be dark. */
	bool light;
};

/* False for a malformed colour. A file is not looked at yet. */
bool wallpaper_parse(struct wallpaper_choice *choice, const char *text);

/* With no `shell`, or the choice "none", the other functions do nothing. */
void wallpaper_init(struct wallpaper *wallpaper, struct wallpaper_choice *choice,
	struct zwlr_layer_shell_v1 *shell, const struct output *output);
void wallpaper_finish(struct wallpaper *wallpaper);

/* Draws only if the size or the scale has changed. */
void wallpaper_update(struct wallpaper *wallpaper);
