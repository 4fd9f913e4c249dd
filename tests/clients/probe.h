/* SPDX-License-Identifier: MIT */
/* The probe's state, and its table of named Wayland objects. */
#pragma once

#include <wayland-client.h>
#include <xkbcommon/xkbcommon.h>

#include "clients/common/channel.h"

struct object {
	struct probe *probe;
	char *name;
	const struct wl_interface *interface;
	void *proxy;
	struct window *window; /* NULL unless a window made it */
	uint32_t global; /* its name in the registry, if it was bound */
};

struct global {
	uint32_t name, version;
	char *interface;
};

struct probe {
	struct loop loop;
	struct channel channel;
	struct list objects, globals, windows;
	/* Frame callbacks are left out, since they never end. */
	unsigned event_count;
	unsigned outputs_seen, objects_received;
	uint32_t input_serial;
	struct xkb_context *xkb;
	struct xkb_state *keys;
	struct window *focus;
	/* The settings of the lock surfaces, from lock to unlock. */
	char **lock_settings;
	bool greeted;
};

/* Takes over the proxy and routes its events. The name is `name` followed by `suffix`. */
struct object *object_add(struct probe *probe, const char *name, const char *suffix,
	const struct wl_interface *interface, void *proxy);
struct object *object_find(const struct probe *probe, const char *name);
/* NULL if there is no such object. */
void *object_proxy(const struct probe *probe, const char *name);
/* Sends the object's destroy or release request, if it has one, and frees it. */
void object_destroy(struct object *object);
/* Frees it without telling the compositor. */
void object_forget(struct object *object);

/* Negative if the interface has no such request. */
int request_opcode(const struct wl_interface *interface, const char *request);

/* Functions that return `char *` return NULL or an error, which the caller frees. */
char *object_bind(struct probe *probe, const char *name, const char *interface, uint32_t version);
void globals_handle_event(struct probe *probe, const char *event, union wl_argument *arguments);

/* Reports an event and reacts to it. It is the dispatcher of every object. */
int events_dispatch(const void *unused, void *proxy, uint32_t opcode,
	const struct wl_message *message, union wl_argument *arguments);

/* Sends any request, with its arguments as words. */
char *request_send(struct object *object, const char *request, char **words);

/* `data` is the probe. */
void commands_run(void *data, char **words);

bool is(const char *word, const char *expected);
/* Turns each %XX into its byte, in place, and returns the length. */
size_t unescape(char *word);
