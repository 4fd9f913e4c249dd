/* SPDX-License-Identifier: MIT */
/* A whole frame, kept from just before its output is turned or rescaled, to fade out afterwards. */
#pragma once

#include "render/frame.h"

/* Paints a frame that is in buffer space. Returns NULL if it cannot. */
struct still *still_create(const struct frame *frame);
void still_destroy(struct still *still);

/* Covers the screen with it, lying on the panel just as it did. A NULL still adds nothing. */
void still_add(const struct still *still, struct frame *frame, const struct brush *brush);
