/* SPDX-License-Identifier: MIT */
/* Dragging a split's divider, and moving or resizing a freeform task. */
#pragma once

#include "input/hit_test.h"
#include "input/seat.h"

struct window_drag *window_drag_create(struct seat *seat);

/* A press on a divider, a frame, or a freeform window with Mod held. Returns whether it was. */
bool window_drag_begin_at(struct window_drag *drag, const struct hit *hit, bool finger);
/* A client's request, granted while it is being pressed. With no edges it moves. */
void window_drag_request(struct view *view, uint32_t edges);
/* Follows the press, in its display's coordinates. Returns whether a drag is under way. */
bool window_drag_note_position(struct window_drag *drag, double x, double y);
bool window_drag_is_active(const struct window_drag *drag);
/* The press has been let go, and so a button acts or the divider comes to rest. */
void window_drag_release(struct window_drag *drag);
void window_drag_end(struct window_drag *drag);
