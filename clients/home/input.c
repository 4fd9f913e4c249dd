/* SPDX-License-Identifier: MIT */
#include "clients/home/input.h"

#include <glib.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "clients/home/launch.h"
#include "clients/home/paint.h"
#include "clients/home/screen.h"
#include "common/alloc.h"

enum {
	DRAG_SLOP = 10,
	FLING_STEP_MS = 16,
	/* A finger that rests this long before it lifts has no speed left. */
	FLING_REST_MS = 80,
};

static const double fling_friction = 0.95;
static const double min_fling_speed = 0.05;

static void launch(struct screen *screen, int index, bool new_instance) {
	const struct app *app = index == NO_APP ? NULL : list_at(&screen->results, index);
	if (!app) {
		return;
	}
	screen_mark(screen, &screen->selected, NO_APP);
	/* The app opens from its icon in the plain grid, which stays, so it can close into it too.
	 */
	if (screen->query[0]) {
		screen_set_query(screen, "");
	}
	launch_app(screen->home, app, screen_icon_box(screen, app), new_instance);
}

static void select_app(struct screen *screen, int index) {
	if (screen->results.count > 0) {
		index = CLAMP(index, 0, (int)screen->results.count - 1);
		screen_mark(screen, &screen->selected, index);
		screen_mark(screen, &screen->hovered, NO_APP);
		screen_scroll_to(
			screen, layout_reveal(&screen->layout, index, (int)screen->scroll));
	}
}

/* Returns false for a key that does not move the selection. */
static bool navigate(struct screen *screen, const struct key *key) {
	const struct layout *layout = &screen->layout;
	int count = MAX(layout->count, 1);
	int columns = layout->columns;
	int page = columns * MAX(layout->grid.height / layout->cell_height, 1);
	int at = screen->selected;
	int to;
	switch (key->symbol) {
	case XKB_KEY_Left:
		to = at - 1;
		break;
	case XKB_KEY_Right:
		to = at + 1;
		break;
	case XKB_KEY_Up:
		to = at < columns ? at : at - columns;
		break;
	case XKB_KEY_Down:
		to = at / columns == (count - 1) / columns ? at : at + columns;
		break;
	case XKB_KEY_Page_Up:
		to = at - page;
		break;
	case XKB_KEY_Page_Down:
		to = at + page;
		break;
	case XKB_KEY_Tab:
	case XKB_KEY_ISO_Left_Tab:
		to = (at + (key->shift || key->symbol != XKB_KEY_Tab ? count - 1 : 1)) % count;
		break;
	case XKB_KEY_Home:
	case XKB_KEY_End:
		select_app(screen, key->symbol == XKB_KEY_Home ? 0 : count);
		return true;
	default:
		return false;
	}
	int first_in_view = (int)ceil(screen->scroll / layout->cell_height) * columns;
	select_app(screen, at == NO_APP ? first_in_view : to);
	return true;
}

static void erase(struct screen *screen, bool whole_word) {
	char *query = xstrdup(screen->query);
	char *end = whole_word ? strrchr(g_strchomp(query), ' ')
			       : g_utf8_find_prev_char(query, query + strlen(query));
	*(end ? end + whole_word : query) = '\0';
	screen_set_query(screen, query);
	free(query);
}

void input_add_text(struct screen *screen, const char *text) {
	text += screen->query[0] ? 0 : strspn(text, " ");
	if (*text) {
		char *query = xasprintf("%s%s", screen->query, text);
		screen_set_query(screen, query);
		free(query);
	}
}

void input_handle_key(void *data, const struct key *key) {
	struct screen *screen = data;
	if (navigate(screen, key)) {
		return;
	}
	if (key->symbol == XKB_KEY_Return || key->symbol == XKB_KEY_KP_Enter) {
		launch(screen, key->repeated ? NO_APP : screen->selected, key->shift);
	} else if (key->symbol == XKB_KEY_Escape) {
		screen_end_search(screen);
	} else if (key->ctrl && key->symbol == XKB_KEY_u) {
		screen_set_query(screen, "");
	} else if (key->symbol == XKB_KEY_BackSpace) {
		erase(screen, key->ctrl);
	} else {
		input_add_text(screen, key->text);
	}
}

