/* SPDX-License-Identifier: MIT */
#include "clients/common/keyboard.h"

#include <glib.h>
#include <locale.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xkbcommon/xkbcommon-compose.h>

#include "clients/common/client.h"
#include "clients/common/surface.h"

enum {
	EVDEV_OFFSET = 8
};

struct xkb_state *keyboard_state_from_fd(struct xkb_context *context, int fd, uint32_t size) {
	char *source = mmap(NULL, size, PROT_READ, MAP_PRIVATE, fd, 0);
	close(fd);
	if (source == MAP_FAILED) {
		return NULL;
	}
	struct xkb_keymap *keymap = xkb_keymap_new_from_buffer(context, source,
		strnlen(source, size), XKB_KEYMAP_FORMAT_TEXT_V1, XKB_KEYMAP_COMPILE_NO_FLAGS);
	munmap(source, size);
	struct xkb_state *state = keymap ? xkb_state_new(keymap) : NULL;
	xkb_keymap_unref(keymap);
	return state;
}

static void stop_repeat(struct keyboard *keyboard) {
	loop_stop_timer(&keyboard->client->loop, &keyboard->repeat);
}

static void handle_keymap(
	void *data, struct wl_keyboard *wl_keyboard, uint32_t format, int32_t fd, uint32_t size) {
	struct keyboard *keyboard = data;
	stop_repeat(keyboard);
	xkb_state_unref(keyboard->state);
	keyboard->state = keyboard_state_from_fd(keyboard->context, fd, size);
}

static void set_focus(struct keyboard *keyboard, struct surface *surface) {
	stop_repeat(keyboard);
	struct surface *old = keyboard->focus;
	keyboard->focus = surface;
	if (old && old->listener->focus) {
		old->listener->focus(old->data, false);
	}
	if (surface && surface->listener->focus) {
		surface->listener->focus(surface->data, true);
	}
}

static void handle_enter(void *data, struct wl_keyboard *wl_keyboard, uint32_t serial,
	struct wl_surface *wl_surface, struct wl_array *keys) {
	struct keyboard *keyboard = data;
	keyboard->event_count++;
	set_focus(keyboard, surface_from_wl(wl_surface));
}

static void handle_leave(void *data, struct wl_keyboard *wl_keyboard, uint32_t serial,
	struct wl_surface *wl_surface) {
	struct keyboard *keyboard = data;
	keyboard->event_count++;
	set_focus(keyboard, NULL);
}

/* The table is slow to load, so that waits for the first dead key. */
static void load_compose_for(struct keyboard *keyboard, xkb_keysym_t symbol) {
	bool dead = symbol >= XKB_KEY_dead_grave && symbol <= XKB_KEY_dead_greek;
	if (keyboard->compose || !(dead || symbol == XKB_KEY_Multi_key)) {
		return;
	}
	struct xkb_compose_table *table = xkb_compose_table_new_from_locale(
		keyboard->context, setlocale(LC_CTYPE, NULL), XKB_COMPOSE_COMPILE_NO_FLAGS);
	if (table) {
		keyboard->compose = xkb_compose_state_new(table, XKB_COMPOSE_STATE_NO_FLAGS);
		xkb_compose_table_unref(table);
	}
}

/* Returns false if a compose sequence swallows the key. */
static bool compose(struct keyboard *keyboard, struct key *key) {
	load_compose_for(keyboard, key->symbol);
	if (!keyboard->compose ||
		xkb_compose_state_feed(keyboard->compose, key->symbol) ==
			XKB_COMPOSE_FEED_IGNORED) {
		return true;
	}
	enum xkb_compose_status status = xkb_compose_state_get_status(keyboard->compose);
	if (status == XKB_COMPOSE_COMPOSED) {
		key->symbol = xkb_compose_state_get_one_sym(keyboard->compose);
		xkb_compose_state_get_utf8(keyboard->compose, key->text, sizeof(key->text));
	}
	return status == XKB_COMPOSE_COMPOSED || status == XKB_COMPOSE_NOTHING;
}

static bool is_down(const struct keyboard *keyboard, const char *modifier) {
	return xkb_state_mod_name_is_active(keyboard->state, modifier, XKB_STATE_MODS_EFFECTIVE) >
		0;
}

