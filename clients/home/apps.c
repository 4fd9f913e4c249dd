/* SPDX-License-Identifier: MIT */
#include "clients/home/apps.h"

#include <err.h>
#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "clients/home/search.h"
#include "common/text.h"

enum {
	MAX_NAME_BYTES = 200,
	/* A launch has to fit in one Wayland message of 4096 bytes. */
	MAX_LAUNCH_BYTES = 3900,
};

/* The first of the current desktops that the entry mentions decides. */
static bool suits_desktop(struct sfdo_desktop_entry *entry) {
	const char *current = getenv("XDG_CURRENT_DESKTOP");
	char **desktops = g_strsplit(current ? current : "", ":", -1);
	bool usual = sfdo_desktop_entry_show_in(entry, NULL, 0);
	bool shown = usual;
	for (char **desktop = desktops; *desktop && shown == usual; desktop++) {
		shown = sfdo_desktop_entry_show_in(entry, *desktop, SFDO_NT);
	}
	g_strfreev(desktops);
	return shown;
}

static bool is_installed(struct sfdo_desktop_entry *entry) {
	const char *program = sfdo_desktop_entry_get_try_exec(entry, NULL);
	if (!program || !*program) {
		return true;
	}
	char *path = g_find_program_in_path(program);
	bool found = path != NULL;
	g_free(path);
	return found;
}

static char **arguments_of(struct sfdo_desktop_entry *entry) {
	struct sfdo_desktop_exec *exec = sfdo_desktop_entry_get_exec(entry);
	struct sfdo_desktop_exec_command *command =
		exec ? sfdo_desktop_exec_format_list(exec, NULL, 0) : NULL;
	if (!command) {
		return NULL;
	}
	const char **arguments = sfdo_desktop_exec_command_get_args(command, NULL);
	char **copy = arguments[0] && *arguments[0] ? g_strdupv((char **)arguments) : NULL;
	sfdo_desktop_exec_command_destroy(command);
	return copy;
}

static char *fold_details(struct sfdo_desktop_entry *entry) {
	struct text details = {0};
	const char *generic_name = sfdo_desktop_entry_get_generic_name(entry, NULL);
	text_append(&details, "%s %s", generic_name ? generic_name : "",
		sfdo_desktop_entry_get_id(entry, NULL));
	size_t count = 0;
	const struct sfdo_string *keywords = sfdo_desktop_entry_get_keywords(entry, &count);
	for (size_t i = 0; i < count; i++) {
		text_append(&details, " %s", keywords[i].data);
	}
	char *folded = search_fold(details.data);
	free(details.data);
	return folded;
}

static size_t launch_bytes(const struct app *app) {
	size_t bytes =
		strlen(app->id) + strlen(app->name) + (app->directory ? strlen(app->directory) : 0);
	for (char **argument = app->arguments; *argument; argument++) {
		bytes += strlen(*argument) + 1;
	}
	return bytes;
}

static void destroy_app(struct app *app) {
	free(app->id);
	free(app->name);
	g_strfreev(app->arguments);
	free(app->directory);
	free(app->folded_name);
	free(app->folded_details);
	free(app);
}

static struct app *create_app(struct sfdo_desktop_entry *entry) {
	char **arguments = arguments_of(entry);
	if (!arguments) {
		return NULL;
	}
	const char *directory = sfdo_desktop_entry_get_path(entry, NULL);
	struct app *app = xzalloc(sizeof(*app));
	*app = (struct app){
		.id = xstrdup(sfdo_desktop_entry_get_id(entry, NULL)),
		.name = text_sanitize(sfdo_desktop_entry_get_name(entry, NULL), MAX_NAME_BYTES),
		.arguments = arguments,
		.directory = directory && *directory ? xstrdup(directory) : NULL,
		.terminal = sfdo_desktop_entry_get_terminal(entry),
		.folded_details = fold_details(entry),
	};
	app->folded_name = search_fold(app->name);
	if (launch_bytes(app) > MAX_LAUNCH_BYTES) {
		warnx("leaving out %s: its command is too long", app->name);
		destroy_app(app);
		return NULL;
	}
	return app;
}

static int compare_apps(const void *one, const void *other) {
	const struct app *first = *(const struct app *const *)one;
	const struct app *second = *(const struct app *const *)other;
	int order = g_utf8_collate(first->folded_name, second->folded_name);
	return order ? order : strcmp(first->id, second->id);
}

struct list apps_load(const struct desktop_entries *entries) {
	struct list apps = {0};
	struct sfdo_desktop_entry *entry;
	list_for_each (entry, &entries->applications) {
		if (sfdo_desktop_entry_get_no_display(entry) || !suits_desktop(entry) ||
			!is_installed(entry)) {
			continue;
		}
		struct app *app = create_app(entry);
		if (app) {
			list_append(&apps, app);
		}
	}
	if (apps.count > 0) {
		qsort(apps.items, apps.count, sizeof(*apps.items), compare_apps);
	}
	return apps;
}

void apps_finish(struct list *apps) {
	struct app *app;
	list_for_each (app, apps) {
		destroy_app(app);
	}
	list_finish(apps);
}
