/* SPDX-License-Identifier: MIT */
#include "render/hud.h"

#include <stdlib.h>
#include <string.h>

#include "inspect/dump.h"
#include "render/bitmap.h"

#define MARGIN 12
#define PADDING 12
#define LINE_HEIGHT 15
#define WIDEST 1180
#define FONT "monospace 11px"

struct hud {
	char *containers, *layers, *status;
};

static int count_lines(const char *text) {
	int count = 0;
	for (; *text; text++) {
		count += *text == '\n';
	}
	return count;
}

static void show_lines(cairo_t *cairo, const char *text, struct box area) {
	char **lines = g_strsplit(text, "\n", area.height / LINE_HEIGHT + 1);
	for (int i = 0; lines[i] && lines[i + 1]; i++) {
		int y = area.y + i * LINE_HEIGHT;
		if (lines[i][0] == '!') {
			cairo_set_source_rgba(cairo, 0.9, 0.25, 0.2, 0.4);
			cairo_rectangle(cairo, area.x - 4, y - 1, area.width + 4, LINE_HEIGHT);
			cairo_fill(cairo);
			cairo_set_source_rgb(cairo, 1, 0.9, 0.85);
		} else if (lines[i][0] != ' ') {
			cairo_set_source_rgb(cairo, 0.55, 0.75, 1);
		} else {
			cairo_set_source_rgba(
				cairo, 1, 1, 1, g_str_has_suffix(lines[i], "]") ? 0.5 : 0.95);
		}
		PangoLayout *layout = bitmap_text(cairo, FONT, lines[i], area.width, 1);
		cairo_move_to(cairo, area.x, y);
		pango_cairo_show_layout(cairo, layout);
		g_object_unref(layout);
	}
	g_strfreev(lines);
}

static void draw(cairo_t *cairo, int width, int height, const void *data) {
	const struct hud *hud = data;
	bitmap_rounded_rectangle(cairo, (struct rect){0, 0, width, height}, 10);
	cairo_set_source_rgba(cairo, 0.03, 0.04, 0.07, 0.84);
	cairo_fill(cairo);
	int status_height =
		MIN(count_lines(hud->status) * LINE_HEIGHT, MAX(height / 3, 8 * LINE_HEIGHT));
	int top = 2 * PADDING + status_height;
	struct box column = {
		PADDING, top, (width - 3 * PADDING) / 2, MAX(height - top - PADDING, 0)};
	show_lines(cairo, hud->status,
		(struct box){PADDING, PADDING, width - 2 * PADDING, status_height});
	show_lines(cairo, hud->containers, column);
	column.x += column.width + PADDING;
	show_lines(cairo, hud->layers, column);
}

void hud_add(struct frame *frame, const struct core *core, struct chrome_pictures *pictures) {
	struct hud hud = {
		dump_containers_text(core), dump_layers_text(core), dump_status_text(core)};
	int lines =
		count_lines(hud.status) + MAX(count_lines(hud.containers), count_lines(hud.layers));
	int width = (int)fmin(WIDEST, frame->screen.width - 2 * MARGIN);
	int height =
		(int)fmin(lines * LINE_HEIGHT + 3 * PADDING, frame->screen.height - 2 * MARGIN);
	char *text =
		xasprintf("%d %d %s%s%s", width, height, hud.containers, hud.layers, hud.status);
	if (!bitmap_suits(pictures->hud, frame) || strcmp(text, pictures->hud_text) != 0) {
		bitmap_destroy(pictures->hud);
		pictures->hud = bitmap_create(frame, width, height, draw, &hud);
	}
	free(pictures->hud_text);
	pictures->hud_text = text;
	struct brush brush = frame_brush(frame);
	bitmap_add(pictures->hud, frame, &brush, frame->screen.width / 2, MARGIN + height / 2.0);
	free(hud.containers);
	free(hud.layers);
	free(hud.status);
}
