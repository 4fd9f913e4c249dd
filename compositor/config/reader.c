/* SPDX-License-Identifier: MIT */
/* Reads the text of a file into a configuration, and collects every error on the way. */
#include <glib.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "common/path.h"
#include "common/text_file.h"
#include "config/bindings.h"
#include "config/command.h"
#include "config/keyboard.h"
#include "config/schema.h"
#include "config/words.h"

#define MAX_ENTRIES 4096
#define MAX_ERRORS 200
#define MAX_MESSAGE_BYTES 400

struct reader {
	struct config *config;
	const char *file;
	int line;
	struct text errors;
	int error_count;
	int entry_count;
	bool stopped;
	GHashTable *lines; /* "[section] key" to the line that set it */

	/* Under a heading that was refused there is no section, and keys are skipped. */
	bool seen_heading;
	const struct config_section *section;
	char *heading;
	void *target;
};

PRINTF_LIKE(3, 4) static void report(struct reader *reader, int line, const char *format, ...) {
	va_list arguments;
	va_start(arguments, format);
	char *cause = g_strdup_vprintf(format, arguments);
	va_end(arguments);
	/* A cause ends with its advice, so a long value is cut from the middle. */
	size_t length = strlen(cause);
	if (length > MAX_MESSAGE_BYTES) {
		char *whole = cause;
		cause = g_strdup_printf("%.*s...%s", MAX_MESSAGE_BYTES / 2, whole,
			whole + length - MAX_MESSAGE_BYTES / 2);
		g_free(whole);
	}
	char *harmless = text_sanitize(g_strdelimit(cause, "\t", ' '), SIZE_MAX);
	text_append(&reader->errors, "%s%s:%d: %s", reader->errors.length ? "\n" : "", reader->file,
		line, harmless);
	reader->error_count++;
	free(harmless);
	g_free(cause);
}

static bool check_characters(const char *text, char **error) {
	if (!g_utf8_validate(text, -1, NULL)) {
		return config_fail(error, "'%s' is not UTF-8; save the file as UTF-8", text);
	}
	for (const char *at = text; *at; at = g_utf8_next_char(at)) {
		if (*at != '\t' && g_unichar_iscntrl(g_utf8_get_char(at))) {
			return config_fail(error, "'%s' holds a control character", text);
		}
	}
	return true;
}

static int line_of(const struct reader *reader, const char *heading, const char *key) {
	char *name = xasprintf("[%s] %s", heading, key);
	int line = GPOINTER_TO_INT(g_hash_table_lookup(reader->lines, name));
	free(name);
	return line;
}

static bool claim_key(struct reader *reader, const char *key, char **error) {
	int earlier = line_of(reader, reader->heading, key);
	if (earlier) {
		return config_fail(error, "'%s' is set twice in [%s], on lines %d and %d", key,
			reader->heading, earlier, reader->line);
	}
	g_hash_table_insert(reader->lines, xasprintf("[%s] %s", reader->heading, key),
		GINT_TO_POINTER(reader->line));
	return true;
}

static bool enter_rule(struct reader *reader, const struct config_section *section,
	const char *suffix, char **error) {
	char *quoted = config_unquote(suffix);
	char *pattern = quoted ? config_trim(quoted, strlen(quoted)) : xstrdup(suffix);
	bool valid = *pattern && !strpbrk(pattern, "\"'") && !g_str_has_prefix(pattern, "\u201c") &&
		!g_str_has_prefix(pattern, "\u2018");
	if (valid) {
		reader->target = config_get_rule(reader->config, section, pattern);
		reader->heading = xasprintf("%s.%s", section->name, pattern);
	} else {
		config_fail(error, "expected a name with no quotes, as in [%s.NAME] or [%s.*]",
			section->name, section->name);
	}
	free(pattern);
	free(quoted);
	return valid;
}

static bool enter_animation(struct reader *reader, const struct config_section *section,
	const char *suffix, char **error) {
	const char *names[ANIMATION_KIND_COUNT + 1] = {0};
	for (enum animation_kind kind = 0; kind < ANIMATION_KIND_COUNT; kind++) {
		names[kind] = animation_kind_name(kind);
	}
	int kind = config_choose_word("animation", suffix, names, error);
	if (kind >= 0) {
		reader->target = &reader->config->animations[kind];
		reader->heading = xasprintf("%s.%s", section->name, names[kind]);
	}
	return kind >= 0;
}

static bool fail_unknown_section(const char *heading, const char *name, char **error) {
	GPtrArray *names = g_ptr_array_new_null_terminated(0, NULL, TRUE);
	for (const struct config_section *section = config_sections; section->name; section++) {
		if (section->type != CONFIG_SECTION_ANIMATION) {
			g_ptr_array_add(names, (void *)section->name);
		}
	}
	if (config_choose_word("section", name, (const char *const *)names->pdata, error) >= 0) {
		config_fail(error, "unknown section '%s'; did you mean '%s'?", heading, name);
	}
	g_ptr_array_unref(names);
	return false;
}

