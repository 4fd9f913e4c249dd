/* SPDX-License-Identifier: MIT */
#include "data_home.h"

#include <ftw.h>
#include <glib.h>
#include <stdbool.h>
#include <stdio.h>

int data_home_set_up(void **state) {
	char *folder = g_dir_make_tmp("segue-test-XXXXXX", NULL);
	if (!folder) {
		return -1;
	}
	char *system = g_build_filename(folder, "system", NULL);
	g_setenv("HOME", folder, true);
	g_setenv("XDG_CONFIG_HOME", folder, true);
	g_setenv("XDG_DATA_HOME", folder, true);
	g_setenv("XDG_DATA_DIRS", system, true);
	g_setenv("XDG_CURRENT_DESKTOP", "Segue:wlroots", true);
	g_setenv("LC_ALL", "C", true);
	g_free(system);
	*state = folder;
	return 0;
}

static int remove_file(const char *path, const struct stat *status, int type, struct FTW *walk) {
	return remove(path);
}

int data_home_tear_down(void **state) {
	int result = nftw(*state, remove_file, 8, FTW_DEPTH | FTW_PHYS);
	g_free(*state);
	return result;
}

void data_home_write(const char *folder, const char *relative_path, const char *content) {
	char *path = g_build_filename(folder, relative_path, NULL);
	char *parent = g_path_get_dirname(path);
	g_mkdir_with_parents(parent, 0700);
	if (!g_file_set_contents_full(path, content, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL)) {
		g_error("cannot write %s", path);
	}
	g_free(parent);
	g_free(path);
}

void data_home_add_app(const char *folder, const char *id, const char *lines) {
	char *path = g_strdup_printf("applications/%s.desktop", id);
	char *content = g_strdup_printf("[Desktop Entry]\nType=Application\n%s\n", lines);
	data_home_write(folder, path, content);
	g_free(content);
	g_free(path);
}