void input_handle_scroll(void *data, double pixels_down) {
	struct screen *screen = data;
	screen_scroll_to(screen, screen->scroll + pixels_down * screen->layout.zoom);
}

void input_continue_fling(void *data) {
	struct screen *screen = data;
	struct drag *drag = &screen->drag;
	int64_t now = monotonic_ms();
	double elapsed = (double)(now - drag->last_ms);
	drag->last_ms = now;
	drag->speed *= pow(fling_friction, elapsed / FLING_STEP_MS);
	if (fabs(drag->speed) > min_fling_speed &&
		screen_scroll_to(screen, screen->scroll + drag->speed * elapsed)) {
		loop_start_timer(&screen->home->client.loop, &drag->fling, FLING_STEP_MS);
	}
}

static void press(struct screen *screen, const struct contact *contact, int index) {
	struct loop *loop = &screen->home->client.loop;
	struct drag *drag = &screen->drag;
	/* A press that catches a fling launches nothing. */
	drag->scrolling = loop_timer_is_running(loop, &drag->fling);
	loop_stop_timer(loop, &drag->fling);
	drag->down = true;
	drag->start_y = drag->last_y = contact->y;
	drag->last_ms = monotonic_ms();
	drag->speed = 0;
	screen_mark(screen, &screen->pressed, drag->scrolling ? NO_APP : index);
}

static void drag_to(struct screen *screen, double y) {
	struct drag *drag = &screen->drag;
	drag->scrolling |= fabs(y - drag->start_y) > DRAG_SLOP * screen->layout.zoom;
	if (!drag->scrolling) {
		return;
	}
	screen_mark(screen, &screen->pressed, NO_APP);
	int64_t now = monotonic_ms();
	double distance = drag->last_y - y;
	/* Events that were read together would seem infinitely fast. */
	double elapsed = fmax((double)(now - drag->last_ms), FLING_STEP_MS / 2.0);
	drag->speed = (drag->speed + distance / elapsed) / 2;
	drag->last_y = y;
	drag->last_ms = now;
	screen_scroll_to(screen, screen->scroll + distance);
}

static bool is_on_clear_button(const struct screen *screen, double x, double y) {
	return screen->query[0] && box_contains(paint_clear_button(&screen->layout), x, y);
}

static void release(struct screen *screen, const struct contact *contact, int index) {
	struct drag *drag = &screen->drag;
	if (drag->scrolling) {
		if (monotonic_ms() - drag->last_ms < FLING_REST_MS) {
			input_continue_fling(screen);
		}
	} else if (is_on_clear_button(screen, contact->x, contact->y)) {
		screen_set_query(screen, "");
	} else if (box_contains(screen->layout.pill, contact->x, contact->y)) {
		screen_set_editing(screen, true);
	} else if (index == screen->pressed) {
		launch(screen, index, false);
		screen_set_editing(screen, false);
	}
}

static enum cursor cursor_at(const struct screen *screen, const struct contact *contact) {
	if (screen->hovered != NO_APP || is_on_clear_button(screen, contact->x, contact->y)) {
		return CURSOR_HAND;
	}
	return box_contains(screen->layout.pill, contact->x, contact->y) ? CURSOR_TEXT
									 : CURSOR_ARROW;
}

void input_handle_contact(void *data, const struct contact *contact) {
	struct screen *screen = data;
	struct drag *drag = &screen->drag;
	int index = layout_index_at(&screen->layout, contact->x, contact->y, (int)screen->scroll);
	if (contact->phase == CONTACT_PRESS) {
		press(screen, contact, index);
	} else if (contact->phase == CONTACT_MOVE && drag->down) {
		drag_to(screen, contact->y);
	} else if (contact->phase == CONTACT_MOVE) {
		screen_mark(screen, &screen->hovered, contact->touch ? NO_APP : index);
		pointer_set_cursor(&screen->home->client.pointer, cursor_at(screen, contact));
	} else {
		if (contact->phase == CONTACT_RELEASE && drag->down) {
			release(screen, contact, index);
		}
		drag->down = false;
		screen_mark(screen, &screen->pressed, NO_APP);
		screen_mark(screen, &screen->hovered, NO_APP);
	}
}
