/* SPDX-License-Identifier: MIT */
/* Easing: from the share of the time that has passed to the share of the way. */
#pragma once

#include "common/animation_kind.h"

/* Exactly 0 at 0 and 1 at 1. CURVE_DEFAULT is CURVE_EMPHASIZED. */
double curve_value(const struct curve *curve, double time);
