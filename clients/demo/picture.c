/* SPDX-License-Identifier: MIT */
#include "clients/demo/picture.h"

#include <math.h>
#include <string.h>

#include "clients/common/draw.h"
#include "clients/demo/actions.h"

enum {
	WHITE = 0xffffff,
	BLACK = 0x000000,
	CARD_RADIUS = 24,
	CHIP_HEIGHT = 28,
	GAP = 8,
	/* More of the typed text than this never fits on a line. */
	MAX_SHOWN_BYTES = 400,
};

struct layout {
	struct box card;
	struct box title, field;
	struct box buttons;
	int columns;
	bool compact;
};

static uint32_t hue_channel(double hue, int turn) {
	double position = fmod(turn + hue * 6, 6);
	double depth = fmax(0, fmin(1, fmin(position, 4 - position)));
	return (uint32_t)lround(168 - 112 * depth);
}

uint32_t picture_color(const char *name) {
	static const struct {
		const char *name;
		uint32_t rgb;
	} usual[] = {
		{"A", 0x2563d9},
		{"B", 0xd63c4a},
		{"C", 0x178a52},
		{"D", 0xc97a0a},
		{"E", 0x9440c9},
		{"home", 0x14505c},
		{LOCK_WINDOW_NAME, 0x1c1a27},
	};
	for (size_t i = 0; i < LENGTH(usual); i++) {
		if (strcmp(usual[i].name, name) == 0) {
			return usual[i].rgb;
		}
	}
	/* Steps of the golden ratio keep neighbouring names far apart on the colour wheel. */
	double hue = fmod(g_str_hash(name) * 0.6180339887, 1);
	return hue_channel(hue, 5) << 16 | hue_channel(hue, 3) << 8 | hue_channel(hue, 1);
}

static struct layout lay_out(const struct window *window) {
	int width = window->surface.width;
	int height = window->surface.height;
	struct layout layout = {.card = {0, 0, width, height}};
	struct box *card = &layout.card;
	if (window->translucent && (width > CARD_WIDTH || height > CARD_HEIGHT)) {
		card->width = MIN(CARD_WIDTH, width * 9 / 10);
		card->height = MIN(CARD_HEIGHT, height * 9 / 10);
		card->x = (width - card->width) / 2;
		card->y = (height - card->height) / 2;
	}
	layout.compact = card->height < 480;
	int column = MIN(card->width - 48, 720);
	int left = card->x + (card->width - column) / 2;
	int top = card->y + (layout.compact ? 16 : card->height / 10);
	layout.title = (struct box){left, top, column, layout.compact ? 40 : 80};
	layout.field = (struct box){left, top + layout.title.height + (layout.compact ? 6 : 12),
		column, layout.compact ? 34 : 48};

	layout.columns = column >= 340 ? 3 : 2;
	int rows = ACTION_COUNT / layout.columns;
	int buttons_height = rows * ((layout.compact ? 32 : 56) + GAP) - GAP;
	int bottom = card->y + card->height - (layout.compact ? 20 : MAX(card->height / 10, 48));
	layout.buttons = (struct box){left, bottom - buttons_height, column, buttons_height};
	return layout;
}

struct box picture_button_box(const struct window *window, int index) {
	struct layout layout = lay_out(window);
	int across = (layout.buttons.width + GAP) / layout.columns;
	int down = (layout.buttons.height + GAP) / (ACTION_COUNT / layout.columns);
	return (struct box){layout.buttons.x + index % layout.columns * across,
		layout.buttons.y + index / layout.columns * down, across - GAP, down - GAP};
}

static struct box status_box(const struct layout *layout) {
	struct box box = layout->title;
	box.height = layout->field.y + layout->field.height - box.y;
	box = box_inset(box, -4);
	/* In a narrow window the chips reach beyond the left of the column. */
	return (struct box){0, box.y, box.x + box.width, box.height};
}

void picture_damage_status(struct window *window) {
	if (window->surface.wl_surface) {
		struct layout layout = lay_out(window);
		surface_damage(&window->surface, status_box(&layout));
	}
}

