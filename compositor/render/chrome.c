/* SPDX-License-Identifier: MIT */
#include "render/chrome.h"

#include <stdlib.h>
#include <wlr/types/wlr_data_device.h>

#include "input/seat.h"
#include "output/outputs.h"
#include "render/bitmap.h"
#include "render/content.h"
#include "render/hud.h"
#include "render/render.h"
#include "wayland/session_lock.h"
#include "wm/activity.h"

#define NOTICE_MS 8000
#define NOTICE_WIDTH 720
#define NOTICE_PADDING 18
#define NOTICE_MARGIN 20
#define NOTICE_BODY_BYTES 1600
#define ARROW_SIZE 44
#define TITLE_FONT "Inter, sans-serif Semi-Bold 16px"
#define BODY_FONT "Inter, sans-serif 13px"

struct chrome {
	struct server *server;
	struct hooks hooks;
	char *notice_title, *notice_body; /* NULL with no notice */
	uint64_t notice_number;
	struct wl_event_source *notice_timer;
	bool hud;
	uint64_t hud_history;
};

struct notice {
	const char *title, *body;
};

static void draw_bar(cairo_t *cairo, int width, int height, const void *data) {
	/* Light within dark, so that it shows on any app. */
	bitmap_rounded_rectangle(
		cairo, (struct rect){0.5, 0.5, width - 1, height - 1}, (height - 1) / 2.0);
	cairo_set_source_rgba(cairo, 1, 1, 1, 0.8);
	cairo_fill_preserve(cairo);
	cairo_set_source_rgba(cairo, 0, 0, 0, 0.45);
	cairo_set_line_width(cairo, 1);
	cairo_stroke(cairo);
}

static void draw_arrow(cairo_t *cairo, int width, int height, const void *data) {
	cairo_arc(cairo, width / 2.0, height / 2.0, width / 2.0 - 1, 0, 2 * M_PI);
	cairo_set_source_rgba(cairo, 0.85, 0.89, 1, 0.96);
	cairo_fill(cairo);
	cairo_move_to(cairo, width * 0.56, height * 0.32);
	cairo_line_to(cairo, width * 0.38, height * 0.5);
	cairo_line_to(cairo, width * 0.56, height * 0.68);
	cairo_set_source_rgb(cairo, 0.1, 0.12, 0.2);
	cairo_set_line_width(cairo, 3);
	cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
	cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
	cairo_stroke(cairo);
}

/* Returns the height that the text takes. */
static int show_notice_text(cairo_t *cairo, int width, const struct notice *notice) {
	int y = NOTICE_PADDING;
	for (int part = 0; part < 2; part++) {
		PangoLayout *layout = bitmap_text(cairo, part ? BODY_FONT : TITLE_FONT,
			part ? notice->body : notice->title, width - 2 * NOTICE_PADDING, 3);
		int height;
		pango_layout_set_spacing(layout, 3 * PANGO_SCALE);
		pango_layout_get_pixel_size(layout, NULL, &height);
		cairo_set_source_rgba(cairo, 1, 1, 1, part ? 0.78 : 1);
		cairo_move_to(cairo, NOTICE_PADDING, y);
		pango_cairo_show_layout(cairo, layout);
		g_object_unref(layout);
		y += height + (part ? NOTICE_PADDING : 8);
	}
	return y;
}

static void draw_notice(cairo_t *cairo, int width, int height, const void *notice) {
	bitmap_rounded_rectangle(cairo, (struct rect){0.5, 0.5, width - 1, height - 1}, 14);
	cairo_set_source_rgba(cairo, 0.14, 0.15, 0.19, 0.97);
	cairo_fill_preserve(cairo);
	cairo_set_source_rgba(cairo, 1, 0.55, 0.45, 0.6);
	cairo_set_line_width(cairo, 1);
	cairo_stroke(cairo);
	show_notice_text(cairo, width, notice);
}

static struct bitmap *create_notice(const struct frame *frame, const struct notice *notice) {
	int width = (int)fmin(NOTICE_WIDTH, frame->screen.width - 2 * NOTICE_MARGIN);
	cairo_surface_t *nowhere = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 1, 1);
	cairo_t *cairo = cairo_create(nowhere);
	int height = show_notice_text(cairo, width, notice);
	cairo_destroy(cairo);
	cairo_surface_destroy(nowhere);
	return bitmap_create(frame, width,
		(int)fmin(height, frame->screen.height - 2 * NOTICE_MARGIN), draw_notice, notice);
}

static void forget(struct bitmap **bitmap) {
	bitmap_destroy(*bitmap);
	*bitmap = NULL;
}

static void add_notice(
	struct chrome *chrome, struct frame *frame, struct chrome_pictures *pictures) {
	if (pictures->notice_number != chrome->notice_number ||
		!bitmap_suits(pictures->notice, frame)) {
		forget(&pictures->notice);
		pictures->notice_number = chrome->notice_number;
	}
	if (chrome->notice_title && !pictures->notice) {
		pictures->notice = create_notice(
			frame, &(struct notice){chrome->notice_title, chrome->notice_body});
	}
	struct brush brush = frame_brush(frame);
	double from_edge = NOTICE_MARGIN + bitmap_height(pictures->notice) / 2.0;
	bitmap_add(pictures->notice, frame, &brush, frame->screen.width / 2,
		chrome->hud ? frame->screen.height - from_edge : from_edge);
}

static void add_lock_note(struct frame *frame, struct chrome_pictures *pictures) {
	if (!bitmap_suits(pictures->lock_note, frame)) {
		forget(&pictures->lock_note);
		pictures->lock_note = create_notice(frame,
			&(struct notice){"The screen stays locked",
				"The lock screen has stopped. Press the lock binding, Super+L by "
				"default, to start it again."});
	}
	struct brush brush = frame_brush(frame);
	bitmap_add(pictures->lock_note, frame, &brush, frame->screen.width / 2,
		frame->screen.height / 2);
}

