/* SPDX-License-Identifier: MIT */
#include "wayland/input_method.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>
#include <wlr/interfaces/wlr_keyboard.h>
#include <wlr/types/wlr_virtual_keyboard_v1.h>

#include "input/keyboards.h"
#include "text-input-unstable-v3-protocol.h"
#include "wayland/clients.h"
#include "wayland/view.h"
#include "wm/display.h"

static const struct wlr_text_input_v3_state password_field = {
	.content_type =
		{
			.hint = ZWP_TEXT_INPUT_V3_CONTENT_HINT_HIDDEN_TEXT |
				ZWP_TEXT_INPUT_V3_CONTENT_HINT_SENSITIVE_DATA,
			.purpose = ZWP_TEXT_INPUT_V3_CONTENT_PURPOSE_PASSWORD,
		},
};

static bool is_trusted(const struct wlr_input_method_v2 *wlr) {
	return clients_trust(wl_resource_get_client(wlr->resource)) & TRUST_KEYBOARD_OVER_LOCK;
}

bool input_method_is_locked_out(const struct input_method *method) {
	return method->server->core->wm->locked && !is_trusted(method->wlr);
}

static bool locker_has_keyboard(const struct server *server) {
	const struct view *view =
		view_of_surface(server->seat->wlr->keyboard_state.focused_surface);
	return server->core->wm->locked && view && view->window &&
		view->window->base.parent->priority == STRATUM_KEYGUARD;
}

/* The state of the field that it should serve, or NULL if it should rest. */
static const struct wlr_text_input_v3_state *due_state(const struct input_method *method) {
	if (input_method_is_locked_out(method)) {
		return NULL;
	}
	if (method->inputs->active) {
		return &method->inputs->active->current;
	}
	return locker_has_keyboard(method->server) ? &password_field : NULL;
}

static bool same_state(
	const struct wlr_text_input_v3_state *a, const struct wlr_text_input_v3_state *b) {
	return g_strcmp0(a->surrounding.text, b->surrounding.text) == 0 &&
		a->surrounding.cursor == b->surrounding.cursor &&
		a->surrounding.anchor == b->surrounding.anchor &&
		a->text_change_cause == b->text_change_cause &&
		a->content_type.hint == b->content_type.hint &&
		a->content_type.purpose == b->content_type.purpose;
}

static void tell_state(struct input_method *method, const struct wlr_text_input_v3_state *state) {
	struct wlr_input_method_v2 *wlr = method->wlr;
	g_free(method->told.surrounding.text);
	method->told = *state;
	method->told.surrounding.text = g_strdup(state->surrounding.text);
	if (state->features & WLR_TEXT_INPUT_V3_FEATURE_SURROUNDING_TEXT) {
		wlr_input_method_v2_send_surrounding_text(wlr, state->surrounding.text,
			state->surrounding.cursor, state->surrounding.anchor);
	}
	wlr_input_method_v2_send_text_change_cause(wlr, state->text_change_cause);
	wlr_input_method_v2_send_content_type(
		wlr, state->content_type.hint, state->content_type.purpose);
	wlr_input_method_v2_send_done(wlr);
}

/* wlroots drops text that crosses a `done` on the wire, so none is sent without news. */
static void update(void *owner, void *data) {
	struct input_method *method = owner;
	struct wlr_input_method_v2 *wlr = method->wlr;
	if (!wlr || method->server->stopping) {
		return;
	}
	const struct wlr_text_input_v3_state *state = due_state(method);
	struct wlr_text_input_v3 *field = state ? method->inputs->active : NULL;
	bool leaves = wlr->active && (!state || field != method->field);
	method->field = field;
	if (leaves) {
		wlr_input_method_v2_send_deactivate(wlr);
		wlr_input_method_v2_send_done(wlr);
	}
	if (state && !wlr->active) {
		wlr_input_method_v2_send_activate(wlr);
		tell_state(method, state);
	} else if (state && !same_state(state, &method->told)) {
		tell_state(method, state);
	}
}

static void handle_field_changed(void *owner, void *data) {
	struct input_method *method = owner;
	update(method, NULL);
	if (method->field && !method->server->settling) {
		wl_signal_emit_mutable(&method->events.field_moved, NULL);
	}
}

/* Lockers such as swaylock take only keys. A password field has no text to delete by the byte. */
static void type_for_locker(const struct input_method *method) {
	const struct wlr_input_method_v2_state *state = &method->wlr->current;
	struct keyboards *keyboards = method->server->seat->keyboards;
	if (state->delete.before_length > 0) {
		keyboards_type(keyboards, "\b");
	}
	if (state->commit_text) {
		keyboards_type(keyboards, state->commit_text);
	}
}

static void handle_commit(void *owner, void *data) {
	const struct input_method *method = owner;
	const struct wlr_input_method_v2_state *state = &method->wlr->current;
	struct wlr_text_input_v3 *field = method->field;
	if (!field) {
		if (method->wlr->active) {
			type_for_locker(method);
		}
		return;
	}
	seat_note_activity(method->server->seat);
	if (state->preedit.text) {
		wlr_text_input_v3_send_preedit_string(field, state->preedit.text,
			state->preedit.cursor_begin, state->preedit.cursor_end);
	}
	if (state->commit_text) {
		wlr_text_input_v3_send_commit_string(field, state->commit_text);
	}
	if (state->delete.before_length > 0 || state->delete.after_length > 0) {
		wlr_text_input_v3_send_delete_surrounding_text(
			field, state->delete.before_length, state->delete.after_length);
	}
	wlr_text_input_v3_send_done(field);
}

