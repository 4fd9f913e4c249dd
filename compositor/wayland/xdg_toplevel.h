/* SPDX-License-Identifier: MIT */
/* An xdg_toplevel as an activity. */
#pragma once

#include <wlr/types/wlr_xdg_shell.h>

#include "wayland/view.h"

struct toplevel {
	struct view view;
	struct wlr_xdg_toplevel *xdg;
	struct hooks hooks;

	struct window_config config; /* as last sent */
	uint32_t redraw_serial; /* it has caught up once it has acknowledged this */
	bool awaits_ack;
	struct box last_place; /* of its freeform task, for when it maps again */
	bool is_decorated_by_us, is_decorated_by_client; /* neither without xdg-decoration */

	/* Set by Segue's protocols before the initial commit: */
	struct explicit_activity *explicit_activity;
	bool was_explicit; /* an activity starts only once */
	bool is_home;
	uint32_t home_display;
};

void toplevel_create(struct server *server, struct wlr_xdg_toplevel *xdg);
/* NULL if the resource is inert. */
struct toplevel *toplevel_from_resource(struct wl_resource *resource);
void popup_create(struct server *server, struct wlr_xdg_popup *xdg);
