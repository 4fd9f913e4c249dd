/* SPDX-License-Identifier: MIT */
/* Paints with what every wlroots renderer has: no corners, shadow, blur or group fade. */
#pragma once

#include "paint/frame_plan.h"

struct wlr_renderer;

bool plain_paint(struct wlr_renderer *renderer, const struct frame_plan *plan,
	enum sprite_side side, struct wlr_buffer *target);
