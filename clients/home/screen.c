/* SPDX-License-Identifier: MIT */
#include "clients/home/screen.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "clients/home/input.h"
#include "clients/home/paint.h"
#include "clients/home/search.h"
#include "common/alloc.h"
#include "segue-home-v1-client-protocol.h"

enum {
	DEFAULT_WIDTH = 1024,
	DEFAULT_HEIGHT = 680
};

static void handle_focus(void *data, bool focused) {
	struct screen *screen = data;
	screen->focused = focused;
	screen_set_editing(screen, screen->editing && focused);
	if (focused) {
		list_remove(&screen->home->screens, screen);
		list_insert(&screen->home->screens, 0, screen);
		catalog_check(&screen->home->catalog);
	}
}

static const struct surface_listener surface_listener = {
	.focus = handle_focus,
	.key = input_handle_key,
	.contact = input_handle_contact,
	.scroll = input_handle_scroll,
};

struct screen *screen_create(struct home *home, const struct output *output) {
	struct screen *screen = xzalloc(sizeof(*screen));
	screen->home = home;
	screen->output = output;
	screen->drag.fling = (struct timer){.fire = input_continue_fling, .data = screen};
	wallpaper_init(&screen->wallpaper, &home->wallpaper, home->layer_shell, output);
	surface_init(&screen->surface, &home->client, output, &surface_listener, screen);
	toplevel_init(&screen->toplevel, &screen->surface, "segue-home", "Home");
	if (home->launcher) {
		segue_home_v1_set_home(
			home->launcher, screen->toplevel.xdg_toplevel, output->wl_output);
	}
	wl_surface_commit(screen->surface.wl_surface);
	screen_search(screen);
	return screen;
}

void screen_destroy(struct screen *screen) {
	loop_stop_timer(&screen->home->client.loop, &screen->drag.fling);
	toplevel_finish(&screen->toplevel);
	surface_finish(&screen->surface);
	wallpaper_finish(&screen->wallpaper);
	list_finish(&screen->results);
	free(screen);
}

static void damage_grid(struct screen *screen) {
	struct box grid = screen->layout.grid;
	grid.x -= SCROLLBAR_ROOM;
	grid.width += 2 * SCROLLBAR_ROOM;
	surface_damage(&screen->surface, grid);
}

bool screen_scroll_to(struct screen *screen, double scroll) {
	double allowed = CLAMP(scroll, 0, screen->layout.max_scroll);
	if ((int)allowed != (int)screen->scroll) {
		damage_grid(screen);
	}
	screen->scroll = allowed;
	return allowed == scroll;
}

static void lay_out(struct screen *screen, int width, int height) {
	screen->layout = layout_compute(width, height, (int)screen->results.count);
	screen_scroll_to(screen, screen->scroll);
}

void screen_search(struct screen *screen) {
	list_finish(&screen->results);
	screen->results = search_apps(&screen->home->catalog.apps, screen->query);
	screen->selected = screen->query[0] && screen->results.count > 0 ? 0 : NO_APP;
	screen->hovered = NO_APP;
	screen->pressed = NO_APP;
	lay_out(screen, screen->surface.width, screen->surface.height);
	surface_damage(&screen->surface, screen->layout.pill);
	damage_grid(screen);
}

void screen_set_query(struct screen *screen, const char *query) {
	if (strlen(query) > MAX_QUERY_BYTES) {
		return;
	}
	loop_stop_timer(&screen->home->client.loop, &screen->drag.fling);
	screen_scroll_to(screen, 0);
	if (*query || screen->query[0]) {
		g_strlcpy(screen->query, query, sizeof(screen->query));
		screen_search(screen);
	} else {
		screen_mark(screen, &screen->selected, NO_APP);
	}
}

void screen_set_editing(struct screen *screen, bool editing) {
	screen->editing = editing;
	screen->preedit[0] = '\0';
	surface_damage(&screen->surface, screen->layout.pill);
}

void screen_end_search(struct screen *screen) {
	screen_set_query(screen, "");
	if (screen->editing) {
		screen_set_editing(screen, false);
	}
}

static void damage_cell(struct screen *screen, int index) {
	if (index != NO_APP) {
		surface_damage(
			&screen->surface, layout_cell(&screen->layout, index, (int)screen->scroll));
	}
}

void screen_mark(struct screen *screen, int *mark, int index) {
	if (*mark != index) {
		damage_cell(screen, *mark);
		damage_cell(screen, index);
		*mark = index;
	}
}

struct box screen_icon_box(const struct screen *screen, const struct app *app) {
	int index = (int)list_index(&screen->results, app);
	return layout_visible_icon(&screen->layout, index, (int)screen->scroll);
}

void screen_update(struct screen *screen) {
	struct surface *surface = &screen->surface;
	const struct toplevel_state *state = &screen->toplevel.state;
	wallpaper_update(&screen->wallpaper);
	if (screen->dark_text != screen->wallpaper.light) {
		screen->dark_text = screen->wallpaper.light;
		surface_damage_all(surface);
	}
	/* Whoever comes back has forgotten what they had begun to type. */
	if (state->suspended && !screen->suspended && screen->query[0]) {
		screen_set_query(screen, "");
	}
	screen->suspended = state->suspended;

	bool can_draw =
		screen->toplevel.configure_count > 0 && !surface->frame && !state->suspended;
	if (screen->toplevel.owes_ack || (can_draw && surface_is_damaged(surface))) {
		int width = state->width > 0 ? state->width : DEFAULT_WIDTH;
		int height = state->height > 0 ? state->height : DEFAULT_HEIGHT;
		lay_out(screen, width, height);
		toplevel_ack(&screen->toplevel);
		surface_request_frame(surface);
		surface_draw(surface, width, height, paint_screen);
	}
}