/* Takes its room from the right of `row`. */
static void paint_chip(cairo_t *cairo, struct box *row, const char *text, bool lit, uint32_t rgb) {
	struct text_style style = {
		.size = 14,
		.weight = PANGO_WEIGHT_MEDIUM,
		.align = PANGO_ALIGN_CENTER,
		.rgb = lit ? rgb : WHITE,
		.alpha = 1,
	};
	int width = draw_text_width(cairo, text, &style) + 24;
	struct box chip = {row->x + row->width - width, row->y + (row->height - CHIP_HEIGHT) / 2,
		width, CHIP_HEIGHT};
	draw_rounded_box(cairo, chip, CHIP_HEIGHT, lit ? WHITE : BLACK, lit ? 1 : 0.25);
	draw_text(cairo, chip, text, &style);
	row->width -= width + GAP;
}

static void paint_field(cairo_t *cairo, const struct window *window, struct box field) {
	draw_rounded_box(cairo, field, 12, BLACK, 0.2);
	struct box line = {field.x + 14, field.y, field.width - 32, field.height};
	struct text_style style = {
		.size = field.height > 40 ? 18 : 14, .keep_end = true, .rgb = WHITE, .alpha = 1};
	int width = 0;
	if (window->typed.length > 0) {
		const char *shown = window->typed.data;
		if (window->typed.length > MAX_SHOWN_BYTES) {
			shown = g_utf8_find_next_char(
				shown + window->typed.length - MAX_SHOWN_BYTES, NULL);
		}
		width = draw_text(cairo, line, shown, &style) + 3;
	} else {
		style.alpha = 0.55;
		draw_text(cairo, line, "Typed text appears here", &style);
	}
	if (window->focused) {
		draw_rounded_outline(cairo, field, 12, WHITE, 0.6);
		struct box caret = {
			line.x + width - 2, field.y + field.height / 4, 2, field.height / 2};
		draw_rounded_box(cairo, caret, 1, WHITE, 1);
	}
}

static void paint_status(
	cairo_t *cairo, const struct window *window, const struct layout *layout, uint32_t rgb) {
	struct box row = layout->title;
	paint_chip(cairo, &row, window->focused ? "focused" : "no focus", window->focused, rgb);
	paint_chip(cairo, &row, window_state_name(window), window->state == WINDOW_RESUMED, rgb);
	bool roomy = !layout->compact && row.width > 240;
	draw_text(cairo, row, window->name,
		&(struct text_style){.size = roomy ? 64 : 30,
			.weight = PANGO_WEIGHT_BOLD,
			.rgb = WHITE,
			.alpha = 1});
	paint_field(cairo, window, layout->field);
}

static void paint_button(cairo_t *cairo, const struct window *window, int index, bool compact) {
	struct box box = picture_button_box(window, index);
	bool hovered = window->hovered_button == index;
	double alpha = window->pressed_button == index ? 0.34 : 0.24;
	draw_rounded_box(cairo, box, 12, WHITE, hovered ? alpha : 0.14);
	struct text_style style = {
		.size = 14,
		.weight = PANGO_WEIGHT_MEDIUM,
		.align = PANGO_ALIGN_CENTER,
		.rgb = WHITE,
		.alpha = 1,
	};
	if (compact) {
		draw_text(cairo, box, action_label(index), &style);
		return;
	}
	draw_text(
		cairo, (struct box){box.x, box.y + 8, box.width, 22}, action_label(index), &style);
	char shortcut[] = "Ctrl+?";
	shortcut[strlen("Ctrl+")] = g_ascii_toupper(action_letter(index));
	style.size = 12;
	style.alpha = 0.65;
	draw_text(cairo, (struct box){box.x, box.y + 30, box.width, 18}, shortcut, &style);
}

void picture_paint(void *data, cairo_t *cairo) {
	const struct window *window = data;
	struct layout layout = lay_out(window);
	uint32_t rgb = picture_color(window->name);
	if (window->translucent) {
		for (int spread = 2; spread <= 14; spread += 3) {
			struct box shadow = box_inset(layout.card, -spread);
			shadow.y += 4;
			draw_rounded_box(cairo, shadow, CARD_RADIUS + spread, BLACK, 0.04);
		}
		draw_rounded_box(cairo, layout.card, CARD_RADIUS, rgb, 1);
	} else {
		draw_set_color(cairo, rgb, 1);
		cairo_paint(cairo);
	}
	if (draw_is_needed(cairo, status_box(&layout))) {
		paint_status(cairo, window, &layout, rgb);
	}
	if (!window->demo->options.control && draw_is_needed(cairo, layout.buttons)) {
		for (int i = 0; i < ACTION_COUNT; i++) {
			paint_button(cairo, window, i, layout.compact);
		}
	}
}
