/* SPDX-License-Identifier: MIT */
/*
 * Follows every wl_surface, whatever its role: a commit damages the screen if the surface is on
 * it, and a surface that has to draw while unseen gets its frame callbacks from a timer.
 */
#pragma once

#include <wlr/types/wlr_compositor.h>

#include "server/server.h"

struct output;

struct surfaces *surfaces_create(struct server *server);

/* Never reused, so a renderer can tell one surface from a later one at the same address. */
uint64_t surfaces_key(struct wlr_surface *surface);
/* It is in the frame that the output is drawing. */
void surfaces_note_drawn(struct wlr_surface *surface, struct output *output);
/* Tells it the output's scale and transform, ahead of being shown there. */
void surfaces_prefer_output(struct wlr_surface *surface, struct output *output);
size_t surfaces_count(const struct surfaces *surfaces);
