/* SPDX-License-Identifier: MIT */
#include "clients/home/catalog.h"

#include <glib.h>
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "icons/app_icons.h"

/* An installation writes many files; the icon often comes after the entry. */
enum {
	RELOAD_DELAY_MS = 300
};

static void watch_folder(const struct catalog *catalog, const char *folder) {
	uint32_t arrivals = IN_CREATE | IN_MOVED_TO;
	uint32_t changes = arrivals | IN_DELETE | IN_MOVED_FROM | IN_CLOSE_WRITE | IN_ATTRIB;
	if (inotify_add_watch(catalog->folders.fd, folder, changes) < 0) {
		char *parent = g_path_get_dirname(folder);
		inotify_add_watch(catalog->folders.fd, parent, arrivals | IN_MASK_ADD);
		g_free(parent);
	}
}

static void load(struct catalog *catalog) {
	catalog->entries = desktop_entries_load();
	catalog->apps = apps_load(catalog->entries);
	catalog->icons = app_icons_create();
	const char *folder;
	list_for_each (folder, &catalog->entries->folders) {
		watch_folder(catalog, folder);
	}
}

static void unload(struct catalog *catalog) {
	app_icons_destroy(catalog->icons);
	apps_finish(&catalog->apps);
	desktop_entries_destroy(catalog->entries);
}

static void reload(void *data) {
	struct catalog *catalog = data;
	unload(catalog);
	load(catalog);
	catalog->changed(catalog->data);
}

void catalog_check(struct catalog *catalog) {
	if (desktop_entries_are_stale(catalog->entries)) {
		loop_start_timer(catalog->loop, &catalog->reload, RELOAD_DELAY_MS);
	}
}

static void handle_folders(void *data) {
	struct catalog *catalog = data;
	_Alignas(struct inotify_event) char events[4096];
	ssize_t size = read(catalog->folders.fd, events, sizeof(events));
	for (ssize_t at = 0; at < size;) {
		const struct inotify_event *event = (const struct inotify_event *)(events + at);
		if (event->len > 0 && g_str_has_suffix(event->name, ".desktop")) {
			loop_start_timer(catalog->loop, &catalog->reload, RELOAD_DELAY_MS);
		}
		at += (ssize_t)(sizeof(*event) + event->len);
	}
	catalog_check(catalog);
}

void catalog_init(struct catalog *catalog, struct loop *loop, void (*changed)(void *), void *data) {
	*catalog = (struct catalog){
		.changed = changed,
		.data = data,
		.loop = loop,
		.folders = {inotify_init1(IN_CLOEXEC | IN_NONBLOCK), handle_folders, catalog},
		.reload = {.fire = reload, .data = catalog},
	};
	loop_add_watch(loop, &catalog->folders);
	load(catalog);
}

void catalog_finish(struct catalog *catalog) {
	loop_stop_timer(catalog->loop, &catalog->reload);
	loop_remove_watch(catalog->loop, &catalog->folders);
	close(catalog->folders.fd);
	unload(catalog);
}

struct app *catalog_find(const struct catalog *catalog, const char *app_id) {
	struct sfdo_desktop_entry *entry = desktop_entries_find(catalog->entries, app_id);
	struct app *app;
	list_for_each (app, &catalog->apps) {
		if (entry && strcmp(app->id, sfdo_desktop_entry_get_id(entry, NULL)) == 0) {
			return app;
		}
	}
	return NULL;
}