static void add_bar(struct frame *frame, struct chrome_pictures *pictures) {
	struct box handle = gestures_bar_handle(
		(struct box){0, 0, (int)frame->screen.width, (int)frame->screen.height});
	if (!bitmap_suits(pictures->bar, frame)) {
		forget(&pictures->bar);
		pictures->bar =
			bitmap_create(frame, handle.width + 2, handle.height + 2, draw_bar, NULL);
	}
	struct brush brush = frame_brush(frame);
	bitmap_add(pictures->bar, frame, &brush, handle.x + handle.width / 2.0,
		handle.y + handle.height / 2.0);
}

static void add_back_arrow(
	struct frame *frame, struct chrome_pictures *pictures, const struct gestures *gestures) {
	double progress = gestures_back_progress(gestures);
	if (progress == 0) {
		return;
	}
	if (!bitmap_suits(pictures->arrow, frame)) {
		forget(&pictures->arrow);
		pictures->arrow = bitmap_create(frame, ARROW_SIZE, ARROW_SIZE, draw_arrow, NULL);
	}
	double inward = ARROW_SIZE * (progress * 1.25 - 0.5);
	bool from_left = gestures->start_x < frame->screen.width / 2;
	struct brush brush = frame_brush(frame);
	brush.alpha = progress == 1 ? 1 : 0.6;
	bitmap_add(pictures->arrow, frame, &brush,
		from_left ? inward : frame->screen.width - inward, gestures->start_y);
}

static void add_drag_surface(struct wlr_surface *surface, int x, int y, void *data) {
	struct frame *frame = data;
	struct brush brush = frame_brush(frame);
	const struct seat *seat = frame->render->server->seat;
	struct box place = output_layout_box(frame->output);
	brush.x = round(seat->drag_x) - place.x;
	brush.y = round(seat->drag_y) - place.y;
	struct piece piece;
	if (piece_from_surface(&piece, surface, x, y)) {
		frame_add_sprite(frame, SPRITE_PICTURE, &brush, 0);
		frame_add_piece(frame, &brush, &piece);
	}
}

void chrome_add(struct render *render, struct frame *frame, struct output *output) {
	struct chrome *chrome = render->chrome;
	const struct server *server = chrome->server;
	const struct core *core = server->core;
	struct chrome_pictures *pictures = &output->chrome;
	if (core->gestures.display == output->display->base.id) {
		add_back_arrow(frame, pictures, &core->gestures);
	}
	if (core->wm->locked) {
		if (session_lock_is_abandoned(server->lock) && !output->display->occluded) {
			add_lock_note(frame, pictures);
		}
		return;
	}
	/* Without the bar over it, a fullscreen app can be scanned out directly. */
	if (server->config->gestures.bar &&
		(!display_top_activity(output->display)->fullscreen ||
			core->recents.phase != RECENTS_IDLE)) {
		add_bar(frame, pictures);
	}
	const struct wlr_drag *drag = server->seat->wlr->drag;
	if (drag && drag->icon && drag->icon->surface->mapped) {
		wlr_surface_for_each_surface(drag->icon->surface, add_drag_surface, frame);
	}
	if (chrome->hud && output->display == core->wm->focused_display) {
		hud_add(frame, core, pictures);
	} else {
		forget(&pictures->hud);
	}
	add_notice(chrome, frame, pictures);
}

static int clear_notice(void *data) {
	struct chrome *chrome = data;
	free(chrome->notice_title);
	g_free(chrome->notice_body);
	chrome->notice_title = chrome->notice_body = NULL;
	chrome->notice_number++;
	outputs_damage_all(chrome->server->outputs);
	return 0;
}

void chrome_dismiss_notice(struct render *render) {
	clear_notice(render->chrome);
}

void chrome_notify(struct render *render, const char *title, const char *body) {
	struct chrome *chrome = render->chrome;
	clear_notice(chrome);
	chrome->notice_title = xstrdup(title);
	chrome->notice_body = g_strchomp(g_strndup(body, NOTICE_BODY_BYTES));
	wl_event_source_timer_update(chrome->notice_timer, NOTICE_MS);
}

bool chrome_toggle_hud(struct render *render) {
	outputs_damage_all(render->server->outputs);
	return render->chrome->hud = !render->chrome->hud;
}

static void handle_settled(void *owner, void *data) {
	struct chrome *chrome = owner;
	uint64_t history = chrome->server->core->runtime.history.total;
	if (chrome->hud && history != chrome->hud_history) {
		chrome->hud_history = history;
		outputs_damage_all(chrome->server->outputs);
	}
}

void chrome_pictures_finish(struct chrome_pictures *pictures) {
	forget(&pictures->bar);
	forget(&pictures->arrow);
	forget(&pictures->notice);
	forget(&pictures->hud);
	forget(&pictures->lock_note);
	free(pictures->hud_text);
	pictures->hud_text = NULL;
}

struct chrome *chrome_create(struct server *server) {
	struct chrome *chrome = xzalloc(sizeof(*chrome));
	chrome->server = server;
	chrome->notice_timer = wl_event_loop_add_timer(server->loop, clear_notice, chrome);
	hooks_add(&chrome->hooks, &server->events.settled, chrome, handle_settled);
	return chrome;
}

void chrome_destroy(struct chrome *chrome) {
	hooks_finish(&chrome->hooks);
	wl_event_source_remove(chrome->notice_timer);
	free(chrome->notice_title);
	g_free(chrome->notice_body);
	free(chrome);
}
