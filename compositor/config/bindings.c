/* SPDX-License-Identifier: MIT */
#include "config/bindings.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>
#include <xkbcommon/xkbcommon.h>

#include "config/command.h"
#include "config/syntax.h"
#include "config/words.h"

#define KEYSYM_NAME_BYTES 64

struct named_value {
	const char *name;
	uint32_t value;
};

static const char *const modifier_names[] = {"Mod", "Super", "Ctrl", "Alt", "Shift", NULL};
static const uint32_t modifier_bits[] = {CONFIG_CHORD_MOD, CONFIG_CHORD_SUPER, CONFIG_CHORD_CTRL,
	CONFIG_CHORD_ALT, CONFIG_CHORD_SHIFT};

static const struct named_value modifier_aliases[] = {
	{"Control", CONFIG_CHORD_CTRL},
	{"Logo", CONFIG_CHORD_SUPER},
	{"Win", CONFIG_CHORD_SUPER},
	{"Mod4", CONFIG_CHORD_SUPER},
	{"Mod1", CONFIG_CHORD_ALT},
};

/* What keycaps say, where XKB has another name. */
static const struct named_value key_aliases[] = {
	{"Enter", XKB_KEY_Return},
	{"Esc", XKB_KEY_Escape},
	{"Del", XKB_KEY_Delete},
	{"PageUp", XKB_KEY_Page_Up},
	{"PageDown", XKB_KEY_Page_Down},
};

static const char *const action_names[] = {
	[CONFIG_ACTION_HOME] = "home",
	[CONFIG_ACTION_BACK] = "back",
	[CONFIG_ACTION_RECENTS] = "recents",
	[CONFIG_ACTION_PREVIOUS_TASK] = "previous-task",
	[CONFIG_ACTION_CLOSE] = "close",
	[CONFIG_ACTION_TERMINAL] = "terminal",
	[CONFIG_ACTION_LOCK] = "lock",
	[CONFIG_ACTION_QUIT] = "quit",
	[CONFIG_ACTION_SPLIT] = "split",
	[CONFIG_ACTION_FREEFORM] = "freeform",
	[CONFIG_ACTION_FULLSCREEN] = "fullscreen",
	[CONFIG_ACTION_NEXT_OUTPUT] = "next-output",
	[CONFIG_ACTION_HUD] = "hud",
	[CONFIG_ACTION_RELOAD] = "reload",
	[CONFIG_ACTION_RUN] = "run",
	[CONFIG_ACTION_SPAWN] = "spawn",
	[CONFIG_ACTION_NONE] = "none",
	NULL,
};

static const struct {
	uint32_t modifiers, keysym;
	enum config_action action;
} default_bindings[] = {
	{CONFIG_CHORD_MOD, XKB_KEY_h, CONFIG_ACTION_HOME},
	{CONFIG_CHORD_MOD, XKB_KEY_BackSpace, CONFIG_ACTION_BACK},
	{CONFIG_CHORD_MOD, XKB_KEY_Escape, CONFIG_ACTION_BACK},
	{CONFIG_CHORD_MOD, XKB_KEY_r, CONFIG_ACTION_RECENTS},
	{CONFIG_CHORD_MOD, XKB_KEY_Tab, CONFIG_ACTION_PREVIOUS_TASK},
	{CONFIG_CHORD_MOD, XKB_KEY_q, CONFIG_ACTION_CLOSE},
	{CONFIG_CHORD_MOD, XKB_KEY_Return, CONFIG_ACTION_TERMINAL},
	{CONFIG_CHORD_MOD, XKB_KEY_l, CONFIG_ACTION_LOCK},
	{CONFIG_CHORD_MOD, XKB_KEY_s, CONFIG_ACTION_SPLIT},
	{CONFIG_CHORD_MOD, XKB_KEY_f, CONFIG_ACTION_FREEFORM},
	{CONFIG_CHORD_MOD, XKB_KEY_o, CONFIG_ACTION_NEXT_OUTPUT},
	{CONFIG_CHORD_MOD, XKB_KEY_F12, CONFIG_ACTION_HUD},
	{CONFIG_CHORD_MOD | CONFIG_CHORD_SHIFT, XKB_KEY_r, CONFIG_ACTION_RELOAD},
	{CONFIG_CHORD_MOD | CONFIG_CHORD_SHIFT, XKB_KEY_e, CONFIG_ACTION_QUIT},
	{0, XKB_KEY_XF86HomePage, CONFIG_ACTION_HOME},
	{0, XKB_KEY_XF86Back, CONFIG_ACTION_BACK},
};

