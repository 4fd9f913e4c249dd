/* SPDX-License-Identifier: MIT */
/* The apps that the home screen offers, made from the desktop entries that may be shown. */
#pragma once

#include "icons/desktop_entries.h"

struct app {
	char *id;
	char *name;
	char **arguments; /* ends in NULL, with the field codes expanded */
	char *directory; /* or NULL */
	bool terminal;

	/* Folded by search_fold(): the name, and the generic name, keywords and id. */
	char *folded_name;
	char *folded_details;
};

/* Returns a list of struct app, sorted by name. */
struct list apps_load(const struct desktop_entries *entries);
void apps_finish(struct list *apps);
