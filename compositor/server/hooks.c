/* SPDX-License-Identifier: MIT */
#include "server/hooks.h"

#include <stdlib.h>

#include "common/alloc.h"

struct hook {
	struct wl_listener listener;
	void *owner;
	void (*handler)(void *owner, void *data);
};

static void notify(struct wl_listener *listener, void *data) {
	struct hook *hook = wl_container_of(listener, hook, listener);
	hook->handler(hook->owner, data);
}

void hooks_add(struct hooks *hooks, struct wl_signal *signal, void *owner,
	void (*handler)(void *owner, void *data)) {
	struct hook *hook = xzalloc(sizeof(*hook));
	*hook = (struct hook){.listener.notify = notify, .owner = owner, .handler = handler};
	wl_signal_add(signal, &hook->listener);
	list_append(&hooks->items, hook);
}

void hooks_add_first(struct hooks *hooks, struct wl_signal *signal, void *owner,
	void (*handler)(void *owner, void *data)) {
	hooks_add(hooks, signal, owner, handler);
	struct hook *hook = list_last(&hooks->items);
	wl_list_remove(&hook->listener.link);
	wl_list_insert(&signal->listener_list, &hook->listener.link);
}

void hooks_finish(struct hooks *hooks) {
	struct hook *hook;
	list_for_each (hook, &hooks->items) {
		wl_list_remove(&hook->listener.link);
		free(hook);
	}
	list_finish(&hooks->items);
}
