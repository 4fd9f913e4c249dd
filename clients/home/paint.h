/* SPDX-License-Identifier: MIT */
/* What the home screen looks like. All that it does not draw stays clear. */
#pragma once

#include <cairo.h>

#include "clients/home/layout.h"

/* How far the scrollbar reaches beyond the grid's side. */
enum {
	SCROLLBAR_ROOM = 8
};

/* `data` is the struct screen. */
void paint_screen(void *data, cairo_t *cairo);

struct box paint_clear_button(const struct layout *layout);
