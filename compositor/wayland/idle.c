/* SPDX-License-Identifier: MIT */
/* Idle notification. An inhibitor counts only while its window is on screen. */
#include <stdlib.h>
#include <wlr/types/wlr_idle_inhibit_v1.h>
#include <wlr/types/wlr_idle_notify_v1.h>

#include "input/seat.h"
#include "wayland/protocols.h"
#include "wayland/view.h"

struct idle {
	struct server *server;
	struct hooks hooks;
	struct wlr_idle_notifier_v1 *notifier;
	struct wlr_idle_inhibit_manager_v1 *inhibitors;
};

struct inhibitor {
	struct wlr_idle_inhibitor_v1 *wlr;
	struct idle *idle;
	struct hooks hooks;
};

static void update_without(struct idle *idle, const struct wlr_idle_inhibitor_v1 *leaving) {
	bool inhibited = false;
	const struct wlr_idle_inhibitor_v1 *inhibitor;
	wl_list_for_each (inhibitor, &idle->inhibitors->inhibitors, link) {
		const struct view *view =
			inhibitor != leaving ? view_of_surface(inhibitor->surface) : NULL;
		inhibited |= view && view_is_on_screen(view);
	}
	wlr_idle_notifier_v1_set_inhibited(idle->notifier, inhibited);
}

static void handle_settled(void *idle, void *data) {
	update_without(idle, NULL);
}

static void handle_inhibitor_destroy(void *owner, void *data) {
	struct inhibitor *inhibitor = owner;
	update_without(inhibitor->idle, inhibitor->wlr);
	hooks_finish(&inhibitor->hooks);
	free(inhibitor);
}

static void handle_new_inhibitor(void *idle, void *data) {
	struct inhibitor *inhibitor = xzalloc(sizeof(*inhibitor));
	inhibitor->idle = idle;
	inhibitor->wlr = data;
	hooks_add(&inhibitor->hooks, &inhibitor->wlr->events.destroy, inhibitor,
		handle_inhibitor_destroy);
	update_without(idle, NULL);
}

static void handle_activity(void *owner, void *data) {
	struct idle *idle = owner;
	wlr_idle_notifier_v1_notify_activity(idle->notifier, idle->server->seat->wlr);
}

static void destroy(void *part) {
	struct idle *idle = part;
	hooks_finish(&idle->hooks);
	free(idle);
}

void idle_create(struct server *server) {
	struct idle *idle = xzalloc(sizeof(*idle));
	idle->server = server;
	idle->notifier = wlr_idle_notifier_v1_create(server->display);
	idle->inhibitors = wlr_idle_inhibit_v1_create(server->display);
	hooks_add(
		&idle->hooks, &idle->inhibitors->events.new_inhibitor, idle, handle_new_inhibitor);
	hooks_add(&idle->hooks, &server->events.settled, idle, handle_settled);
	hooks_add(&idle->hooks, &server->seat->events.activity, idle, handle_activity);
	server_own(server, idle, destroy);
}
