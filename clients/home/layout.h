/* SPDX-License-Identifier: MIT */
/* Where the clock, the search pill and the apps go on a screen of any size. */
#pragma once

#include "clients/common/box.h"

enum {
	GESTURE_BAR_HEIGHT = 32
};

struct layout {
	/* How much larger everything is than on a small laptop's screen. */
	double zoom;
	struct box time, date; /* empty on a very low screen */
	struct box pill;
	struct box grid; /* the window through which the rows are seen */
	int count, columns;
	int cell_width, cell_height, icon_size;
	double label_size;
	int max_scroll;
};

struct layout layout_compute(int width, int height, int count);

struct box layout_cell(const struct layout *layout, int index, int scroll);
struct box layout_icon(const struct layout *layout, int index, int scroll);
/* The icon's box if all of it can be seen, else an empty one. */
struct box layout_visible_icon(const struct layout *layout, int index, int scroll);

/* Negative if there is no app at this point. */
int layout_index_at(const struct layout *layout, double x, double y, int scroll);

/* The scroll position nearest to `scroll` that shows the whole cell. */
int layout_reveal(const struct layout *layout, int index, int scroll);
