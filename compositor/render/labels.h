/* SPDX-License-Identifier: MIT */
/* Draws the layers that hold the shell's own text: splashes, card titles, buttons and notes. */
#pragma once

#include "layers/layer.h"
#include "render/frame.h"

/* Loads the fonts and the icon theme, which would otherwise hold up the first animation. */
void labels_preload(struct render *render);
/* The picture is made when it is first seen, and stays with the layer. */
void labels_add(struct frame *frame, struct layer *layer, const struct brush *brush);
