/* SPDX-License-Identifier: MIT */
/* What the cursor looks like: the focused client's choice, the arrow, or nothing. */
#pragma once

#include "input/seat.h"

/* It starts hidden. */
struct cursor_image *cursor_image_create(struct seat *seat);
void cursor_image_set_hidden(struct cursor_image *image, bool hidden);
/* A name in the theme. */
void cursor_image_show(struct cursor_image *image, const char *name);
