/* SPDX-License-Identifier: MIT */
#include "wayland/clients.h"

#include <stdlib.h>
#include <string.h>
#include <wlr/types/wlr_security_context_v1.h>

#include "segue-home-v1-protocol.h"
#include "server/limits.h"

struct clients {
	struct server *server;
	struct wlr_security_context_manager_v1 *sandboxes;
	struct wl_listener client_created;
};

struct client_state {
	struct wl_listener destroy;
	uint32_t trust;
	pid_t pid;
	int used[QUOTA_COUNT];
};

static void handle_client_destroy(struct wl_listener *listener, void *data) {
	struct client_state *state = wl_container_of(listener, state, destroy);
	wl_list_remove(&listener->link);
	free(state);
}

/* NULL while the client is being destroyed. */
static struct client_state *state_of(struct wl_client *client) {
	struct wl_listener *listener =
		wl_client_get_destroy_listener(client, handle_client_destroy);
	return listener ? CONTAINER_OF(listener, struct client_state, destroy) : NULL;
}

static void handle_client_created(struct wl_listener *listener, void *data) {
	struct client_state *state = xzalloc(sizeof(*state));
	wl_client_get_credentials(data, &state->pid, NULL, NULL);
	state->destroy.notify = handle_client_destroy;
	wl_client_add_destroy_listener(data, &state->destroy);
}

bool clients_connect(struct clients *clients, int socket, uint32_t trust, pid_t pid) {
	struct wl_client *client = wl_client_create(clients->server->display, socket);
	if (client) {
		state_of(client)->trust = trust;
		state_of(client)->pid = pid;
	}
	return client != NULL;
}

void clients_grant(struct wl_client *client, uint32_t trust) {
	state_of(client)->trust |= trust;
}

uint32_t clients_trust(struct wl_client *client) {
	const struct client_state *state = state_of(client);
	return state ? state->trust : 0;
}

pid_t clients_pid(struct wl_client *client) {
	const struct client_state *state = state_of(client);
	return state ? state->pid : 0;
}

bool clients_take(struct wl_client *client, enum quota quota) {
	static const struct {
		const char *name;
		int limit;
	} quotas[QUOTA_COUNT] = {
		[QUOTA_WINDOWS] = {"windows", MAX_WINDOWS_PER_CLIENT},
		[QUOTA_SURFACES] = {"surfaces", MAX_SURFACES_PER_CLIENT},
		[QUOTA_ACTIVITIES] = {"activities", MAX_WINDOWS_PER_CLIENT},
	};
	struct client_state *state = state_of(client);
	if (state && ++state->used[quota] > quotas[quota].limit) {
		if (quota != QUOTA_ACTIVITIES) { /* that protocol has an error of its own */
			wl_client_post_implementation_error(client,
				"a client may have at most %d %s", quotas[quota].limit,
				quotas[quota].name);
		}
		return false;
	}
	return true;
}

void clients_give_back(struct wl_client *client, enum quota quota) {
	struct client_state *state = state_of(client);
	if (state) {
		state->used[quota]--;
	}
}

/* A list of what is allowed, so that a global added later is hidden until someone decides. */
static bool is_safe_in_sandbox(const char *interface) {
	static const char *const safe[] = {
		"segue_activity_manager_v1",
		"wl_compositor",
		"wl_data_device_manager",
		"wl_drm",
		"wl_output",
		"wl_seat",
		"wl_shm",
		"wl_subcompositor",
		"wp_cursor_shape_manager_v1",
		"wp_fractional_scale_manager_v1",
		"wp_presentation",
		"wp_single_pixel_buffer_manager_v1",
		"wp_viewporter",
		"xdg_activation_v1",
		"xdg_wm_base",
		"zwp_idle_inhibit_manager_v1",
		"zwp_linux_dmabuf_v1",
		"zwp_pointer_constraints_v1",
		"zwp_pointer_gestures_v1",
		"zwp_primary_selection_device_manager_v1",
		"zwp_relative_pointer_manager_v1",
		"zwp_text_input_manager_v3",
		"zxdg_decoration_manager_v1",
		"zxdg_exporter_v1",
		"zxdg_exporter_v2",
		"zxdg_importer_v1",
		"zxdg_importer_v2",
		"zxdg_output_manager_v1",
	};
	for (size_t i = 0; i < LENGTH(safe); i++) {
		if (strcmp(interface, safe[i]) == 0) {
			return true;
		}
	}
	return false;
}

static bool filter_global(
	const struct wl_client *client, const struct wl_global *global, void *data) {
	struct clients *clients = data;
	const struct wl_interface *interface = wl_global_get_interface(global);
	if (interface == &segue_home_v1_interface) {
		return clients_trust((struct wl_client *)client) & TRUST_LAUNCHER;
	}
	if (strcmp(interface->name, "xwayland_shell_v1") == 0) {
		return clients_trust((struct wl_client *)client) & TRUST_XWAYLAND;
	}
	return !wlr_security_context_manager_v1_lookup_client(clients->sandboxes, client) ||
		is_safe_in_sandbox(interface->name);
}

static void destroy(void *part) {
	struct clients *clients = part;
	wl_display_set_global_filter(clients->server->display, NULL, NULL);
	wl_list_remove(&clients->client_created.link);
	free(clients);
}

struct clients *clients_create(struct server *server) {
	struct clients *clients = xzalloc(sizeof(*clients));
	clients->server = server;
	clients->sandboxes = wlr_security_context_manager_v1_create(server->display);
	clients->client_created.notify = handle_client_created;
	wl_display_add_client_created_listener(server->display, &clients->client_created);
	wl_display_set_global_filter(server->display, filter_global, clients);
	server_own(server, clients, destroy);
	return clients;
}
