/* SPDX-License-Identifier: MIT */
/* Fingers, from a touchscreen or from `seguectl touch`. Coordinates are the layout's. */
#pragma once

#include "input/seat.h"

struct touch *touch_create(struct seat *seat);

/* The first returns false if that finger is down already, the others if it is not. */
bool touch_down(struct touch *touch, int32_t id, double x, double y, uint32_t time);
bool touch_move(struct touch *touch, int32_t id, double x, double y, uint32_t time);
bool touch_up(struct touch *touch, int32_t id, uint32_t time);
void touch_frame(struct touch *touch);

/* Clients get a cancel, and nothing more from the fingers that are down. */
void touch_leave_clients(struct touch *touch);
/* The shell too is done with them. */
void touch_disown(struct touch *touch);
/* The same, and those fingers count as lifted. */
void touch_cancel(struct touch *touch);
