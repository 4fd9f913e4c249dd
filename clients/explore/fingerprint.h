/* SPDX-License-Identifier: MIT */
/* Tells equal states apart from different ones, whatever their ids, clock and history. */
#pragma once

#include "clients/explore/moves.h"

uint64_t fingerprint(const struct world *world);
