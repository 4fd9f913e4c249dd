/* SPDX-License-Identifier: MIT */
#include "output/outputs.h"

#include <stdlib.h>
#include <string.h>
#include <wlr/backend.h>
#include <wlr/types/wlr_xdg_output_v1.h>

#include "output/console.h"
#include "output/settings.h"
#include "server/loop.h"

struct output *outputs_find_by_display(
	const struct outputs *outputs, const struct display *display) {
	struct output *output;
	list_for_each (output, &outputs->all) {
		if (output->display == display) {
			break;
		}
	}
	return output;
}

struct output *outputs_find_by_name(const struct outputs *outputs, const char *name) {
	struct output *output;
	list_for_each (output, &outputs->all) {
		if (strcmp(output->wlr->name, name) == 0) {
			break;
		}
	}
	return output;
}

struct output *outputs_at(const struct outputs *outputs, double x, double y) {
	const struct wlr_output *wlr = wlr_output_layout_output_at(outputs->layout, x, y);
	struct output *output = wlr ? wlr->data : NULL;
	return output && output->display ? output : NULL;
}

void outputs_damage_all(struct outputs *outputs) {
	struct output *output;
	list_for_each (output, &outputs->all) {
		output_damage(output);
	}
}

void outputs_ensure_display(struct outputs *outputs) {
	struct wm *wm = outputs->server->core->wm;
	if (!wm->focused_display) {
		list_append(&outputs->parked, display_create(wm, "none", 1280, 720));
	}
}

void outputs_reap_displays(struct outputs *outputs) {
	struct server *server = outputs->server;
	/* Outputs that go while another console is shown may all come back. */
	if (outputs->parked.count == 0 || console_is_away(server)) {
		return;
	}
	struct display *display;
	list_for_each_reverse (display, &outputs->parked) {
		if (display_remove(display)) {
			list_remove(&outputs->parked, display);
			server_settle(server);
		}
	}
}

static void handle_new_output(void *owner, void *data) {
	struct output *output = output_create(owner, data);
	if (output) {
		output_apply_initial_settings(output);
	}
}

static void handle_settled(void *owner, void *data) {
	struct outputs *outputs = owner;
	uint64_t writes = outputs->server->core->runtime.layer_writes;
	if (writes != outputs->seen_layer_writes) {
		outputs->seen_layer_writes = writes;
		outputs_damage_all(outputs);
	}
}

static void handle_reload(void *owner, void *old_config) {
	struct outputs *outputs = owner;
	struct output *output;
	list_for_each (output, &outputs->all) {
		output_apply_changed_settings(output, old_config);
		output_damage(output);
	}
}

static void handle_layout_change(void *owner, void *data) {
	struct outputs *outputs = owner;
	wl_signal_emit_mutable(&outputs->events.changed, NULL);
}

static void destroy(void *part) {
	struct outputs *outputs = part;
	hooks_finish(&outputs->hooks);
	list_finish(&outputs->all);
	list_finish(&outputs->parked);
	free(outputs);
}

static void handle_backend_destroy(void *owner, void *data) {
	hooks_finish(&((struct outputs *)owner)->hooks);
}

struct outputs *outputs_create(struct server *server) {
	struct outputs *outputs = xzalloc(sizeof(*outputs));
	outputs->server = server;
	outputs->layout = wlr_output_layout_create(server->display);
	wlr_xdg_output_manager_v1_create(server->display, outputs->layout);
	wl_signal_init(&outputs->events.changed);
	wl_signal_init(&outputs->events.display_resized);
	wl_signal_init(&outputs->events.presented);
	hooks_add(&outputs->hooks, &server->backend->events.new_output, outputs, handle_new_output);
	hooks_add(
		&outputs->hooks, &server->backend->events.destroy, outputs, handle_backend_destroy);
	hooks_add(&outputs->hooks, &outputs->layout->events.change, outputs, handle_layout_change);
	hooks_add(&outputs->hooks, &server->events.settled, outputs, handle_settled);
	hooks_add(&outputs->hooks, &server->events.reload, outputs, handle_reload);
	console_watch(outputs);
	server_own(server, outputs, destroy);
	return outputs;
}
