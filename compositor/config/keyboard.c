/* SPDX-License-Identifier: MIT */
#include "config/keyboard.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>
#include <xkbcommon/xkbcommon.h>

#include "config/words.h"

#define MAX_LAYOUTS 4
#define MAX_NAME_BYTES 1024
#define NAME_CHARACTERS G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_-+,:()/ "

/* Each name depends only on those before it. */
enum name {
	RULES,
	MODEL,
	LAYOUT,
	VARIANT,
	OPTIONS,
	NAME_COUNT
};

static const char *const keys[NAME_COUNT] = {"rules", "model", "layout", "variant", "options"};

static void fill(char **name, const char *variable) {
	if (!**name) {
		replace_string(name, getenv(variable));
	}
}

void config_keyboard_fill_defaults(struct config_keyboard *keyboard) {
	if (!*keyboard->layout) {
		fill(&keyboard->layout, "XKB_DEFAULT_LAYOUT");
		if (*keyboard->layout) {
			fill(&keyboard->variant, "XKB_DEFAULT_VARIANT");
		} else {
			replace_string(&keyboard->layout, "us");
		}
	}
	fill(&keyboard->rules, "XKB_DEFAULT_RULES");
	fill(&keyboard->model, "XKB_DEFAULT_MODEL");
	fill(&keyboard->options, "XKB_DEFAULT_OPTIONS");
}

/* xkbcommon skips an option that it does not know, and says so only in its log. */
static void notice_ignored_name(struct xkb_context *context, enum xkb_log_level level,
	const char *format, va_list arguments) {
	bool *ignored = xkb_context_get_user_data(context);
	*ignored = *ignored || strstr(format, "Unrecognized RMLVO");
}

/* Tries the names up to and including `last`, with the built-in defaults for the rest. */
static bool compiles(char **const names[NAME_COUNT], enum name last) {
	const char *tried[NAME_COUNT] = {0};
	for (enum name name = 0; name <= last; name++) {
		tried[name] = *names[name];
	}
	struct xkb_context *context =
		xkb_context_new(XKB_CONTEXT_NO_ENVIRONMENT_NAMES | XKB_CONTEXT_NO_DEFAULT_INCLUDES);
	if (!context) {
		return false;
	}
	bool ignored = false;
	xkb_context_set_user_data(context, &ignored);
	xkb_context_set_log_fn(context, notice_ignored_name);
	xkb_context_set_log_level(context, XKB_LOG_LEVEL_ERROR);
	xkb_context_include_path_append_default(context);
	struct xkb_rule_names rule_names = {
		tried[RULES], tried[MODEL], tried[LAYOUT], tried[VARIANT], tried[OPTIONS]};
	struct xkb_keymap *keymap =
		xkb_keymap_new_from_names(context, &rule_names, XKB_KEYMAP_COMPILE_NO_FLAGS);
	bool valid = keymap && !ignored;
	xkb_keymap_unref(keymap);
	xkb_context_unref(context);
	return valid;
}

static bool compiles_in_lower_case(char **const names[NAME_COUNT], enum name name) {
	char *original = *names[name];
	char *lower = g_ascii_strdown(original, -1);
	*names[name] = lower;
	bool valid = strcmp(lower, original) != 0 && compiles(names, name);
	*names[name] = original;
	if (valid) {
		replace_string(names[name], lower);
	}
	g_free(lower);
	return valid;
}

static bool check_spelling(enum name name, const char *text, char **error) {
	if (strlen(text) > MAX_NAME_BYTES || text[strspn(text, NAME_CHARACTERS)]) {
		return config_fail(
			error, "'%s' is not an XKB name, or a list of them with commas", text);
	}
	size_t count = 1;
	for (const char *at = text; *at; at++) {
		count += *at == ',';
	}
	return name != LAYOUT || count <= MAX_LAYOUTS ||
		config_fail(error, "XKB takes at most %d layouts, not %zu", MAX_LAYOUTS, count);
}

bool config_keyboard_check(struct config_keyboard *keyboard, const char **key, char **error) {
	char **const names[NAME_COUNT] = {&keyboard->rules, &keyboard->model, &keyboard->layout,
		&keyboard->variant, &keyboard->options};
	for (enum name name = 0; name < NAME_COUNT; name++) {
		*key = keys[name];
		if (!check_spelling(name, *names[name], error)) {
			return false;
		}
	}
	if (compiles(names, OPTIONS)) {
		return true;
	}
	for (enum name name = 0; name < NAME_COUNT; name++) {
		*key = keys[name];
		if (**names[name] && !compiles(names, name) &&
			!compiles_in_lower_case(names, name)) {
			return config_fail(error,
				"XKB does not know '%s'%s%s; xkeyboard-config(7) lists the names",
				*names[name], name == VARIANT ? " for the layout " : "",
				name == VARIANT ? keyboard->layout : "");
		}
	}
	return true;
}
