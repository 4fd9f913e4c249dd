/* SPDX-License-Identifier: MIT */
/* The arithmetic of wlr-layer-shell: anchors, margins and exclusive zones. */
#pragma once

#include <wlr/types/wlr_layer_shell_v1.h>

#include "common/box.h"

/* Where a surface goes. Unless `reserves` is false, its exclusive zone is taken off `usable`. */
struct box layer_arrange(const struct wlr_layer_surface_v1_state *state, struct box screen,
	struct box *usable, bool reserves);
