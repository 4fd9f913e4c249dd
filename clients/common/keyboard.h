/* SPDX-License-Identifier: MIT */
/* Turns wl_keyboard events into key presses with their text, for the focused surface. */
#pragma once

#include <xkbcommon/xkbcommon.h>

#include "clients/common/loop.h"

struct client;
struct surface;

struct key {
	xkb_keysym_t symbol;
	char text[32]; /* printable UTF-8; empty with Ctrl, Alt or Super */
	bool shift, ctrl;
	bool repeated;
};

struct keyboard {
	struct client *client;
	struct wl_keyboard *wl_keyboard;
	struct surface *focus;
	/* Counts enter, leave, key and modifiers events. */
	unsigned event_count;

	struct xkb_context *context;
	struct xkb_state *state;
	struct xkb_compose_state *compose;
	struct timer repeat;
	xkb_keycode_t repeat_code;
	int repeat_rate, repeat_delay_ms;
};

void keyboard_init(struct keyboard *keyboard, struct client *client);
void keyboard_finish(struct keyboard *keyboard);
void keyboard_set_present(struct keyboard *keyboard, bool present);
void keyboard_forget_surface(struct keyboard *keyboard, const struct surface *surface);

/* Reads the keymap of a wl_keyboard.keymap event and closes `fd`. NULL if it is unusable. */
struct xkb_state *keyboard_state_from_fd(struct xkb_context *context, int fd, uint32_t size);
