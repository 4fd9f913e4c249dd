/* SPDX-License-Identifier: MIT */
#include "wayland/activity_protocol.h"

#include <stdlib.h>

#include "segue-activity-v1-protocol.h"
#include "server/limits.h"
#include "server/loop.h"
#include "wayland/clients.h"
#include "wayland/protocols.h"
#include "wayland/xdg_toplevel.h"
#include "wm/lifecycle.h"

#define ALL_FLAGS 15

struct explicit_activity {
	struct activity_client client;
	struct server *server;
	struct wl_resource *resource;
	struct toplevel *toplevel;
	struct activity *activity; /* from its start until it is removed */
	struct wl_listener source_destroy;
	struct explicit_activity *source;
	uint32_t placement, flags;
	bool handles_back, finished;

	/* Serials count from 1, so any up to `serial` is one that was sent. */
	uint32_t serial, resume_serial, pause_serial;
};

static void send_state(struct activity_client *client, enum activity_state state) {
	struct explicit_activity *self = (struct explicit_activity *)client;
	uint32_t wire = SEGUE_ACTIVITY_V1_STATE_STARTED;
	self->serial++;
	if (state == STATE_RESUMED) {
		wire = SEGUE_ACTIVITY_V1_STATE_RESUMED;
		self->resume_serial = self->serial;
	} else if (state == STATE_PAUSING) {
		wire = SEGUE_ACTIVITY_V1_STATE_PAUSED;
		self->pause_serial = self->serial;
	} else if (state == STATE_STOPPED) {
		wire = SEGUE_ACTIVITY_V1_STATE_STOPPED;
	}
	segue_activity_v1_send_state(self->resource, self->serial, wire);
}

static void send_back(struct activity_client *client) {
	segue_activity_v1_send_back(((struct explicit_activity *)client)->resource);
}

static void send_finished(struct activity_client *client) {
	struct explicit_activity *self = (struct explicit_activity *)client;
	self->activity = NULL;
	if (!self->finished) {
		self->finished = true;
		segue_activity_v1_send_finished(self->resource);
	}
}

void explicit_activity_fill_request(struct explicit_activity *self, struct start_request *request) {
	static const enum placement placements[] = {
		PLACE_NEW_TASK, PLACE_SAME_TASK, PLACE_NEW_FRAGMENT};
	request->client = &self->client;
	request->source = self->source ? self->source->activity : NULL;
	request->placement = request->source ? placements[self->placement] : PLACE_NEW_TASK;
	request->translucent = self->flags & SEGUE_ACTIVITY_MANAGER_V1_FLAGS_TRANSLUCENT;
	request->no_display = self->flags & SEGUE_ACTIVITY_MANAGER_V1_FLAGS_NO_DISPLAY;
	request->no_animation |= self->flags & SEGUE_ACTIVITY_MANAGER_V1_FLAGS_NO_ANIMATION;
	request->launch_behind = self->flags & SEGUE_ACTIVITY_MANAGER_V1_FLAGS_LAUNCH_BEHIND;
}

void explicit_activity_started(struct explicit_activity *self, struct activity *activity) {
	self->activity = activity;
	activity->handles_back = self->handles_back;
}

static void detach_toplevel(struct explicit_activity *self) {
	if (self->toplevel) {
		self->toplevel->explicit_activity = NULL;
		self->toplevel->was_explicit = true;
		self->toplevel = NULL;
	}
}

void explicit_activity_lose_toplevel(struct explicit_activity *self) {
	detach_toplevel(self);
	if (!self->activity) {
		send_finished(&self->client);
	}
}

static void handle_destroy_request(struct wl_client *client, struct wl_resource *resource) {
	wl_resource_destroy(resource);
}

static void handle_ack_state(
	struct wl_client *client, struct wl_resource *resource, uint32_t serial) {
	struct explicit_activity *self = wl_resource_get_user_data(resource);
	if (serial == 0 || serial > self->serial) {
		wl_resource_post_error(resource, SEGUE_ACTIVITY_V1_ERROR_INVALID_SERIAL,
			"no state event had the serial %u", serial);
	} else if (self->activity) {
		if (serial >= self->resume_serial) {
			lifecycle_acknowledge(self->activity, STATE_RESUMED);
		}
		if (serial >= self->pause_serial) {
			lifecycle_acknowledge(self->activity, STATE_PAUSING);
		}
		server_settle(self->server);
	}
}

static void handle_finish(struct wl_client *client, struct wl_resource *resource) {
	struct explicit_activity *self = wl_resource_get_user_data(resource);
	if (self->activity) {
		activity_finish(self->activity);
		server_settle(self->server);
	} else {
		explicit_activity_lose_toplevel(self);
	}
}

static void handle_set_handles_back(
	struct wl_client *client, struct wl_resource *resource, uint32_t handles) {
	struct explicit_activity *self = wl_resource_get_user_data(resource);
	self->handles_back = handles;
	if (self->activity) {
		self->activity->handles_back = handles;
	}
}

static const struct segue_activity_v1_interface activity_impl = {
	handle_destroy_request, handle_ack_state, handle_finish, handle_set_handles_back};

