/* SPDX-License-Identifier: MIT */
/* What a window of segue-demo looks like. Its corners and its centre keep the plain colour. */
#pragma once

#include "clients/demo/window.h"

uint32_t picture_color(const char *name);

/* `data` is the window. */
void picture_paint(void *data, cairo_t *cairo);

/* Marks the state, the focus and the typed text as out of date. */
void picture_damage_status(struct window *window);

struct box picture_button_box(const struct window *window, int index);
