/* SPDX-License-Identifier: MIT */
/* Touchpad gestures. Three fingers swipe like one on the gesture bar; the rest go to the client. */
#pragma once

#include "input/seat.h"

void touchpad_create(struct seat *seat);