static void handle_source_destroy(struct wl_listener *listener, void *data) {
	struct explicit_activity *self = wl_container_of(listener, self, source_destroy);
	wl_list_remove(&listener->link);
	self->source = NULL;
}

static void destroy_activity(struct wl_resource *resource) {
	struct explicit_activity *self = wl_resource_get_user_data(resource);
	struct server *server = self->server;
	if (self->source) {
		wl_list_remove(&self->source_destroy.link);
	}
	if (self->activity) {
		activity_lose_client(self->activity);
	}
	detach_toplevel(self);
	clients_give_back(wl_resource_get_client(resource), QUOTA_ACTIVITIES);
	free(self);
	server_settle(server);
}

/* Returns false after posting an error. */
static bool validate(struct wl_resource *manager, struct wl_resource *toplevel_resource,
	bool has_source, uint32_t placement, uint32_t flags) {
	const struct toplevel *toplevel =
		toplevel_resource ? toplevel_from_resource(toplevel_resource) : NULL;
	bool new_task = placement == SEGUE_ACTIVITY_MANAGER_V1_PLACEMENT_NEW_TASK;
	if (placement > SEGUE_ACTIVITY_MANAGER_V1_PLACEMENT_NEW_FRAGMENT ||
		(!new_task && !has_source)) {
		wl_resource_post_error(manager, SEGUE_ACTIVITY_MANAGER_V1_ERROR_INVALID_PLACEMENT,
			"placement %u is unknown, or needs a source", placement);
	} else if ((flags & ~ALL_FLAGS) ||
		(!new_task && (flags & SEGUE_ACTIVITY_MANAGER_V1_FLAGS_LAUNCH_BEHIND))) {
		wl_resource_post_error(manager, SEGUE_ACTIVITY_MANAGER_V1_ERROR_INVALID_FLAGS,
			"flags %#x are unknown, or need a new task", flags);
	} else if ((toplevel != NULL) ==
		(bool)(flags & SEGUE_ACTIVITY_MANAGER_V1_FLAGS_NO_DISPLAY)) {
		wl_resource_post_error(manager, SEGUE_ACTIVITY_MANAGER_V1_ERROR_INVALID_TOPLEVEL,
			"an activity has either a toplevel or the no_display flag");
	} else if (toplevel &&
		(toplevel->xdg->base->initialized || toplevel->explicit_activity ||
			toplevel->was_explicit)) {
		wl_resource_post_error(manager, SEGUE_ACTIVITY_MANAGER_V1_ERROR_ALREADY_CONSTRUCTED,
			"the toplevel was already committed, or already is an activity");
	} else if (!clients_take(wl_resource_get_client(manager), QUOTA_ACTIVITIES)) {
		wl_resource_post_error(manager, SEGUE_ACTIVITY_MANAGER_V1_ERROR_TOO_MANY,
			"a client may have at most %d activities", MAX_WINDOWS_PER_CLIENT);
	} else {
		return true;
	}
	return false;
}

static void start_without_display(struct explicit_activity *self) {
	const struct activity *source = self->source ? self->source->activity : NULL;
	struct start_request request = {.app_id = source ? source->app_id : "", .title = ""};
	explicit_activity_fill_request(self, &request);
	explicit_activity_started(self, activity_start(self->server->core->wm, &request));
	server_settle(self->server);
}

static void handle_start_activity(struct wl_client *client, struct wl_resource *manager,
	uint32_t id, struct wl_resource *toplevel, struct wl_resource *source, uint32_t placement,
	uint32_t flags) {
	if (!validate(manager, toplevel, source != NULL, placement, flags)) {
		return;
	}
	struct wl_resource *resource = wl_resource_create(
		client, &segue_activity_v1_interface, wl_resource_get_version(manager), id);
	if (!resource) {
		wl_client_post_no_memory(client);
		return;
	}
	struct explicit_activity *self = xzalloc(sizeof(*self));
	*self = (struct explicit_activity){
		.client = {send_state, send_back, send_finished},
		.server = wl_resource_get_user_data(manager),
		.resource = resource,
		.toplevel = toplevel ? toplevel_from_resource(toplevel) : NULL,
		.source_destroy.notify = handle_source_destroy,
		.placement = placement,
		.flags = flags,
	};
	wl_resource_set_implementation(resource, &activity_impl, self, destroy_activity);
	if (source) {
		self->source = wl_resource_get_user_data(source);
		wl_resource_add_destroy_listener(source, &self->source_destroy);
	}
	if (self->toplevel) {
		self->toplevel->explicit_activity = self;
	} else {
		start_without_display(self);
	}
}

static const struct segue_activity_manager_v1_interface manager_impl = {
	handle_destroy_request, handle_start_activity};

static void bind_manager(struct wl_client *client, void *server, uint32_t version, uint32_t id) {
	struct wl_resource *resource =
		wl_resource_create(client, &segue_activity_manager_v1_interface, (int)version, id);
	if (resource) {
		wl_resource_set_implementation(resource, &manager_impl, server, NULL);
	} else {
		wl_client_post_no_memory(client);
	}
}

void activity_protocol_create(struct server *server) {
	wl_global_create(
		server->display, &segue_activity_manager_v1_interface, 1, server, bind_manager);
}
