/* SPDX-License-Identifier: MIT */
/* The listeners of one object, added one by one and removed together. All zeroes is empty. */
#pragma once

#include <wayland-server-core.h>

#include "common/list.h"

struct hooks {
	struct list items;
};

/* The handler gets `owner` and the signal's data. It may finish the hooks. */
void hooks_add(struct hooks *hooks, struct wl_signal *signal, void *owner,
	void (*handler)(void *owner, void *data));
/* The same, but ahead of the listeners that the signal has already. */
void hooks_add_first(struct hooks *hooks, struct wl_signal *signal, void *owner,
	void (*handler)(void *owner, void *data));
void hooks_finish(struct hooks *hooks);
