/* SPDX-License-Identifier: MIT */
#include "clients/home/home.h"

#include <err.h>

#include "clients/home/screen.h"
#include "segue-home-v1-client-protocol.h"
#include "wlr-layer-shell-unstable-v1-client-protocol.h"

static void handle_recents_ending(void *data, struct segue_home_v1 *launcher, uint32_t serial,
	uint32_t destination, const char *app_id) {
	struct home *home = data;
	const struct screen *screen = list_at(&home->screens, 0);
	struct box icon = {0};
	if (screen) {
		icon = screen_icon_box(screen, catalog_find(&home->catalog, app_id));
	}
	segue_home_v1_finish_recents(launcher, serial, icon.x, icon.y, icon.width, icon.height);
	/* A watchdog is running, and there may be drawing to do before the loop flushes. */
	wl_display_flush(home->client.loop.display);
}

static void handle_reset(void *data, struct segue_home_v1 *launcher) {
	struct home *home = data;
	struct screen *screen;
	list_for_each (screen, &home->screens) {
		screen_end_search(screen);
	}
}

static const struct segue_home_v1_listener home_listener = {handle_recents_ending, handle_reset};

static void handle_output_added(void *data, struct output *output) {
	struct home *home = data;
	list_append(&home->screens, screen_create(home, output));
}

static void handle_output_removed(void *data, struct output *output) {
	struct home *home = data;
	struct screen *screen;
	list_for_each_reverse (screen, &home->screens) {
		if (screen->output == output) {
			list_remove(&home->screens, screen);
			text_entry_forget_screen(&home->text_entry, screen);
			screen_destroy(screen);
		}
	}
}

static void handle_apps_changed(void *data) {
	struct home *home = data;
	struct screen *screen;
	list_for_each (screen, &home->screens) {
		screen_search(screen);
	}
}

static void settle(void *data) {
	struct home *home = data;
	bool seen = false;
	struct screen *screen;
	list_for_each (screen, &home->screens) {
		seen |= !screen->toplevel.state.suspended;
		/* Segue closes a home only with its output. Elsewhere it is the user who asks. */
		if (screen->toplevel.asked_to_close && !home->launcher) {
			loop_stop(&home->client.loop);
		}
	}
	bool new_minute = clock_update(&home->clock, seen);
	list_for_each (screen, &home->screens) {
		if (new_minute) {
			surface_damage(&screen->surface, screen->layout.time);
			surface_damage(&screen->surface, screen->layout.date);
		}
		screen_update(screen);
	}
	text_entry_update(&home->text_entry);
}

bool home_init(struct home *home, const struct wallpaper_choice *wallpaper) {
	*home = (struct home){.wallpaper = *wallpaper};
	struct client *client = &home->client;
	if (!client_init(client)) {
		return false;
	}
	client->loop.settle = settle;
	client->loop.data = home;
	client->output_added = handle_output_added;
	client->output_removed = handle_output_removed;
	home->layer_shell = client_bind(client, &zwlr_layer_shell_v1_interface, 1);
	home->launcher = client_bind(client, &segue_home_v1_interface, 1);
	if (home->launcher) {
		segue_home_v1_add_listener(home->launcher, &home_listener, home);
	} else {
		warnx("not started by Segue as its launcher, so this is an ordinary window");
	}
	catalog_init(&home->catalog, &client->loop, handle_apps_changed, home);
	clock_init(&home->clock, &client->loop);
	text_entry_init(&home->text_entry, client);
	struct output *output;
	list_for_each (output, &client->outputs) {
		handle_output_added(home, output);
	}
	return true;
}

void home_finish(struct home *home) {
	struct screen *screen;
	list_for_each (screen, &home->screens) {
		screen_destroy(screen);
	}
	list_finish(&home->screens);
	text_entry_finish(&home->text_entry);
	clock_finish(&home->clock, &home->client.loop);
	catalog_finish(&home->catalog);
	forget_proxy(home->launcher);
	forget_proxy(home->layer_shell);
	client_finish(&home->client);
}
