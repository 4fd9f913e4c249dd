/* SPDX-License-Identifier: MIT */
/* The default wallpaper: glowing dunes under a night sky, computed for any size. */
#pragma once

#include <stdint.h>

/* Fills rows of `width` XRGB pixels. */
void dusk_render(uint32_t *pixels, int width, int height);
