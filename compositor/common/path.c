/* SPDX-License-Identifier: MIT */
#include "common/path.h"

#include <glib.h>
#include <stdlib.h>

#include "common/alloc.h"

char *path_expand_home(const char *path) {
	if (!g_str_has_prefix(path, "~/")) {
		return xstrdup(path);
	}
	/* GLib reads $HOME only once. */
	const char *home = getenv("HOME");
	return xasprintf("%s%s", home && *home ? home : g_get_home_dir(), path + 1);
}
