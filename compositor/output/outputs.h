/* SPDX-License-Identifier: MIT */
/* Every screen, and which display of the core each one shows. */
#pragma once

#include <wlr/types/wlr_output_layout.h>

#include "output/output.h"

struct outputs {
	struct server *server;
	struct hooks hooks;
	struct wlr_output_layout *layout;
	struct list all; /* struct output */
	/* Displays whose output has gone. They keep their tasks while there is nowhere better. */
	struct list parked;
	struct config_mode next_size; /* while `seguectl output add` makes one */
	uint64_t last_frame_number;
	uint64_t seen_layer_writes;

	struct {
		struct wl_signal changed; /* any output's state or place */
		struct wl_signal display_resized; /* struct output, before the core settles */
		struct wl_signal presented; /* struct output */
	} events;
};

struct outputs *outputs_create(struct server *server);
/* The core always has a display, even with no output. */
void outputs_ensure_display(struct outputs *outputs);
/* Moves the tasks of parked displays to an output, once there is one. */
void outputs_reap_displays(struct outputs *outputs);
void outputs_damage_all(struct outputs *outputs);

struct output *outputs_find_by_display(
	const struct outputs *outputs, const struct display *display);
struct output *outputs_find_by_name(const struct outputs *outputs, const char *name);
/* In layout coordinates. NULL between the outputs. */
struct output *outputs_at(const struct outputs *outputs, double x, double y);
