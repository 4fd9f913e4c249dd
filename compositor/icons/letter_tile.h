/* SPDX-License-Identifier: MIT */
/* The stand-in for a missing icon: a rounded tile with an initial. */
#pragma once

#include <cairo.h>

/* Draws at the origin. The id picks the colour, and the letter too if `name` has none. */
void letter_tile_draw(cairo_t *cairo, const char *app_id, const char *name, double size);
