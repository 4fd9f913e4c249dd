/* SPDX-License-Identifier: MIT */
/* Makes a frame from the layer tree, and from nothing else. */
#pragma once

#include "layers/layer.h"
#include "render/frame.h"

void flatten_display(struct frame *frame, struct layer *display);
