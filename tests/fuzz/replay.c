/* SPDX-License-Identifier: MIT */
/* Runs every file of a folder through a fuzz target, so that findings stay as tests. */
#include <glib.h>
#include <stdbool.h>
#include <stdio.h>

#include "fuzz.h"

static bool replay(const char *path) {
	fprintf(stderr, "%s\n", path);
	char *contents;
	gsize size;
	if (!g_file_get_contents(path, &contents, &size, NULL)) {
		fprintf(stderr, "cannot read %s\n", path);
		return false;
	}
	/* With no NUL after it, reading past the end is caught as it is under libFuzzer. */
	uint8_t *exact = size ? g_memdup2(contents, size) : g_malloc0(1);
	LLVMFuzzerTestOneInput(exact, size);
	g_free(exact);
	g_free(contents);
	return true;
}

int main(int argc, char **argv) {
	if (argc != 2) {
		fprintf(stderr, "usage: %s FOLDER\n", argv[0]);
		return 2;
	}
	GDir *folder = g_dir_open(argv[1], 0, NULL);
	const char *name = folder ? g_dir_read_name(folder) : NULL;
	bool passed = name != NULL;
	if (!passed) {
		fprintf(stderr, "no inputs in %s\n", argv[1]);
	}
	for (; name; name = g_dir_read_name(folder)) {
		char *path = g_build_filename(argv[1], name, NULL);
		passed = replay(path) && passed;
		g_free(path);
	}
	g_clear_pointer(&folder, g_dir_close);
	return passed ? 0 : 1;
}
