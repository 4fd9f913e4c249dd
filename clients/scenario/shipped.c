/* SPDX-License-Identifier: MIT */
#include "clients/scenario/shipped.h"

#include <err.h>
#include <glib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"
#include "common/spelling.h"

#define EXTENSION ".scenario"

/* The build folder's link, then the prefix wherever it is now, then the prefix as configured. */
static char *find_folder(void) {
	static const char *const places[] = {
		"segue-scenarios", SEGUE_DATA_FROM_PROGRAMS "/scenarios"};
	char *program = g_file_read_link("/proc/self/exe", NULL);
	char *beside = program ? g_path_get_dirname(program) : NULL;
	char *folder = NULL;
	for (size_t i = 0; beside && !folder && i < LENGTH(places); i++) {
		folder = g_canonicalize_filename(places[i], beside);
		if (!g_file_test(folder, G_FILE_TEST_IS_DIR)) {
			g_clear_pointer(&folder, g_free);
		}
	}
	g_free(beside);
	g_free(program);
	return folder ? folder : g_strdup(SEGUE_DATA_DIR "/scenarios");
}

static int compare_names(const void *a, const void *b) {
	return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static GPtrArray *list_names(const char *folder) {
	GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
	GDir *files = g_dir_open(folder, 0, NULL);
	for (const char *file; files && (file = g_dir_read_name(files));) {
		if (g_str_has_suffix(file, EXTENSION)) {
			g_ptr_array_add(names, g_strndup(file, strlen(file) - strlen(EXTENSION)));
		}
	}
	g_clear_pointer(&files, g_dir_close);
	g_ptr_array_sort(names, compare_names);
	return names;
}

static char *no_such_scenario(const char *folder, const char *name) {
	GPtrArray *names = list_names(folder);
	const char *nearest = spelling_nearest(name, (const char *const *)names->pdata, names->len);
	char *error = nearest
		? xasprintf("%s: no such file or scenario; did you mean '%s'?", name, nearest)
		: xasprintf("%s: no such file, nor a scenario in %s", name, folder);
	g_ptr_array_unref(names);
	return error;
}

char *shipped_find(const char *name, char **error) {
	char *folder = find_folder();
	char *path = xasprintf(
		"%s/%s%s", folder, name, g_str_has_suffix(name, EXTENSION) ? "" : EXTENSION);
	if (!g_file_test(path, G_FILE_TEST_EXISTS)) {
		g_clear_pointer(&path, free);
		*error = no_such_scenario(folder, name);
	}
	g_free(folder);
	return path;
}

bool shipped_print(void) {
	char *folder = find_folder();
	GPtrArray *names = list_names(folder);
	bool found = names->len > 0;
	for (guint i = 0; i < names->len; i++) {
		puts(names->pdata[i]);
	}
	if (!found) {
		warnx("there is no scenario in %s", folder);
	}
	g_ptr_array_unref(names);
	g_free(folder);
	return found;
}
