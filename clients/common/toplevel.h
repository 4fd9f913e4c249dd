/* SPDX-License-Identifier: MIT */
/* The xdg_toplevel role. It records what the compositor asks for; its owner answers. */
#pragma once

#include "clients/common/surface.h"

struct toplevel_state {
	int width, height; /* zero if the client may choose */
	bool activated, suspended;
};

struct toplevel {
	struct xdg_surface *xdg_surface;
	struct xdg_toplevel *xdg_toplevel;
	struct toplevel_state state;
	unsigned configure_count;
	bool owes_ack;
	bool asked_to_close;

	struct toplevel_state pending;
	uint32_t serial;
};

/* The caller makes the initial commit, after any further role requests. */
void toplevel_init(
	struct toplevel *toplevel, struct surface *surface, const char *app_id, const char *title);
void toplevel_finish(struct toplevel *toplevel);

/* Acknowledges the latest configure, if that is still owed. */
void toplevel_ack(struct toplevel *toplevel);