static uint32_t find_alias(const char *name, const struct named_value *aliases, size_t count) {
	for (size_t i = 0; i < count; i++) {
		if (config_same_word(name, aliases[i].name)) {
			return aliases[i].value;
		}
	}
	return 0;
}

static bool parse_modifier(const char *name, uint32_t *modifiers, char **error) {
	uint32_t bit = find_alias(name, modifier_aliases, LENGTH(modifier_aliases));
	if (!bit) {
		int index = config_choose_word("modifier", name, modifier_names, error);
		bit = index < 0 ? 0 : modifier_bits[index];
	}
	*modifiers |= bit;
	return bit != 0;
}

/* xkbcommon does not list its names, so walk the blocks of Latin, function and media keys. */
static bool fail_unknown_key(const char *name, char **error) {
	static const uint32_t blocks[] = {0, 0xff00, 0x1008ff00};
	GPtrArray *names = g_ptr_array_new_null_terminated(0, g_free, TRUE);
	for (size_t i = 0; i < LENGTH(blocks); i++) {
		for (uint32_t keysym = blocks[i] + 1; keysym <= blocks[i] + 0xff; keysym++) {
			char known[KEYSYM_NAME_BYTES];
			xkb_keysym_get_name(keysym, known, sizeof(known));
			if (!g_str_has_prefix(known, "0x")) {
				g_ptr_array_add(names, g_strdup(known));
			}
		}
	}
	if (config_choose_word("key name", name, (const char *const *)names->pdata, error) >= 0) {
		config_fail(error, "write the key name '%s' with _ between its words", name);
	}
	g_ptr_array_unref(names);
	return false;
}

static bool parse_key(const char *name, uint32_t *keysym, char **error) {
	if (!*name) {
		return config_fail(
			error, "the chord has no key; write + = : as plus, equal and colon");
	}
	if (config_find_word(name, modifier_names) >= 0) {
		return config_fail(
			error, "the chord ends with the modifier '%s', not with a key", name);
	}
	uint32_t found = find_alias(name, key_aliases, LENGTH(key_aliases));
	if (!found) {
		found = xkb_keysym_from_name(name, XKB_KEYSYM_NO_FLAGS);
	}
	if (!found) {
		found = xkb_keysym_from_name(name, XKB_KEYSYM_CASE_INSENSITIVE);
	}
	if (!found && g_utf8_strlen(name, -1) == 1) {
		found = xkb_utf32_to_keysym(g_utf8_get_char(name));
	}
	*keysym = xkb_keysym_to_lower(found);
	return found || fail_unknown_key(name, error);
}

bool config_parse_chord(const char *text, struct config_binding *binding, char **error) {
	binding->modifiers = 0;
	for (;;) {
		const char *end = strchrnul(text, '+');
		char *name = config_trim(text, end - text);
		bool valid = *end && *name ? parse_modifier(name, &binding->modifiers, error)
					   : parse_key(name, &binding->keysym, error);
		free(name);
		if (!valid || !*end) {
			return valid;
		}
		text = end + 1;
	}
}

