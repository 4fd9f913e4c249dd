/* SPDX-License-Identifier: MIT */
/*
 * input-method-v2: an on-screen keyboard or an input method editor, joined to the active text
 * field. While the screen is locked, only the keyboard that the user allowed there takes part.
 */
#pragma once

#include <wlr/types/wlr_input_method_v2.h>

#include "wayland/text_input.h"

#define GRAB_KEYCODES 1024

struct input_method {
	struct server *server;
	struct text_inputs *inputs;
	struct hooks hooks, wlr_hooks;
	struct wlr_input_method_v2 *wlr; /* NULL while there is none */

	/* What it has been told. It can be active with no field, for a locker that has none. */
	struct wlr_text_input_v3 *field;
	struct wlr_text_input_v3_state told;

	struct wlr_keyboard grabbed; /* the keymap and modifiers of the keys that its grab gets */
	bool pressed[GRAB_KEYCODES];

	struct {
		struct wl_signal field_moved; /* never while the core settles */
	} events;
};

struct input_method *input_method_create(struct server *server);
void input_popup_create(struct input_method *method, struct wlr_input_popup_surface_v2 *wlr);

bool input_method_is_client(const struct input_method *method, const struct wl_client *client);
/* Whether this is the input method's own virtual keyboard, whose keys have been through its grab.
 */
bool input_method_owns(const struct input_method *method, struct wlr_keyboard *keyboard);
bool input_method_is_locked_out(const struct input_method *method);
/* Offers it a key that is due for the focused window. A NULL event is a change of modifiers. */
bool input_method_grab_key(struct input_method *method, struct xkb_keymap *keymap,
	const struct wlr_keyboard_modifiers *modifiers, const struct wlr_keyboard_key_event *event);
