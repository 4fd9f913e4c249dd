/* SPDX-License-Identifier: MIT */
/* Pointer locks and confinement. One holds only while its window has the keyboard. */
#pragma once

#include "input/seat.h"

struct constraints *constraints_create(struct seat *seat);
void constraints_update(struct constraints *constraints);
/* Shortens a movement that starts at a point of the surface. Returns false if the pointer is
 * locked. */
bool constraints_limit(
	const struct constraints *constraints, double sx, double sy, double *dx, double *dy);