static bool parse_bare_action(const char *text, struct config_binding *binding, char **error) {
	size_t length = strcspn(text, " \t");
	char *name = config_trim(text, length);
	int index = config_choose_word("action", name, action_names, error);
	free(name);
	if (index < 0) {
		return false;
	}
	binding->action = index;
	const char *rest = text + length + strspn(text + length, " \t");
	if (index == CONFIG_ACTION_RUN || index == CONFIG_ACTION_SPAWN) {
		char *command = config_extract_value(rest, CONFIG_SYNTAX_COMMAND);
		bool valid = config_command_parse_required(command, &binding->command, error);
		free(command);
		return valid;
	}
	return !*rest || *rest == ';' || *rest == '#' ||
		config_fail(error, "'%s' takes no argument, but '%s' follows", action_names[index],
			rest);
}

bool config_parse_action(const char *text, struct config_binding *binding, char **error) {
	char *quoted = config_unquote(text);
	bool valid = parse_bare_action(quoted ? quoted : text, binding, error);
	free(quoted);
	return valid;
}

void config_append_chord(struct text *out, const struct config_binding *binding) {
	for (size_t i = 0; i < LENGTH(modifier_bits); i++) {
		if (binding->modifiers & modifier_bits[i]) {
			text_append(out, "%s+", modifier_names[i]);
		}
	}
	char name[KEYSYM_NAME_BYTES];
	xkb_keysym_get_name(binding->keysym, name, sizeof(name));
	if (xkb_keysym_from_name(name, XKB_KEYSYM_NO_FLAGS) == binding->keysym) {
		text_append(out, "%s", name);
	} else {
		text_append(out, "0x%08x", binding->keysym);
	}
}

void config_append_action(struct text *out, const struct config_binding *binding) {
	text_append(out, "%s", action_names[binding->action]);
	if (binding->command.text) {
		text_append(out, " %s", binding->command.text);
	}
}

void config_binding_destroy(struct config_binding *binding) {
	config_command_finish(&binding->command);
	free(binding);
}

void config_add_binding(struct config *config, struct config_binding binding) {
	struct config_binding *earlier;
	list_for_each_reverse (earlier, &config->bindings) {
		if (earlier->modifiers == binding.modifiers && earlier->keysym == binding.keysym) {
			list_remove(&config->bindings, earlier);
			config_binding_destroy(earlier);
		}
	}
	struct config_binding *added = xzalloc(sizeof(*added));
	*added = binding;
	list_append(&config->bindings, added);
}

void config_add_default_bindings(struct config *config) {
	for (size_t i = 0; i < LENGTH(default_bindings); i++) {
		struct config_binding binding = {
			.modifiers = default_bindings[i].modifiers,
			.keysym = default_bindings[i].keysym,
			.action = default_bindings[i].action,
		};
		config_add_binding(config, binding);
	}
}

uint32_t config_mod_key(const struct config *config, bool nested) {
	enum config_modifier modifier = config->general.modifier;
	bool is_alt =
		modifier == CONFIG_MODIFIER_ALT || (modifier == CONFIG_MODIFIER_AUTO && nested);
	return is_alt ? CONFIG_CHORD_ALT : CONFIG_CHORD_SUPER;
}

const struct config_binding *config_find_binding(
	const struct config *config, bool nested, uint32_t modifiers, uint32_t keysym) {
	modifiers &= CONFIG_CHORD_SHIFT | CONFIG_CHORD_CTRL | CONFIG_CHORD_ALT | CONFIG_CHORD_SUPER;
	keysym = xkb_keysym_to_lower(keysym);
	/* The latest wins, so that a user's Super+h overrules the default Mod+h. */
	const struct config_binding *binding;
	list_for_each_reverse (binding, &config->bindings) {
		uint32_t wanted = binding->modifiers;
		if (wanted & CONFIG_CHORD_MOD) {
			wanted = (wanted & ~CONFIG_CHORD_MOD) | config_mod_key(config, nested);
		}
		if (wanted == modifiers && binding->keysym == keysym) {
			return binding->action == CONFIG_ACTION_NONE ? NULL : binding;
		}
	}
	return NULL;
}
