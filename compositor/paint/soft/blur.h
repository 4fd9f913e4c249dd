/* SPDX-License-Identifier: MIT */
/* Makes the small blurred picture that is stretched over the frame behind the overview. */
#pragma once

#include "paint/soft/stack.h"

/* The stack as it stands, blurred. The caller frees the data, which is NULL if memory ran out. */
struct image blur_stack(struct stack *stack, const struct kernels *kernels,
	const struct frame_plan *plan, const struct blur_recipe *recipe);
