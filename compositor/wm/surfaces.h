/* SPDX-License-Identifier: MIT */
/*
 * Writes the container tree to the layer tree: Android's prepareSurfaces. It leaves alone what a
 * transition holds, since that transition's transactions may still be on their way.
 */
#pragma once

#include "layers/transaction.h"
#include "wm/container.h"

void surfaces_prepare(struct wm *wm);

/* Parent, order, place and crop as the container tree has them, and no effect of any animation. */
void surfaces_reset(struct transaction *transaction, const struct container *container);
/* The same for all inside a container that is in no other transition's hands. */
void surfaces_reset_contents(struct transaction *transaction, struct container *container);

void surfaces_show(struct transaction *transaction, struct container *container);
/* Shows a token's drawn windows, and whatever above it was last written as hidden. */
void surfaces_show_at_once(struct container *token);

int64_t surfaces_order(const struct container *container);
/* Whether its layer is as surfaces_reset would leave it. */
bool surfaces_is_in_place(const struct container *container);