bool input_method_is_client(const struct input_method *method, const struct wl_client *client) {
	return method->wlr && wl_resource_get_client(method->wlr->resource) == client;
}

bool input_method_owns(const struct input_method *method, struct wlr_keyboard *keyboard) {
	const struct wlr_virtual_keyboard_v1 *virtual = wlr_input_device_get_virtual_keyboard(
		&keyboard->base);
	return virtual && input_method_is_client(method, wl_resource_get_client(virtual->resource));
}

/* A keyboard of its own, or the keymap of the keys that come back would go round for ever. */
static void adopt_keymap(struct input_method *method, struct xkb_keymap *keymap) {
	const struct config_keyboard *settings = &method->server->config->keyboard;
	if (keymap != method->grabbed.keymap) {
		wlr_keyboard_set_keymap(&method->grabbed, keymap);
	}
	wlr_keyboard_set_repeat_info(
		&method->grabbed, settings->repeat_rate, settings->repeat_delay);
	wlr_input_method_keyboard_grab_v2_set_keyboard(
		method->wlr->keyboard_grab, &method->grabbed);
}

bool input_method_grab_key(struct input_method *method, struct xkb_keymap *keymap,
	const struct wlr_keyboard_modifiers *modifiers,
	const struct wlr_keyboard_key_event *event) {
	struct wlr_input_method_keyboard_grab_v2 *grab =
		method->wlr ? method->wlr->keyboard_grab : NULL;
	/* Not even a trusted one: it could hand a password's keys back after the unlock. */
	if (!grab || method->server->core->wm->locked) {
		return false;
	}
	bool *pressed = event ? &method->pressed[event->keycode % GRAB_KEYCODES] : NULL;
	bool is_release = event && event->state == WL_KEYBOARD_KEY_STATE_RELEASED;
	if (is_release ? !*pressed : !method->field) {
		return false;
	}
	adopt_keymap(method, keymap);
	if (memcmp(modifiers, &method->grabbed.modifiers, sizeof(*modifiers)) != 0) {
		wlr_keyboard_notify_modifiers(&method->grabbed, modifiers->depressed,
			modifiers->latched, modifiers->locked, modifiers->group);
		wlr_input_method_keyboard_grab_v2_send_modifiers(grab, &method->grabbed.modifiers);
	}
	if (event) {
		*pressed = !is_release;
		wlr_input_method_keyboard_grab_v2_send_key(
			grab, event->time_msec, event->keycode, event->state);
	}
	return true;
}

static void handle_grab(void *owner, void *data) {
	struct input_method *method = owner;
	const struct wlr_keyboard *keyboard = wlr_seat_get_keyboard(method->server->seat->wlr);
	memset(method->pressed, 0, sizeof(method->pressed));
	if (keyboard && !method->server->core->wm->locked) {
		adopt_keymap(method, keyboard->keymap);
	}
}

static void handle_new_popup(void *method, void *wlr) {
	input_popup_create(method, wlr);
}

static void handle_destroy(void *owner, void *data) {
	struct input_method *method = owner;
	if (method->field && !method->server->stopping) {
		wlr_text_input_v3_send_done(method->field); /* which clears its preedit */
	}
	hooks_finish(&method->wlr_hooks);
	method->wlr = NULL;
	method->field = NULL;
}

/* There is one at a time, and no other may keep the user from unlocking. */
static void handle_new_method(void *owner, void *data) {
	struct input_method *method = owner;
	struct wlr_input_method_v2 *wlr = data;
	if (method->wlr && !is_trusted(wlr)) {
		wlr_input_method_v2_send_unavailable(wlr);
		return;
	}
	if (method->wlr) {
		wlr_input_method_v2_send_unavailable(method->wlr);
	}
	method->wlr = wlr;
	hooks_add(&method->wlr_hooks, &wlr->events.commit, method, handle_commit);
	hooks_add(&method->wlr_hooks, &wlr->events.grab_keyboard, method, handle_grab);
	hooks_add(&method->wlr_hooks, &wlr->events.new_popup_surface, method, handle_new_popup);
	hooks_add(&method->wlr_hooks, &wlr->events.destroy, method, handle_destroy);
	update(method, NULL);
}

static void destroy(void *part) {
	struct input_method *method = part;
	hooks_finish(&method->hooks);
	wlr_keyboard_finish(&method->grabbed);
	g_free(method->told.surrounding.text);
	free(method);
}

struct input_method *input_method_create(struct server *server) {
	static const struct wlr_keyboard_impl keyboard_impl = {.name = "input method"};
	struct input_method *method = xzalloc(sizeof(*method));
	method->server = server;
	method->inputs = text_inputs_create(server);
	wl_signal_init(&method->events.field_moved);
	wlr_keyboard_init(&method->grabbed, &keyboard_impl, keyboard_impl.name);
	hooks_add(&method->hooks,
		&wlr_input_method_manager_v2_create(server->display)->events.input_method, method,
		handle_new_method);
	hooks_add(&method->hooks, &method->inputs->events.changed, method, handle_field_changed);
	hooks_add(&method->hooks, &server->events.settled, method, update);
	server_own(server, method, destroy);
	return method;
}
