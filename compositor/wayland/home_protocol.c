/* SPDX-License-Identifier: MIT */
#include "wayland/home_protocol.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "output/outputs.h"
#include "segue-home-v1-protocol.h"
#include "server/launch.h"
#include "server/limits.h"
#include "server/loop.h"
#include "wayland/xdg_toplevel.h"
#include "wm/navigation.h"
#include "wm/task.h"

#define ALL_FLAGS 3

struct home_protocol {
	struct recents_launcher launcher;
	struct server *server;
	struct list resources; /* the last is the launcher */
};

static void send_ending(
	struct recents_launcher *launcher, uint32_t serial, bool to_home, const char *app_id) {
	struct home_protocol *home = (struct home_protocol *)launcher;
	segue_home_v1_send_recents_ending(list_last(&home->resources), serial,
		to_home ? SEGUE_HOME_V1_DESTINATION_HOME : SEGUE_HOME_V1_DESTINATION_APP, app_id);
}

void home_protocol_send_reset(struct home_protocol *home) {
	if (home->resources.count > 0) {
		segue_home_v1_send_reset(list_last(&home->resources));
	}
}

/* From the home surface's coordinates to the display's. Returns false after posting an error. */
static bool convert_icon(struct wl_resource *resource, struct box *icon) {
	struct home_protocol *home = wl_resource_get_user_data(resource);
	if (icon->width < 0 || icon->height < 0 || icon->width > MAX_WINDOW_SIZE ||
		icon->height > MAX_WINDOW_SIZE || llabs(icon->x) > MAX_WINDOW_SIZE ||
		llabs(icon->y) > MAX_WINDOW_SIZE) {
		wl_resource_post_error(resource, SEGUE_HOME_V1_ERROR_INVALID_RECTANGLE,
			"the rectangle has a negative size, or lies beyond %d pixels",
			MAX_WINDOW_SIZE);
		return false;
	}
	struct box bounds = home->server->core->wm->focused_display->home->base.bounds;
	icon->x += bounds.x;
	icon->y += bounds.y;
	return true;
}

static void handle_destroy_request(struct wl_client *client, struct wl_resource *resource) {
	wl_resource_destroy(resource);
}

static void handle_set_home(struct wl_client *client, struct wl_resource *resource,
	struct wl_resource *toplevel_resource, struct wl_resource *output_resource) {
	struct toplevel *toplevel = toplevel_from_resource(toplevel_resource);
	struct wlr_output *wlr_output = wlr_output_from_resource(output_resource);
	const struct output *output = wlr_output ? wlr_output->data : NULL;
	if (toplevel && toplevel->xdg->base->initialized) {
		wl_resource_post_error(resource, SEGUE_HOME_V1_ERROR_ALREADY_CONSTRUCTED,
			"the toplevel was already committed");
	} else if (toplevel) {
		toplevel->is_home = true;
		toplevel->home_display = output && output->display ? output->display->base.id : 0;
	}
}

static char **build_command(
	const struct config *config, const struct wl_array *command, bool in_terminal) {
	GStrvBuilder *builder = g_strv_builder_new();
	if (in_terminal && config->general.terminal.argv) {
		g_strv_builder_addv(builder, (const char **)config->general.terminal.argv);
		g_strv_builder_add(builder, "-e");
	}
	const char *words = command->data;
	for (size_t at = 0; at < command->size; at += strlen(words + at) + 1) {
		g_strv_builder_add(builder, words + at);
	}
	char **argv = g_strv_builder_end(builder);
	g_strv_builder_unref(builder);
	return argv;
}

static void handle_launch(struct wl_client *client, struct wl_resource *resource,
	const char *app_id, const char *name, struct wl_array *command, const char *directory,
	uint32_t flags, int32_t x, int32_t y, int32_t width, int32_t height) {
	struct server *server =
		((struct home_protocol *)wl_resource_get_user_data(resource))->server;
	struct box icon = {x, y, width, height};
	if (command->size < 2 || ((const char *)command->data)[command->size - 1] != '\0') {
		wl_resource_post_error(resource, SEGUE_HOME_V1_ERROR_INVALID_COMMAND,
			"the command is empty or does not end in a NUL");
		return;
	}
	if (flags & ~ALL_FLAGS) {
		wl_resource_post_error(
			resource, SEGUE_HOME_V1_ERROR_INVALID_FLAGS, "unknown flags %#x", flags);
		return;
	}
	if (!convert_icon(resource, &icon)) {
		return;
	}
	struct task *running = flags & SEGUE_HOME_V1_LAUNCH_FLAGS_NEW_INSTANCE
		? NULL
		: task_find_by_app_id(server->core->wm, app_id);
	if (running && !running->home) {
		running->icon = display_of(&running->base) == server->core->wm->focused_display
			? icon
			: running->icon;
		navigation_move_to_front(&running->base);
		server_settle(server);
		return;
	}
	char **argv =
		build_command(server->config, command, flags & SEGUE_HOME_V1_LAUNCH_FLAGS_TERMINAL);
	launch_start_quietly(server,
		&(struct launch_request){
			.process = {.argv = argv,
				.directory = directory && directory[0] ? directory : NULL},
			.app_id = app_id,
			.name = name,
			.icon = icon,
		});
	g_strfreev(argv);
}

static void handle_finish_recents(struct wl_client *client, struct wl_resource *resource,
	uint32_t serial, int32_t x, int32_t y, int32_t width, int32_t height) {
	struct home_protocol *home = wl_resource_get_user_data(resource);
	struct box icon = {x, y, width, height};
	if (convert_icon(resource, &icon) && resource == list_last(&home->resources)) {
		recents_take_last_word(&home->server->core->recents, serial, icon);
		server_settle(home->server);
	}
}

static const struct segue_home_v1_interface home_impl = {
	handle_destroy_request, handle_set_home, handle_launch, handle_finish_recents};

/* A question that was put to the old launcher is not one for the new. */
static void change_launcher(struct home_protocol *home) {
	struct recents *recents = &home->server->core->recents;
	recents_set_launcher(recents, NULL);
	recents_set_launcher(recents, home->resources.count > 0 ? &home->launcher : NULL);
	server_settle(home->server);
}

static void destroy_resource(struct wl_resource *resource) {
	struct home_protocol *home = wl_resource_get_user_data(resource);
	bool was_launcher = resource == list_last(&home->resources);
	list_remove(&home->resources, resource);
	if (was_launcher) {
		change_launcher(home);
	}
}

static void bind_home(struct wl_client *client, void *data, uint32_t version, uint32_t id) {
	struct home_protocol *home = data;
	struct wl_resource *resource =
		wl_resource_create(client, &segue_home_v1_interface, (int)version, id);
	if (!resource) {
		wl_client_post_no_memory(client);
		return;
	}
	wl_resource_set_implementation(resource, &home_impl, home, destroy_resource);
	list_append(&home->resources, resource);
	change_launcher(home);
}

static void destroy(void *part) {
	struct home_protocol *home = part;
	list_finish(&home->resources);
	free(home);
}

struct home_protocol *home_protocol_create(struct server *server) {
	struct home_protocol *home = xzalloc(sizeof(*home));
	home->launcher.ending = send_ending;
	home->server = server;
	wl_global_create(server->display, &segue_home_v1_interface, 1, home, bind_home);
	server_own(server, home, destroy);
	return home;
}
