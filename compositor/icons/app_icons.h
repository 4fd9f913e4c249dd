/* SPDX-License-Identifier: MIT */
/* Finds the icon and the name that belong to an app id. Any string is safe as an id. */
#pragma once

#include <cairo.h>

struct app_icons;

/* Reads nothing from disk until the first use. */
struct app_icons *app_icons_create(void);
void app_icons_destroy(struct app_icons *icons);
/* Reads the desktop entries and the icon theme now. */
void app_icons_preload(struct app_icons *icons);

/*
 * Fills a square with the app's icon, rendered for the pixels that it covers. An app without one
 * gets a tile with the initial of its name, else of `fallback_name`. Both strings may be NULL.
 */
void app_icons_draw(struct app_icons *icons, cairo_t *cairo, const char *app_id,
	const char *fallback_name, double x, double y, double size);

/* The desktop entry's Name, or NULL. It is valid until the next call with `icons`. */
const char *app_icons_name(struct app_icons *icons, const char *app_id);
