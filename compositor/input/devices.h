/* SPDX-License-Identifier: MIT */
/* Input devices coming and going, and their libinput settings. */
#pragma once

#include "input/seat.h"

void devices_watch(struct seat *seat);
/* Also for a device that no backend announces. */
void devices_add(struct seat *seat, struct wlr_input_device *wlr);
