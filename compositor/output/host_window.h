/* SPDX-License-Identifier: MIT */
/* An output that is a window on a Wayland or X11 desktop: its title, its size, and being hidden. */
#pragma once

#include "output/output.h"

/* Does nothing for any other output. What it makes ends with the output. */
void host_window_adopt(struct output *output);
