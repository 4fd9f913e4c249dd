/* SPDX-License-Identifier: MIT */
/* The installed apps and their icons, kept up to date as apps come and go. */
#pragma once

#include "clients/common/loop.h"
#include "clients/home/apps.h"

struct catalog {
	struct list apps; /* struct app */
	struct app_icons *icons;
	/* Every struct app has been replaced. */
	void (*changed)(void *data);
	void *data;

	struct loop *loop;
	struct desktop_entries *entries;
	struct watch folders;
	struct timer reload;
};

void catalog_init(struct catalog *catalog, struct loop *loop, void (*changed)(void *), void *data);
void catalog_finish(struct catalog *catalog);

/* Catches what inotify cannot: a folder that did not exist, or was swapped for another. */
void catalog_check(struct catalog *catalog);

/* The app that a window's app id belongs to, or NULL. */
struct app *catalog_find(const struct catalog *catalog, const char *app_id);