static bool enter_section(struct reader *reader, const char *heading, char **error) {
	/* Other programs write [output DP-1] or [output:DP-1]. */
	const char *end = heading + strcspn(heading, ".: \t");
	char *name = config_trim(heading, end - heading);
	const char *after = end + strspn(end, " \t");
	after += *after == '.' || *after == ':';
	char *suffix = config_trim(after, strlen(after));

	const struct config_section *section = config_sections;
	for (; section->name; section++) {
		bool takes_suffix = section->type == CONFIG_SECTION_ANIMATION;
		if (config_same_word(name, section->name) &&
			(section->type == CONFIG_SECTION_RULE || takes_suffix == (*end != '\0'))) {
			break;
		}
	}
	bool valid = true;
	if (!section->name) {
		valid = fail_unknown_section(heading, name, error);
	} else if (section->type == CONFIG_SECTION_RULE) {
		valid = enter_rule(reader, section, suffix, error);
	} else if (section->type == CONFIG_SECTION_ANIMATION) {
		valid = enter_animation(reader, section, suffix, error);
	} else {
		reader->target = reader->config;
		reader->heading = xstrdup(section->name);
	}
	reader->section = valid ? section : NULL;
	free(suffix);
	free(name);
	return valid;
}

static void leave_section(struct reader *reader) {
	reader->seen_heading = true;
	reader->section = NULL;
	g_clear_pointer(&reader->heading, free);
}

static const struct config_setting *find_setting(
	const struct config_section *section, const char *key) {
	for (const struct config_setting *setting = section->settings; setting->key; setting++) {
		if (config_same_word(key, setting->key)) {
			return setting;
		}
	}
	return NULL;
}

static bool fail_misplaced_key(const struct reader *reader, const char *key, char **error) {
	struct text homes = {0};
	for (const struct config_section *section = config_sections; section->name; section++) {
		if (find_setting(section, key)) {
			text_append(&homes, "%s[%s%s]", homes.length ? " or " : "", section->name,
				section->type == CONFIG_SECTION_PLAIN ? "" : ".NAME");
		}
	}
	if (homes.length) {
		config_fail(error, "'%s' belongs in %s", key, homes.data);
	} else if (!reader->section) {
		config_fail(error, "'%s' comes before any [section]", key);
	} else {
		GPtrArray *keys = g_ptr_array_new_null_terminated(0, NULL, TRUE);
		for (size_t i = 0; reader->section->settings[i].key; i++) {
			g_ptr_array_add(keys, (void *)reader->section->settings[i].key);
		}
		if (reader->section->type == CONFIG_SECTION_ANIMATION) {
			g_ptr_array_add(keys, (void *)CONFIG_PARAMETER_PREFIX "NAME");
		}
		char *noun = xasprintf("[%s] key", reader->heading);
		config_choose_word(noun, key, (const char *const *)keys->pdata, error);
		free(noun);
		g_ptr_array_unref(keys);
	}
	free(homes.data);
	return false;
}

static bool read_setting(struct reader *reader, const struct config_line *line, char **error) {
	const struct config_setting *setting = find_setting(reader->section, line->name);
	if (!setting) {
		return fail_misplaced_key(reader, line->name, error);
	}
	if (!setting->type->repeats && !claim_key(reader, setting->key, error)) {
		return false;
	}
	if (reader->section->type == CONFIG_SECTION_RULE) {
		struct config_rule *rule = reader->target;
		rule->stated |= 1U << (setting - reader->section->settings);
	}
	char *text = config_extract_value(line->rest, setting->type->syntax);
	struct config_value value = {.setting = setting, .text = text, .file = reader->file};
	char *cause = NULL;
	bool valid = check_characters(text, &cause) &&
		setting->type->read(&value, config_field(reader->target, setting->offset), &cause);
	if (!valid) {
		config_fail(error, "%s: %s", setting->key, cause);
	}
	free(cause);
	free(text);
	return valid;
}

