/* SPDX-License-Identifier: MIT */
/* Dragging a split's divider, and moving or resizing a freeform task. */
#pragma once

#include "input/hit_test.h"
#include "input/seat.h"

struct window_drag *window_drag_create(struct seat *seat);

/* A press on a divider, or on a freeform window with Mod held. Returns whether a drag began. */
bool window_drag_begin_at(struct window_drag *drag, const struct hit *hit);
/* A client's request, granted while it is being pressed. With no edges it moves. */
void window_drag_request(struct view *view, uint32_t edges);
/* Follows the press, in its display's coordinates. Returns whether a drag is under way. */
bool window_drag_note_position(struct window_drag *drag, double x, double y);
void window_drag_end(struct window_drag *drag);
