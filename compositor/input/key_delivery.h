/* SPDX-License-Identifier: MIT */
/*
 * The far end of the core's key dispatcher. Clients see one keyboard, which takes on the keymap
 * and modifiers that each key had when it was typed, however long the key has waited.
 */
#pragma once

#include "input/seat.h"

/* From an evdev key code to XKB's. */
#define XKB_OFFSET 8

struct key_delivery *key_delivery_create(struct seat *seat);
struct key_sink *key_delivery_sink(struct key_delivery *delivery);
void key_delivery_configure(struct key_delivery *delivery, struct xkb_keymap *keymap,
	const struct config_keyboard *settings);

/* A NULL event is a change of modifiers alone. It settles the core. */
void key_delivery_submit(struct key_delivery *delivery, struct xkb_keymap *keymap,
	const struct wlr_keyboard_modifiers *modifiers, const struct wlr_keyboard_key_event *event);
/* The same for a key of the input method's own, which its grab does not get. */
void key_delivery_submit_composed(struct key_delivery *delivery, struct xkb_keymap *keymap,
	const struct wlr_keyboard_modifiers *modifiers, const struct wlr_keyboard_key_event *event);
