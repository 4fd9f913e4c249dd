/* SPDX-License-Identifier: MIT */
#include "input/keyboards.h"

#include <glib.h>
#include <stdlib.h>
#include <wlr/backend/session.h>
#include <wlr/types/wlr_keyboard_shortcuts_inhibit_v1.h>
#include <wlr/types/wlr_virtual_keyboard_v1.h>
#include <wlr/util/log.h>

#include "input/key_delivery.h"
#include "server/actions.h"
#include "server/loop.h"
#include "wayland/input_method.h"

/* From evdev's numbers to XKB's. */

struct keyboards {
	struct seat *seat;
	struct hooks hooks;
	struct xkb_keymap *keymap;
	struct list all;
	struct wlr_keyboard_shortcuts_inhibit_manager_v1 *inhibitors;
};

struct keyboard {
	struct keyboards *keyboards;
	struct wlr_keyboard *wlr;
	struct hooks hooks;
};

static bool shortcuts_are_inhibited(const struct keyboards *keyboards) {
	const struct wlr_keyboard_shortcuts_inhibitor_v1 *inhibitor;
	wl_list_for_each (inhibitor, &keyboards->inhibitors->inhibitors, link) {
		if (inhibitor->surface == keyboards->seat->wlr->keyboard_state.focused_surface) {
			return true;
		}
	}
	return false;
}

static bool switch_terminal(
	const struct server *server, struct wlr_keyboard *wlr, xkb_keycode_t code) {
	xkb_keysym_t symbol = xkb_state_key_get_one_sym(wlr->xkb_state, code);
	if (!server->session || symbol < XKB_KEY_XF86Switch_VT_1 ||
		symbol > XKB_KEY_XF86Switch_VT_12) {
		return false;
	}
	wlr_session_change_vt(server->session, symbol - XKB_KEY_XF86Switch_VT_1 + 1);
	return true;
}

/* In the active layout first, then in the others, so that a Latin binding works under Cyrillic. */
static const struct config_binding *find_binding(
	const struct server *server, struct wlr_keyboard *wlr, xkb_keycode_t code) {
	xkb_layout_index_t layouts = xkb_keymap_num_layouts_for_key(wlr->keymap, code);
	for (xkb_layout_index_t i = 0; i < layouts; i++) {
		const xkb_keysym_t *symbols;
		xkb_layout_index_t layout =
			(xkb_state_key_get_layout(wlr->xkb_state, code) + i) % layouts;
		if (xkb_keymap_key_get_syms_by_level(wlr->keymap, code, layout, 0, &symbols) < 1) {
			continue;
		}
		const struct config_binding *binding = config_find_binding(server->config,
			server->nested, wlr_keyboard_get_modifiers(wlr), symbols[0]);
		if (binding || symbols[0] < XKB_KEY_nobreakspace) {
			return binding;
		}
	}
	return NULL;
}

static void submit(const struct keyboard *keyboard, const struct wlr_keyboard_key_event *event) {
	const struct seat *seat = keyboard->keyboards->seat;
	const struct input_method *method = seat->server->input_method;
	struct wlr_keyboard *wlr = keyboard->wlr;
	/* What an input method still holds from before the lock must not reach the locker. */
	if (!input_method_owns(method, wlr)) {
		key_delivery_submit(seat->keys, wlr->keymap, &wlr->modifiers, event);
	} else if (!input_method_is_locked_out(method)) {
		key_delivery_submit_composed(seat->keys, wlr->keymap, &wlr->modifiers, event);
	}
}

static void handle_key(void *owner, void *data) {
	const struct keyboard *keyboard = owner;
	const struct wlr_keyboard_key_event *event = data;
	struct server *server = keyboard->keyboards->seat->server;
	if (!keyboard->wlr->keymap || server->stopping) {
		return;
	}
	seat_note_activity(server->seat);
	if (event->state == WL_KEYBOARD_KEY_STATE_PRESSED) {
		xkb_keycode_t code = event->keycode + XKB_OFFSET;
		if (switch_terminal(server, keyboard->wlr, code)) {
			return;
		}
		/* Bindings never wait for focus. Home is the way out even when they are inhibited.
		 */
		const struct config_binding *binding = find_binding(server, keyboard->wlr, code);
		if (binding &&
			(binding->action == CONFIG_ACTION_HOME ||
				!shortcuts_are_inhibited(keyboard->keyboards))) {
			action_run_binding(server, binding);
			return;
		}
	}
	submit(keyboard, event);
}

static void handle_modifiers(void *owner, void *data) {
	const struct keyboard *keyboard = owner;
	if (keyboard->wlr->keymap) {
		submit(keyboard, NULL);
	}
}

static void handle_destroy(void *owner, void *data) {
	struct keyboard *keyboard = owner;
	struct keyboards *keyboards = keyboard->keyboards;
	list_remove(&keyboards->all, keyboard);
	/* wlroots has released its keys. Its modifiers and its keymap go too. */
	const struct keyboard *other = list_last(&keyboards->all);
	if (other && other->wlr->keymap) {
		submit(other, NULL);
	} else {
		key_delivery_submit(keyboards->seat->keys, keyboards->keymap,
			&(struct wlr_keyboard_modifiers){0}, NULL);
	}
	hooks_finish(&keyboard->hooks);
	free(keyboard);
}

static bool is_virtual(struct wlr_keyboard *wlr) {
	return wlr_input_device_get_virtual_keyboard(&wlr->base) != NULL;
}

