/* SPDX-License-Identifier: MIT */
#include "render/gpu_reset.h"

#include <stdlib.h>
#include <wlr/render/allocator.h>
#include <wlr/util/log.h>

#include "output/outputs.h"
#include "paint/damage.h"
#include "paint/painter.h"
#include "render/render.h"
#include "render/scene.h"
#include "render/still.h"
#include "server/backend.h"
#include "server/loop.h"

struct gpu_reset {
	struct server *server;
	struct hooks hooks;
	struct wl_event_source *timer;
};

struct wlr_texture *gpu_reset_texture(struct wlr_buffer *buffer, struct wlr_renderer *renderer) {
	struct wlr_client_buffer *client = wlr_client_buffer_get(buffer);
	if (!client->texture && client->source) {
		client->texture = wlr_texture_from_buffer(renderer, client->source);
		/* So that wlroots forgets this texture too at the next reset. */
		wl_list_remove(&client->renderer_destroy.link);
		wl_signal_add(&renderer->events.destroy, &client->renderer_destroy);
	}
	return client->texture;
}

static void use_new_renderer(struct server *server) {
	wlr_compositor_set_renderer(server->compositor, server->renderer);
	painter_destroy(server->render->painter);
	server->render->painter = painter_create(server->renderer);
	for (enum animation_kind kind = 0; kind < ANIMATION_KIND_COUNT; kind++) {
		struct animation_style *style = &server->core->shell.styles[kind];
		style->uses_shader = style->uses_shader && render_load_shader(server->render, kind);
	}
	struct output *output;
	list_for_each (output, &server->outputs->all) {
		scene_clear(output->scene);
		damage_forget(output->damage);
		still_destroy(output->still);
		output->still = NULL;
		wlr_output_init_render(output->wlr, server->allocator, server->renderer);
		output_damage(output);
	}
}

/* The loss is reported in the middle of a frame, which must end before its renderer does. */
static void handle_lost(void *owner, void *data) {
	struct gpu_reset *reset = owner;
	hooks_finish(&reset->hooks);
	wl_event_source_timer_update(reset->timer, 1);
}

static int replace_renderer(void *data) {
	struct gpu_reset *reset = data;
	struct server *server = reset->server;
	struct wlr_renderer *lost_renderer = server->renderer;
	struct wlr_allocator *lost_allocator = server->allocator;
	wlr_log(WLR_ERROR, "the GPU was reset; starting a new renderer");
	if (!server->backend || !backend_create_renderer(server)) {
		if (server->renderer != lost_renderer) {
			wlr_renderer_destroy(server->renderer);
		}
		server->renderer = lost_renderer;
		server->allocator = lost_allocator;
		server_quit(server);
		return 0;
	}
	use_new_renderer(server);
	wlr_allocator_destroy(lost_allocator);
	wlr_renderer_destroy(lost_renderer);
	hooks_add(&reset->hooks, &server->renderer->events.lost, reset, handle_lost);
	wl_signal_emit_mutable(&server->events.new_renderer, NULL);
	return 0;
}

static void destroy(void *part) {
	struct gpu_reset *reset = part;
	hooks_finish(&reset->hooks);
	wl_event_source_remove(reset->timer);
	free(reset);
}

void gpu_reset_watch(struct server *server) {
	struct gpu_reset *reset = xzalloc(sizeof(*reset));
	reset->server = server;
	reset->timer = wl_event_loop_add_timer(server->loop, replace_renderer, reset);
	hooks_add(&reset->hooks, &server->renderer->events.lost, reset, handle_lost);
	server_own(server, reset, destroy);
}
