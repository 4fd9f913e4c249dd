/* SPDX-License-Identifier: MIT */
#include "clients/home/paint.h"

#include <math.h>
#include <stdio.h>

#include "clients/common/draw.h"
#include "clients/home/screen.h"
#include "icons/app_icons.h"

static uint32_t ink(const struct screen *screen) {
	return screen->dark_text ? 0x14161f : 0xffffff;
}

static struct text_style centred(const struct screen *screen, double size, double alpha) {
	return (struct text_style){
		.size = size,
		.align = PANGO_ALIGN_CENTER,
		.shadow = !screen->dark_text,
		.rgb = ink(screen),
		.alpha = alpha,
	};
}

static void paint_clock(cairo_t *cairo, const struct screen *screen) {
	const struct layout *layout = &screen->layout;
	if (draw_is_needed(cairo, layout->time)) {
		struct text_style style = centred(screen, layout->time.height * 0.86, 0.96);
		style.weight = PANGO_WEIGHT_LIGHT;
		draw_text(cairo, layout->time, screen->home->clock.time, &style);
	}
	if (draw_is_needed(cairo, layout->date)) {
		struct text_style style = centred(screen, 17 * layout->zoom, 0.75);
		draw_text(cairo, layout->date, screen->home->clock.date, &style);
	}
}

/* `size` is the side of the square around the glyph's centre. */
static void paint_magnifier(cairo_t *cairo, double x, double y, double size) {
	cairo_new_path(cairo);
	cairo_arc(cairo, x - size * 0.1, y - size * 0.1, size * 0.36, 0, 2 * M_PI);
	cairo_move_to(cairo, x + size * 0.17, y + size * 0.17);
	cairo_line_to(cairo, x + size * 0.45, y + size * 0.45);
	cairo_set_line_width(cairo, sqrt(size) * 0.42);
	cairo_stroke(cairo);
}

static void paint_cross(cairo_t *cairo, struct box box) {
	double x = box.x + box.width / 2.0;
	double y = box.y + box.height / 2.0;
	double reach = box.height * 0.1;
	cairo_move_to(cairo, x - reach, y - reach);
	cairo_line_to(cairo, x + reach, y + reach);
	cairo_move_to(cairo, x + reach, y - reach);
	cairo_line_to(cairo, x - reach, y + reach);
	cairo_stroke(cairo);
}

struct box paint_clear_button(const struct layout *layout) {
	struct box pill = layout->pill;
	return (struct box){pill.x + pill.width - pill.height, pill.y, pill.height, pill.height};
}

static void paint_pill(cairo_t *cairo, const struct screen *screen) {
	struct box pill = screen->layout.pill;
	double zoom = screen->layout.zoom;
	bool searching = screen->query[0] || screen->editing;
	draw_rounded_box(cairo, pill, pill.height, ink(screen), searching ? 0.15 : 0.1);
	draw_rounded_outline(cairo, pill, pill.height, ink(screen), searching ? 0.36 : 0.14);
	draw_set_color(cairo, ink(screen), 0.75);
	paint_magnifier(cairo, pill.x + pill.height * 0.55, pill.y + pill.height / 2.0, 17 * zoom);
	if (screen->query[0]) {
		paint_cross(cairo, paint_clear_button(&screen->layout));
	}
	struct box line = {pill.x + pill.height, pill.y, pill.width - 2 * pill.height, pill.height};
	struct text_style style = {
		.size = 16 * zoom,
		.keep_end = searching,
		.rgb = ink(screen),
		.alpha = searching ? 1 : 0.62,
	};
	char text[sizeof(screen->query) + sizeof(screen->preedit)];
	snprintf(text, sizeof(text), "%s%s", screen->query, screen->preedit);
	int width = draw_text(cairo, line, searching ? text : "Type to search", &style);
	if (searching && screen->focused) {
		struct box caret = {
			line.x + width + 1, pill.y + pill.height * 0.29, 2, pill.height * 0.44};
		draw_rounded_box(cairo, caret, 1, ink(screen), 0.9);
	}
}