void keyboards_add(struct keyboards *keyboards, struct wlr_keyboard *wlr) {
	struct keyboard *keyboard = xzalloc(sizeof(*keyboard));
	keyboard->keyboards = keyboards;
	keyboard->wlr = wlr;
	if (!is_virtual(wlr)) {
		wlr_keyboard_set_keymap(wlr, keyboards->keymap);
	}
	hooks_add(&keyboard->hooks, &wlr->events.key, keyboard, handle_key);
	hooks_add(&keyboard->hooks, &wlr->events.modifiers, keyboard, handle_modifiers);
	hooks_add(&keyboard->hooks, &wlr->base.events.destroy, keyboard, handle_destroy);
	list_append(&keyboards->all, keyboard);
}

uint32_t keyboards_modifiers(const struct keyboards *keyboards) {
	uint32_t modifiers = 0;
	const struct keyboard *keyboard;
	list_for_each (keyboard, &keyboards->all) {
		modifiers |= wlr_keyboard_get_modifiers(keyboard->wlr);
	}
	return modifiers;
}

static bool find_key(struct xkb_keymap *keymap, gunichar character, uint32_t *keycode,
	xkb_mod_mask_t *modifiers) {
	xkb_keysym_t wanted = character == '\n' ? XKB_KEY_Return : xkb_utf32_to_keysym(character);
	for (xkb_level_index_t level = 0; level < 4; level++) {
		for (xkb_keycode_t code = XKB_OFFSET; code <= xkb_keymap_max_keycode(keymap);
			code++) {
			const xkb_keysym_t *symbols;
			if (xkb_keymap_key_get_syms_by_level(keymap, code, 0, level, &symbols) ==
					1 &&
				symbols[0] == wanted &&
				xkb_keymap_key_get_mods_for_level(
					keymap, code, 0, level, modifiers, 1) == 1) {
				*keycode = code - XKB_OFFSET;
				return true;
			}
		}
	}
	return false;
}

bool keyboards_type(struct keyboards *keyboards, const char *text) {
	struct key_delivery *keys = keyboards->seat->keys;
	if (!keyboards->keymap || !g_utf8_validate(text, -1, NULL)) {
		return false;
	}
	for (int typing = 0; typing <= 1; typing++) {
		for (const char *at = text; *at; at = g_utf8_next_char(at)) {
			struct wlr_keyboard_key_event event = {
				.time_msec = seat_now(), .state = WL_KEYBOARD_KEY_STATE_PRESSED};
			struct wlr_keyboard_modifiers modifiers = {0};
			if (!find_key(keyboards->keymap, g_utf8_get_char(at), &event.keycode,
				    &modifiers.depressed)) {
				return false;
			}
			if (typing) {
				key_delivery_submit(keys, keyboards->keymap, &modifiers, &event);
				event.state = WL_KEYBOARD_KEY_STATE_RELEASED;
				key_delivery_submit(keys, keyboards->keymap,
					&(struct wlr_keyboard_modifiers){0}, &event);
			}
		}
	}
	return true;
}

static void load_keymap(void *owner, void *data) {
	struct keyboards *keyboards = owner;
	const struct config_keyboard *settings = &keyboards->seat->server->config->keyboard;
	struct xkb_context *context = xkb_context_new(XKB_CONTEXT_NO_FLAGS);
	struct xkb_rule_names names = {settings->rules, settings->model, settings->layout,
		settings->variant, settings->options};
	struct xkb_keymap *keymap = context
		? xkb_keymap_new_from_names(context, &names, XKB_KEYMAP_COMPILE_NO_FLAGS)
		: NULL;
	xkb_context_unref(context);
	if (!keymap) {
		wlr_log(WLR_ERROR,
			"cannot load the keyboard layout '%s'; is xkeyboard-config installed?",
			settings->layout);
		return;
	}
	xkb_keymap_unref(keyboards->keymap);
	keyboards->keymap = keymap;
	key_delivery_configure(keyboards->seat->keys, keymap, settings);
	const struct keyboard *keyboard;
	list_for_each (keyboard, &keyboards->all) {
		if (!is_virtual(keyboard->wlr) &&
			!wlr_keyboard_keymaps_match(keyboard->wlr->keymap, keymap)) {
			wlr_keyboard_set_keymap(keyboard->wlr, keymap);
		}
	}
}

static void handle_new_inhibitor(void *owner, void *inhibitor) {
	wlr_keyboard_shortcuts_inhibitor_v1_activate(inhibitor);
}

static void destroy(void *part) {
	struct keyboards *keyboards = part;
	hooks_finish(&keyboards->hooks);
	xkb_keymap_unref(keyboards->keymap);
	list_finish(&keyboards->all);
	free(keyboards);
}

struct keyboards *keyboards_create(struct seat *seat) {
	struct keyboards *keyboards = xzalloc(sizeof(*keyboards));
	keyboards->seat = seat;
	keyboards->inhibitors = wlr_keyboard_shortcuts_inhibit_v1_create(seat->server->display);
	hooks_add(&keyboards->hooks, &keyboards->inhibitors->events.new_inhibitor, keyboards,
		handle_new_inhibitor);
	hooks_add(&keyboards->hooks, &seat->server->events.reload, keyboards, load_keymap);
	load_keymap(keyboards, NULL);
	server_own(seat->server, keyboards, destroy);
	return keyboards;
}
