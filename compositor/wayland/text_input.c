/* SPDX-License-Identifier: MIT */
#include "wayland/text_input.h"

#include <stdlib.h>
#include <wlr/types/wlr_compositor.h>

#include "input/seat.h"

struct field {
	struct text_inputs *inputs;
	struct wlr_text_input_v3 *wlr;
	struct hooks hooks;
};

static void set_active(struct text_inputs *inputs, struct wlr_text_input_v3 *active) {
	inputs->active = active;
	wl_signal_emit_mutable(&inputs->events.changed, NULL);
}

static void follow_focus(const struct field *field, struct wlr_surface *focus) {
	struct wlr_text_input_v3 *wlr = field->wlr;
	if (wlr->focused_surface && wlr->focused_surface != focus) {
		wlr_text_input_v3_send_leave(wlr);
	}
	if (focus && !wlr->focused_surface &&
		wl_resource_get_client(focus->resource) == wl_resource_get_client(wlr->resource)) {
		wlr_text_input_v3_send_enter(wlr, focus);
	}
}

static void handle_focus_change(void *owner, void *data) {
	struct text_inputs *inputs = owner;
	const struct wlr_seat_keyboard_focus_change_event *event = data;
	const struct field *field;
	list_for_each (field, &inputs->fields) {
		follow_focus(field, event->new_surface);
	}
	/* An app has to enable its field again after each enter. */
	set_active(inputs, NULL);
}

/* wlroots remembers `enabled` across a leave, so any commit can be the one that enables. */
static void handle_commit(void *owner, void *data) {
	const struct field *field = owner;
	struct text_inputs *inputs = field->inputs;
	struct wlr_text_input_v3 *wlr = field->wlr;
	bool enabled = wlr->current_enabled && wlr->focused_surface;
	if (inputs->active == wlr || (enabled && !inputs->active)) {
		set_active(inputs, enabled ? wlr : NULL);
	}
}

static void handle_destroy(void *owner, void *data) {
	struct field *field = owner;
	if (field->inputs->active == field->wlr) {
		set_active(field->inputs, NULL);
	}
	list_remove(&field->inputs->fields, field);
	hooks_finish(&field->hooks);
	free(field);
}

static void handle_new_field(void *owner, void *data) {
	struct text_inputs *inputs = owner;
	struct field *field = xzalloc(sizeof(*field));
	field->inputs = inputs;
	field->wlr = data;
	list_append(&inputs->fields, field);
	hooks_add(&field->hooks, &field->wlr->events.enable, field, handle_commit);
	hooks_add(&field->hooks, &field->wlr->events.commit, field, handle_commit);
	hooks_add(&field->hooks, &field->wlr->events.disable, field, handle_commit);
	hooks_add(&field->hooks, &field->wlr->events.destroy, field, handle_destroy);
	follow_focus(field, inputs->server->seat->wlr->keyboard_state.focused_surface);
}

static void destroy(void *part) {
	struct text_inputs *inputs = part;
	hooks_finish(&inputs->hooks);
	list_finish(&inputs->fields);
	free(inputs);
}

struct text_inputs *text_inputs_create(struct server *server) {
	struct text_inputs *inputs = xzalloc(sizeof(*inputs));
	inputs->server = server;
	wl_signal_init(&inputs->events.changed);
	hooks_add(&inputs->hooks,
		&wlr_text_input_manager_v3_create(server->display)->events.text_input, inputs,
		handle_new_field);
	hooks_add(&inputs->hooks, &server->seat->wlr->keyboard_state.events.focus_change, inputs,
		handle_focus_change);
	server_own(server, inputs, destroy);
	return inputs;
}
