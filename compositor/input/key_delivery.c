/* SPDX-License-Identifier: MIT */
#include "input/key_delivery.h"

#include <stdlib.h>
#include <string.h>
#include <wlr/interfaces/wlr_keyboard.h>
#include <wlr/util/log.h>

#include "server/loop.h"
#include "shell/recents_input.h"
#include "wayland/input_method.h"
#include "wayland/view.h"

#define KEYCODES 1024

struct key_delivery {
	struct key_sink sink;
	struct seat *seat;
	struct wlr_keyboard keyboard;
	/* A release goes only to the window that got the press. */
	bool pressed[KEYCODES];
	bool overflowing;
};

struct key {
	struct waiting_key base;
	struct xkb_keymap *keymap;
	struct wlr_keyboard_modifiers modifiers;
	bool has_event, composed;
	struct wlr_keyboard_key_event event;
};

static void handle_focus(struct key_sink *sink, struct layer *window) {
	struct key_delivery *delivery = (struct key_delivery *)sink;
	struct wlr_seat *seat = delivery->seat->wlr;
	const struct view *view = view_of_layer(window);
	memset(delivery->pressed, 0, sizeof(delivery->pressed));
	/* A menu must not outlive its window's focus. A drag may, and no grab can hold this back.
	 */
	if (!seat->drag) {
		wlr_seat_keyboard_end_grab(seat);
	}
	if (view) {
		wlr_seat_keyboard_enter(
			seat, view->surface, NULL, 0, &delivery->keyboard.modifiers);
	} else {
		wlr_seat_keyboard_clear_focus(seat);
	}
	wl_signal_emit_mutable(&delivery->seat->events.focus, view ? view->surface : NULL);
}

static void press_in_overview(struct key_delivery *delivery, uint32_t keycode) {
	struct core *core = delivery->seat->server->core;
	xkb_keysym_t symbol =
		xkb_state_key_get_one_sym(delivery->keyboard.xkb_state, keycode + XKB_OFFSET);
	static const struct {
		xkb_keysym_t symbol;
		enum overview_key key;
	} keys[] = {
		{XKB_KEY_Left, OVERVIEW_OLDER},
		{XKB_KEY_Tab, OVERVIEW_OLDER},
		{XKB_KEY_Right, OVERVIEW_NEWER},
		{XKB_KEY_ISO_Left_Tab, OVERVIEW_NEWER},
		{XKB_KEY_Return, OVERVIEW_PICK},
		{XKB_KEY_KP_Enter, OVERVIEW_PICK},
		{XKB_KEY_space, OVERVIEW_PICK},
		{XKB_KEY_Delete, OVERVIEW_DISMISS},
		{XKB_KEY_Up, OVERVIEW_DISMISS},
		{XKB_KEY_s, OVERVIEW_SPLIT},
	};
	for (size_t i = 0; i < LENGTH(keys); i++) {
		if (keys[i].symbol == symbol) {
			recents_key(&core->recents, keys[i].key);
		}
	}
	if (symbol == XKB_KEY_Escape) {
		core_back(core);
	}
	server_settle(delivery->seat->server);
}

static void adopt_state(struct key_delivery *delivery, const struct key *key) {
	struct wlr_keyboard *keyboard = &delivery->keyboard;
	bool new_keymap = keyboard->keymap != key->keymap;
	if (new_keymap) {
		wlr_keyboard_set_keymap(keyboard, key->keymap);
	}
	if (new_keymap ||
		memcmp(&keyboard->modifiers, &key->modifiers, sizeof(key->modifiers)) != 0) {
		wlr_keyboard_notify_modifiers(keyboard, key->modifiers.depressed,
			key->modifiers.latched, key->modifiers.locked, key->modifiers.group);
		wlr_seat_keyboard_send_modifiers(delivery->seat->wlr, &keyboard->modifiers);
	}
}