static void deliver(struct keyboard *keyboard, xkb_keycode_t code, bool repeated) {
	struct key key = {
		.symbol = xkb_state_key_get_one_sym(keyboard->state, code),
		.shift = is_down(keyboard, XKB_MOD_NAME_SHIFT),
		.ctrl = is_down(keyboard, XKB_MOD_NAME_CTRL),
		.repeated = repeated,
	};
	xkb_state_key_get_utf8(keyboard->state, code, key.text, sizeof(key.text));
	if (!repeated && !compose(keyboard, &key)) {
		stop_repeat(keyboard);
		return;
	}
	if (key.ctrl || is_down(keyboard, XKB_MOD_NAME_ALT) ||
		is_down(keyboard, XKB_MOD_NAME_LOGO) || !g_utf8_validate(key.text, -1, NULL) ||
		g_unichar_iscntrl(g_utf8_get_char(key.text))) {
		key.text[0] = '\0';
	}
	if (keyboard->focus->listener->key) {
		keyboard->focus->listener->key(keyboard->focus->data, &key);
	}
}

static void handle_repeat(void *data) {
	struct keyboard *keyboard = data;
	loop_start_timer(
		&keyboard->client->loop, &keyboard->repeat, MAX(1000 / keyboard->repeat_rate, 1));
	deliver(keyboard, keyboard->repeat_code, true);
}

static void handle_key(void *data, struct wl_keyboard *wl_keyboard, uint32_t serial, uint32_t time,
	uint32_t evdev_code, uint32_t state) {
	struct keyboard *keyboard = data;
	xkb_keycode_t code = evdev_code + EVDEV_OFFSET;
	keyboard->event_count++;
	if (state == WL_KEYBOARD_KEY_STATE_RELEASED) {
		if (code == keyboard->repeat_code) {
			stop_repeat(keyboard);
		}
		return;
	}
	if (!keyboard->state || !keyboard->focus) {
		return;
	}
	if (keyboard->repeat_rate > 0 &&
		xkb_keymap_key_repeats(xkb_state_get_keymap(keyboard->state), code)) {
		keyboard->repeat_code = code;
		loop_start_timer(
			&keyboard->client->loop, &keyboard->repeat, keyboard->repeat_delay_ms);
	}
	deliver(keyboard, code, false);
}

static void handle_modifiers(void *data, struct wl_keyboard *wl_keyboard, uint32_t serial,
	uint32_t depressed, uint32_t latched, uint32_t locked, uint32_t group) {
	struct keyboard *keyboard = data;
	keyboard->event_count++;
	if (keyboard->state) {
		xkb_state_update_mask(keyboard->state, depressed, latched, locked, 0, 0, group);
	}
}

static void handle_repeat_info(
	void *data, struct wl_keyboard *wl_keyboard, int32_t rate, int32_t delay) {
	struct keyboard *keyboard = data;
	stop_repeat(keyboard);
	keyboard->repeat_rate = rate;
	keyboard->repeat_delay_ms = delay;
}

static const struct wl_keyboard_listener keyboard_listener = {
	.keymap = handle_keymap,
	.enter = handle_enter,
	.leave = handle_leave,
	.key = handle_key,
	.modifiers = handle_modifiers,
	.repeat_info = handle_repeat_info,
};

void keyboard_init(struct keyboard *keyboard, struct client *client) {
	*keyboard = (struct keyboard){
		.client = client,
		.context = xkb_context_new(XKB_CONTEXT_NO_DEFAULT_INCLUDES),
		.repeat = {.fire = handle_repeat, .data = keyboard},
	};
}

void keyboard_set_present(struct keyboard *keyboard, bool present) {
	if (present && !keyboard->wl_keyboard) {
		keyboard->wl_keyboard = wl_seat_get_keyboard(keyboard->client->seat);
		wl_keyboard_add_listener(keyboard->wl_keyboard, &keyboard_listener, keyboard);
	} else if (!present && keyboard->wl_keyboard) {
		set_focus(keyboard, NULL);
		wl_keyboard_release(keyboard->wl_keyboard);
		keyboard->wl_keyboard = NULL;
	}
}

void keyboard_forget_surface(struct keyboard *keyboard, const struct surface *surface) {
	if (keyboard->focus == surface) {
		stop_repeat(keyboard);
		keyboard->focus = NULL;
	}
}

void keyboard_finish(struct keyboard *keyboard) {
	keyboard_set_present(keyboard, false);
	xkb_compose_state_unref(keyboard->compose);
	xkb_state_unref(keyboard->state);
	xkb_context_unref(keyboard->context);
}
