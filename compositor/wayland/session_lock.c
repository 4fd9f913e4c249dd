/* SPDX-License-Identifier: MIT */
#include "wayland/session_lock.h"

#include <stdlib.h>
#include <wlr/types/wlr_session_lock_v1.h>

#include "input/seat.h"
#include "output/outputs.h"
#include "server/loop.h"
#include "wayland/surfaces.h"
#include "wayland/view.h"
#include "wm/keyguard.h"

struct session_lock {
	struct server *server;
	struct hooks hooks;
	struct wlr_session_lock_v1 *locker;
	struct hooks locker_hooks;
};

struct lock_surface {
	struct view view;
	struct wlr_session_lock_surface_v1 *wlr;
	struct output *output; /* NULL once that has lost its display */
	struct hooks hooks, output_hooks;
	int told_width, told_height;
	uint32_t serial;
};

static void tell_size(struct lock_surface *surface, int width, int height) {
	if (width != surface->told_width || height != surface->told_height) {
		surface->told_width = width;
		surface->told_height = height;
		surface->serial =
			wlr_session_lock_surface_v1_configure(surface->wlr, width, height);
	}
}

static void configure(struct view *view, const struct window_config *config, bool redraw) {
	tell_size((struct lock_surface *)view, config->width, config->height);
}

static const struct view_impl view_impl = {.configure = configure};

static void handle_surface_commit(void *owner, void *data) {
	struct lock_surface *surface = owner;
	struct view *view = &surface->view;
	struct token *token = surface->output ? keyguard_token(surface->output->display) : NULL;
	bool joins = token && view->surface->mapped && !view->window;
	if (joins) {
		view_join_token(view, &token->base, surface->told_width, surface->told_height);
	}
	view_commit(view,
		(struct wlr_box){0, 0, view->surface->current.width, view->surface->current.height},
		joins || surface->wlr->current.configure_serial == surface->serial);
}

static void handle_surface_unmap(void *owner, void *data) {
	struct view *view = owner;
	view_leave(view);
	server_settle(view->server);
}

static void handle_output_lost(void *owner, void *data) {
	struct lock_surface *surface = owner;
	surface->output = NULL;
	hooks_finish(&surface->output_hooks);
	handle_surface_unmap(surface, NULL);
}

static void handle_surface_destroy(void *owner, void *data) {
	struct lock_surface *surface = owner;
	hooks_finish(&surface->hooks);
	hooks_finish(&surface->output_hooks);
	view_finish(&surface->view);
	free(surface);
}

static void handle_new_surface(void *owner, void *data) {
	struct session_lock *lock = owner;
	struct wlr_session_lock_surface_v1 *wlr = data;
	struct output *output = wlr->output->data;
	if (!output || !output->display) {
		return;
	}
	struct lock_surface *surface = xzalloc(sizeof(*surface));
	view_init(&surface->view, lock->server, &view_impl, wlr->surface);
	surface->wlr = wlr;
	surface->output = output;
	hooks_add(&surface->hooks, &wlr->surface->events.commit, surface, handle_surface_commit);
	hooks_add(&surface->hooks, &wlr->surface->events.unmap, surface, handle_surface_unmap);
	hooks_add(&surface->hooks, &wlr->events.destroy, surface, handle_surface_destroy);
	hooks_add(
		&surface->output_hooks, &output->events.lost_display, surface, handle_output_lost);
	surfaces_prefer_output(wlr->surface, output);
	tell_size(surface, output->display->base.bounds.width, output->display->base.bounds.height);
}

/* The locker may now let the machine sleep, so no output may still be showing an app. */
static void confirm_if_covered(void *owner, void *data) {
	struct session_lock *lock = owner;
	if (!lock->locker || lock->locker->locked_sent) {
		return;
	}
	const struct output *output;
	list_for_each (output, &lock->server->outputs->all) {
		if (output->wlr->enabled && output->shows_unlocked) {
			return;
		}
	}
	wlr_session_lock_v1_send_locked(lock->locker);
}

static void handle_unlock(void *owner, void *data) {
	struct session_lock *lock = owner;
	seat_cancel_all(lock->server->seat);
	core_unlock(lock->server->core);
	server_settle(lock->server);
}

static void handle_locker_destroy(void *owner, void *data) {
	struct session_lock *lock = owner;
	hooks_finish(&lock->locker_hooks);
	lock->locker = NULL;
	outputs_damage_all(lock->server->outputs);
}

static void handle_new_lock(void *owner, void *data) {
	struct session_lock *lock = owner;
	struct server *server = lock->server;
	struct wlr_session_lock_v1 *locker = data;
	if (lock->locker) {
		wlr_session_lock_v1_destroy(locker);
		return;
	}
	lock->locker = locker;
	hooks_add(&lock->locker_hooks, &locker->events.new_surface, lock, handle_new_surface);
	hooks_add(&lock->locker_hooks, &locker->events.unlock, lock, handle_unlock);
	hooks_add(&lock->locker_hooks, &locker->events.destroy, lock, handle_locker_destroy);
	core_lock(server->core);
	seat_cancel_all(server->seat);
	server_settle(server);
	outputs_damage_all(server->outputs);
	confirm_if_covered(lock, NULL);
}

bool session_lock_is_abandoned(const struct session_lock *lock) {
	return lock->server->core->wm->locked && !lock->locker;
}

static void destroy(void *part) {
	struct session_lock *lock = part;
	hooks_finish(&lock->hooks);
	free(lock);
}

struct session_lock *session_lock_create(struct server *server) {
	struct session_lock *lock = xzalloc(sizeof(*lock));
	lock->server = server;
	struct wlr_session_lock_manager_v1 *manager =
		wlr_session_lock_manager_v1_create(server->display);
	hooks_add(&lock->hooks, &manager->events.new_lock, lock, handle_new_lock);
	hooks_add(&lock->hooks, &server->outputs->events.presented, lock, confirm_if_covered);
	hooks_add(&lock->hooks, &server->outputs->events.changed, lock, confirm_if_covered);
	server_own(server, lock, destroy);
	return lock;
}