static void paint_app(cairo_t *cairo, const struct screen *screen, int index) {
	const struct layout *layout = &screen->layout;
	const struct app *app = list_at(&screen->results, index);
	struct box plate = box_inset(layout_cell(layout, index, (int)screen->scroll), 2);
	if (!draw_is_needed(cairo, plate)) {
		return;
	}
	double radius = 18 * layout->zoom;
	if (index == screen->selected || index == screen->pressed) {
		draw_rounded_box(cairo, plate, radius, ink(screen), 0.16);
		draw_rounded_outline(cairo, plate, radius, ink(screen), 0.28);
	} else if (index == screen->hovered) {
		draw_rounded_box(cairo, plate, radius, ink(screen), 0.09);
	}
	struct box icon = layout_icon(layout, index, (int)screen->scroll);
	app_icons_draw(
		screen->home->catalog.icons, cairo, app->id, app->name, icon.x, icon.y, icon.width);

	struct box label = box_inset(plate, plate.width / 28);
	label.y = icon.y + icon.height + icon.height / 9;
	struct text_style style = centred(screen, layout->label_size, 0.94);
	style.weight = PANGO_WEIGHT_MEDIUM;
	style.lines = 2;
	draw_text(cairo, label, app->name, &style);
}

/* Rubs out the rows towards an edge that has more behind it. `depth` points inwards. */
static void fade_edge(cairo_t *cairo, struct box grid, int edge, int depth) {
	cairo_pattern_t *fade = cairo_pattern_create_linear(0, edge, 0, edge + depth);
	cairo_pattern_add_color_stop_rgba(fade, 0, 0, 0, 0, 1);
	cairo_pattern_add_color_stop_rgba(fade, 1, 0, 0, 0, 0);
	cairo_set_operator(cairo, CAIRO_OPERATOR_DEST_OUT);
	cairo_set_source(cairo, fade);
	cairo_rectangle(cairo, grid.x, edge, grid.width, depth);
	cairo_fill(cairo);
	cairo_pattern_destroy(fade);
}

static void paint_grid(cairo_t *cairo, const struct screen *screen) {
	const struct layout *layout = &screen->layout;
	struct box grid = layout->grid;
	int scroll = (int)screen->scroll;
	cairo_save(cairo);
	cairo_rectangle(cairo, grid.x, grid.y, grid.width, grid.height);
	cairo_clip(cairo);
	for (int i = 0; i < layout->count; i++) {
		paint_app(cairo, screen, i);
	}
	int depth = layout->cell_height / 3;
	fade_edge(cairo, grid, grid.y, MIN(depth, scroll));
	fade_edge(cairo, grid, grid.y + grid.height, -MIN(depth, layout->max_scroll - scroll));
	cairo_restore(cairo);

	if (layout->max_scroll > 0) {
		int length = grid.height * grid.height / (grid.height + layout->max_scroll);
		length = MIN(MAX(length, 24), grid.height);
		int offset = (grid.height - length) * scroll / layout->max_scroll;
		struct box thumb = {grid.x + grid.width + 2, grid.y + offset, 3, length};
		draw_rounded_box(cairo, thumb, 2, ink(screen), 0.25);
	}
}

static void paint_empty_state(cairo_t *cairo, const struct screen *screen) {
	double zoom = screen->layout.zoom;
	struct box grid = screen->layout.grid;
	bool installed = screen->home->catalog.apps.count > 0;
	cairo_save(cairo);
	cairo_rectangle(cairo, grid.x, grid.y, grid.width, grid.height);
	cairo_clip(cairo);
	draw_set_color(cairo, ink(screen), 0.4);
	paint_magnifier(cairo, grid.x + grid.width / 2.0, grid.y + 48 * zoom, 44 * zoom);

	struct box line = {grid.x, grid.y + 88 * zoom, grid.width, 28 * zoom};
	struct text_style style = centred(screen, 18 * zoom, 0.92);
	style.weight = PANGO_WEIGHT_MEDIUM;
	draw_text(cairo, line, installed ? "No app by that name" : "No apps yet", &style);
	line.y += line.height;
	style = centred(screen, 14 * zoom, 0.62);
	draw_text(cairo, line,
		installed ? "Try another word, or press Esc to see all"
			  : "Install one, and it will appear here",
		&style);
	cairo_restore(cairo);
}

void paint_screen(void *data, cairo_t *cairo) {
	const struct screen *screen = data;
	cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
	paint_clock(cairo, screen);
	if (draw_is_needed(cairo, screen->layout.pill)) {
		paint_pill(cairo, screen);
	}
	if (screen->results.count > 0) {
		paint_grid(cairo, screen);
	} else {
		paint_empty_state(cairo, screen);
	}
}
