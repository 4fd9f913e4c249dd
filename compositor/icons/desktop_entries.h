/* SPDX-License-Identifier: MIT */
/* The installed desktop entries, in the user's language, and which of them an app id means. */
#pragma once

#include <sfdo-desktop.h>
#include <stdbool.h>

#include "common/list.h"

struct desktop_entries {
	struct list applications; /* struct sfdo_desktop_entry, NoDisplay ones too */
	struct list folders; /* char, the paths searched, whether they exist or not */

	struct list programs; /* char, the Exec basename of each application */
	struct sfdo_desktop_ctx *context;
	struct sfdo_desktop_db *database;
	unsigned long long stamp;
};

struct desktop_entries *desktop_entries_load(void);
void desktop_entries_destroy(struct desktop_entries *entries);

/* Whether a file has come to or gone from one of the folders since loading. */
bool desktop_entries_are_stale(const struct desktop_entries *entries);

/*
 * Tries the exact id, and then, ignoring case: the id, StartupWMClass, the last component of a
 * dotted id, and the program's name. Returns NULL if nothing fits.
 */
struct sfdo_desktop_entry *desktop_entries_find(
	const struct desktop_entries *entries, const char *app_id);
