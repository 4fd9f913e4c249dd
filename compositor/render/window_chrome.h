/* SPDX-License-Identifier: MIT */
/*
 * Draws a freeform window's frame and a split's divider. Both are plain bitmaps, shadow included,
 * so that a screen at rest is still repainted only where it is damaged.
 */
#pragma once

#include "layers/layer.h"
#include "render/frame.h"

/* For a LAYER_FRAME or a LAYER_DIVIDER. */
void window_chrome_add(struct frame *frame, struct layer *layer, const struct brush *brush);
