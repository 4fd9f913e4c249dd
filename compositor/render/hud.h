/* SPDX-License-Identifier: MIT */
/* Both trees side by side over the screen, with their disagreements marked. */
#pragma once

#include "render/chrome.h"

void hud_add(struct frame *frame, const struct core *core, struct chrome_pictures *pictures);
