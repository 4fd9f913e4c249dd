/* SPDX-License-Identifier: MIT */
/* What a press at a point would take hold of: a split's divider, or a freeform task's frame. */
#pragma once

#include "common/window_frame.h"
#include "input/hit_test.h"

struct grip {
	enum {
		GRIP_NONE,
		GRIP_DIVIDER,
		GRIP_MOVE,
		GRIP_RESIZE,
		GRIP_BUTTON
	} kind;
	struct task *task;
	uint32_t edges; /* enum wlr_edges, when resizing */
	enum title_button button;
};

/* A finger reaches further than a pointer. */
struct grip grip_at(const struct server *server, const struct hit *hit, bool finger);
/* In the cursor theme. */
const char *grip_cursor_name(const struct grip *grip);