static bool read_parameter(struct reader *reader, const struct config_line *line, char **error) {
	const char *name = line->name + strlen(CONFIG_PARAMETER_PREFIX);
	if (!*name || g_ascii_isdigit(*name) || strlen(name) > 128 ||
		name[strspn(name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_")]) {
		return config_fail(
			error, "'%s' is not a name that a shader's uniform can have", name);
	}
	char *key = xasprintf(CONFIG_PARAMETER_PREFIX "%s", name);
	char *text = config_extract_value(line->rest, CONFIG_SYNTAX_TEXT);
	bool valid = claim_key(reader, key, error) && check_characters(text, error) &&
		(*text || config_fail(error, "%s: the value is missing", key));
	if (valid) {
		struct config_animation *animation = reader->target;
		struct shader_parameter *parameter = xzalloc(sizeof(*parameter));
		*parameter = (struct shader_parameter){.name = xstrdup(name),
			.value = path_expand_home(text),
			.line = reader->line};
		list_append(&animation->shader.parameters, parameter);
	}
	free(text);
	free(key);
	return valid;
}

static bool read_binding(struct reader *reader, const struct config_line *line, char **error) {
	struct config_binding binding = {.line = reader->line};
	if (!config_parse_chord(line->name, &binding, error)) {
		return false;
	}
	struct text chord = {0};
	config_append_chord(&chord, &binding);
	bool valid = claim_key(reader, chord.data, error) &&
		config_parse_action(line->rest, &binding, error) &&
		(!binding.command.text || check_characters(binding.command.text, error));
	if (valid) {
		config_add_binding(reader->config, binding);
	} else {
		config_command_finish(&binding.command);
	}
	free(chord.data);
	return valid;
}

static bool read_key(struct reader *reader, const struct config_line *line, char **error) {
	if (!reader->section) {
		return reader->seen_heading || fail_misplaced_key(reader, line->name, error);
	}
	if (reader->section->type == CONFIG_SECTION_BINDINGS) {
		return read_binding(reader, line, error);
	}
	size_t prefix_length = strlen(CONFIG_PARAMETER_PREFIX);
	if (reader->section->type == CONFIG_SECTION_ANIMATION &&
		g_ascii_strncasecmp(line->name, CONFIG_PARAMETER_PREFIX, prefix_length) == 0) {
		return read_parameter(reader, line, error);
	}
	return read_setting(reader, line, error);
}

static bool read_line(struct reader *reader, const struct config_line *line, char **error) {
	switch (line->type) {
	case CONFIG_LINE_BLANK:
		break;
	case CONFIG_LINE_SECTION:
		leave_section(reader);
		return check_characters(line->name, error) &&
			enter_section(reader, line->name, error);
	case CONFIG_LINE_KEY:
		return check_characters(line->name, error) && read_key(reader, line, error);
	case CONFIG_LINE_BROKEN_SECTION:
		leave_section(reader);
		return config_fail(
			error, "expected [SECTION] alone on its line, not '%s'", line->name);
	case CONFIG_LINE_BROKEN:
		return config_fail(error,
			"expected KEY = VALUE, [SECTION] or a # comment, not '%s'", line->name);
	}
	return true;
}

static void stop_if_pointless(struct reader *reader) {
	int version = reader->config->general.version;
	if (version > CONFIG_VERSION) {
		/* Other errors would only say that a newer format is not this one. */
		free(text_take(&reader->errors));
		report(reader, reader->line,
			"the file is for a newer Segue: its version is %d, and this one reads %d",
			version, CONFIG_VERSION);
	} else if (reader->entry_count > MAX_ENTRIES) {
		report(reader, reader->line, "more than the limit of %d keys and sections",
			MAX_ENTRIES);
	} else if (reader->error_count >= MAX_ERRORS) {
		report(reader, reader->line, "giving up after %d errors", MAX_ERRORS);
	} else {
		return;
	}
	reader->stopped = true;
}

static void read_lines(struct reader *reader, const char *text) {
	while (*text && !reader->stopped) {
		size_t length = strcspn(text, "\n");
		struct config_line line = config_line_parse(text, length);
		reader->line++;
		reader->entry_count += line.type != CONFIG_LINE_BLANK;
		char *cause = NULL;
		if (!read_line(reader, &line, &cause)) {
			report(reader, reader->line, "%s", cause);
		}
		free(cause);
		config_line_finish(&line);
		stop_if_pointless(reader);
		text += length + (text[length] == '\n');
	}
}

static bool same_keymap(const struct config_keyboard *a, const struct config_keyboard *b) {
	return strcmp(a->rules, b->rules) == 0 && strcmp(a->model, b->model) == 0 &&
		strcmp(a->layout, b->layout) == 0 && strcmp(a->variant, b->variant) == 0 &&
		strcmp(a->options, b->options) == 0;
}

static void settle_keyboard(struct reader *reader) {
	struct config_keyboard *keyboard = &reader->config->keyboard;
	/* The environment's variant belongs to the environment's layout. */
	if (line_of(reader, "keyboard", "layout") && !line_of(reader, "keyboard", "variant")) {
		replace_string(&keyboard->variant, "");
	}
	config_keyboard_fill_defaults(keyboard);

	struct config *defaults = config_create_default();
	const char *key = NULL;
	char *cause = NULL;
	if (!same_keymap(keyboard, &defaults->keyboard) &&
		!config_keyboard_check(keyboard, &key, &cause)) {
		int line = line_of(reader, "keyboard", key);
		report(reader, line ? line : reader->line, "%s%s: %s", key,
			line ? "" : ", from the environment", cause);
	}
	free(cause);
	config_destroy(defaults);
}

struct config *config_parse(const char *name, const char *text, char **error) {
	char *decoded = text_file_decode(name, text, strlen(text), error);
	if (!decoded) {
		return NULL;
	}
	struct reader reader = {
		.config = config_create_default(),
		.file = name,
		.lines = g_hash_table_new_full(g_str_hash, g_str_equal, free, NULL),
	};
	reader.config->path = xstrdup(name);
	read_lines(&reader, decoded);
	if (!reader.stopped) {
		settle_keyboard(&reader);
	}
	g_hash_table_unref(reader.lines);
	free(reader.heading);
	free(decoded);
	if (reader.error_count > 0) {
		*error = text_take(&reader.errors);
		config_destroy(reader.config);
		return NULL;
	}
	return reader.config;
}