static void send(struct key_delivery *delivery, const struct key *key, const struct layer *window) {
	bool *pressed = &delivery->pressed[key->event.keycode % KEYCODES];
	if (!view_of_layer(window)) {
		if (key->base.is_press) {
			press_in_overview(delivery, key->event.keycode);
		}
	} else if (key->base.is_press || *pressed) {
		*pressed = key->base.is_press;
		wlr_seat_keyboard_send_key(delivery->seat->wlr, key->event.time_msec,
			key->event.keycode, key->event.state);
	}
}

static void handle_deliver(
	struct key_sink *sink, struct waiting_key *waiting, struct layer *window) {
	struct key_delivery *delivery = (struct key_delivery *)sink;
	struct key *key = (struct key *)waiting;
	bool grabbed = view_of_layer(window) && !key->composed &&
		input_method_grab_key(delivery->seat->server->input_method, key->keymap,
			&key->modifiers, key->has_event ? &key->event : NULL);
	/* Even a dropped key counts for the modifiers, or they would stick. */
	if (!grabbed) {
		adopt_state(delivery, key);
	}
	if (window && key->has_event && !grabbed) {
		send(delivery, key, window);
	}
	xkb_keymap_unref(key->keymap);
	free(key);
}

static void submit(struct key_delivery *delivery, struct xkb_keymap *keymap,
	const struct wlr_keyboard_modifiers *modifiers, const struct wlr_keyboard_key_event *event,
	bool composed) {
	struct server *server = delivery->seat->server;
	if (!keymap || server->stopping) {
		return;
	}
	struct key *key = xzalloc(sizeof(*key));
	key->keymap = xkb_keymap_ref(keymap);
	key->modifiers = *modifiers;
	key->composed = composed;
	if (event) {
		key->has_event = true;
		key->event = *event;
		key->base.is_press = event->state == WL_KEYBOARD_KEY_STATE_PRESSED;
	}
	bool accepted = key_dispatcher_submit(server->core, &key->base);
	if (!accepted && !delivery->overflowing) {
		wlr_log(WLR_ERROR, "%d key events are waiting for a window; dropping further ones",
			MAX_WAITING_KEYS);
	}
	delivery->overflowing = !accepted;
	server_settle(server);
}

void key_delivery_submit(struct key_delivery *delivery, struct xkb_keymap *keymap,
	const struct wlr_keyboard_modifiers *modifiers,
	const struct wlr_keyboard_key_event *event) {
	submit(delivery, keymap, modifiers, event, false);
}

void key_delivery_submit_composed(struct key_delivery *delivery, struct xkb_keymap *keymap,
	const struct wlr_keyboard_modifiers *modifiers,
	const struct wlr_keyboard_key_event *event) {
	submit(delivery, keymap, modifiers, event, true);
}

void key_delivery_configure(struct key_delivery *delivery, struct xkb_keymap *keymap,
	const struct config_keyboard *settings) {
	wlr_keyboard_set_keymap(&delivery->keyboard, keymap);
	wlr_keyboard_set_repeat_info(
		&delivery->keyboard, settings->repeat_rate, settings->repeat_delay);
	wlr_seat_set_keyboard(delivery->seat->wlr, &delivery->keyboard);
}

struct key_sink *key_delivery_sink(struct key_delivery *delivery) {
	return &delivery->sink;
}

static void destroy(void *part) {
	struct key_delivery *delivery = part;
	wlr_keyboard_finish(&delivery->keyboard);
	free(delivery);
}

struct key_delivery *key_delivery_create(struct seat *seat) {
	static const struct wlr_keyboard_impl impl = {.name = "segue"};
	struct key_delivery *delivery = xzalloc(sizeof(*delivery));
	delivery->sink = (struct key_sink){.focus = handle_focus, .deliver = handle_deliver};
	delivery->seat = seat;
	wlr_keyboard_init(&delivery->keyboard, &impl, impl.name);
	server_own(seat->server, delivery, destroy);
	return delivery;
}
