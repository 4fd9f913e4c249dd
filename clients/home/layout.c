/* SPDX-License-Identifier: MIT */
#include "clients/home/layout.h"

#include <glib.h>
#include <math.h>

static int zoomed(const struct layout *layout, double length) {
	return (int)lround(length * layout->zoom);
}

/* Returns where the header ends. */
static int place_header(struct layout *layout, int width, int height) {
	int column = MAX(MIN(width - 40, zoomed(layout, 480)), 1);
	int left = (width - column) / 2;
	bool low = height < 600;
	int y = 16;
	if (height >= 480) {
		y = (int)lround(height * (height >= 700 ? 0.085 : 0.04));
		int tall = zoomed(layout, width < 560 ? 72 : 88);
		layout->time = (struct box){left, y, column, low ? 56 : tall};
		y += layout->time.height;
		layout->date = (struct box){left, y, column, zoomed(layout, 26)};
		y += layout->date.height + zoomed(layout, low ? 14 : 28);
	}
	layout->pill = (struct box){left, y, column, zoomed(layout, 48)};
	return y + layout->pill.height + zoomed(layout, low || width < 560 ? 16 : 32);
}

static void size_cells(struct layout *layout, int width, int height) {
	if (width < 560 || height < 480) {
		layout->columns = MAX((width - 16) / 84, 1);
		layout->cell_width = MAX((width - 16) / layout->columns, 1);
		layout->cell_height = 106;
		layout->icon_size = 52;
		layout->label_size = 12;
		return;
	}
	layout->cell_width = zoomed(layout, 132);
	layout->cell_height = zoomed(layout, 128);
	layout->icon_size = zoomed(layout, 64);
	layout->label_size = 13.5 * layout->zoom;
	int most = width >= zoomed(layout, 1500) ? 8 : 6;
	layout->columns = MIN((width - 32) / layout->cell_width, most);
}

struct layout layout_compute(int width, int height, int count) {
	struct layout layout = {.zoom = fmax(MIN(width, height) / 900.0, 1), .count = count};
	int top = place_header(&layout, width, height);
	size_cells(&layout, width, height);
	int grid_width = layout.columns * layout.cell_width;
	layout.grid = (struct box){(width - grid_width) / 2, top, grid_width,
		MAX(height - GESTURE_BAR_HEIGHT - top, 0)};
	int rows = (count + layout.columns - 1) / layout.columns;
	layout.max_scroll = MAX(rows * layout.cell_height - layout.grid.height, 0);
	return layout;
}

struct box layout_cell(const struct layout *layout, int index, int scroll) {
	/* A single short row is centred. */
	int indent = MAX(layout->columns - layout->count, 0) * layout->cell_width / 2;
	return (struct box){
		.x = layout->grid.x + indent + index % layout->columns * layout->cell_width,
		.y = layout->grid.y + index / layout->columns * layout->cell_height - scroll,
		.width = layout->cell_width,
		.height = layout->cell_height,
	};
}

struct box layout_icon(const struct layout *layout, int index, int scroll) {
	struct box cell = layout_cell(layout, index, scroll);
	return (struct box){cell.x + (cell.width - layout->icon_size) / 2, cell.y + cell.height / 9,
		layout->icon_size, layout->icon_size};
}

struct box layout_visible_icon(const struct layout *layout, int index, int scroll) {
	struct box icon = layout_icon(layout, index, scroll);
	bool visible = index >= 0 && index < layout->count &&
		box_contains(layout->grid, icon.x, icon.y) &&
		box_contains(layout->grid, icon.x, icon.y + icon.height - 1);
	return visible ? icon : (struct box){0};
}

int layout_index_at(const struct layout *layout, double x, double y, int scroll) {
	for (int i = 0; i < layout->count && box_contains(layout->grid, x, y); i++) {
		if (box_contains(layout_cell(layout, i, scroll), x, y)) {
			return i;
		}
	}
	return -1;
}

int layout_reveal(const struct layout *layout, int index, int scroll) {
	int top = index / layout->columns * layout->cell_height;
	/* A little of the next row shows that there is more, and keeps the fade off this one. */
	int margin =
		CLAMP((layout->grid.height - layout->cell_height) / 2, 0, layout->cell_height / 3);
	scroll = MAX(scroll, top + layout->cell_height + margin - layout->grid.height);
	scroll = MIN(scroll, top - margin);
	return CLAMP(scroll, 0, layout->max_scroll);
}
