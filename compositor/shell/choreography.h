/* SPDX-License-Identifier: MIT */
/* The built-in animations: which one a transition gets, and how each layer moves in it. */
#pragma once

#include "messages/transition_info.h"
#include "shell/animator.h"

/* Returns false if the transition is a plain cut. */
bool choreography_choose(const struct transition_info *info, enum animation_kind *kind);
bool choreography_openers_on_top(enum animation_kind kind);
/* Whether its layers move where they are, and not under the root leash. */
bool choreography_stays_in_place(enum animation_kind kind);

/* `mirrored` swaps left and right. Returns false if this change does not move. */
bool choreography_plan(enum animation_kind kind, const struct animation_style *style,
	const struct change *change, bool mirrored, struct motion_plan *plan);

/* How an app looks when it has shrunk into its icon, or into nothing if there is none. */
struct pose choreography_icon_pose(struct box app, struct box icon);
