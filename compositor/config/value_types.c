/* SPDX-License-Identifier: MIT */
#include "config/value_types.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "common/path.h"
#include "config/command.h"
#include "config/config.h"
#include "config/curve.h"
#include "config/words.h"

static bool read_boolean(const struct config_value *value, void *field, char **error) {
	static const char *const words[] = {
		"true", "false", "yes", "no", "on", "off", "1", "0", NULL};
	int index = config_choose_word("value", value->text, words, error);
	*(bool *)field = index % 2 == 0;
	return index >= 0;
}

static void write_boolean(
	const struct config_setting *setting, const void *field, struct text *out) {
	text_append(out, "%s", *(const bool *)field ? "true" : "false");
}

const struct config_value_type config_type_boolean = {
	.size = sizeof(bool), .read = read_boolean, .write = write_boolean};

static bool read_integer(const struct config_value *value, void *field, char **error) {
	const struct config_setting *setting = value->setting;
	char *digits = config_without_unit(value->text, setting->unit ? setting->unit : "");
	bool valid = config_parse_integer(digits, setting->min, setting->max, field, error);
	free(digits);
	return valid;
}

static void write_integer(
	const struct config_setting *setting, const void *field, struct text *out) {
	text_append(out, "%d", *(const int *)field);
}

const struct config_value_type config_type_integer = {
	.size = sizeof(int), .read = read_integer, .write = write_integer};

static bool read_number(const struct config_value *value, void *field, char **error) {
	return config_parse_number(
		value->text, value->setting->min, value->setting->max, field, error);
}

static void write_number(
	const struct config_setting *setting, const void *field, struct text *out) {
	config_append_number(out, *(const double *)field);
}

const struct config_value_type config_type_number = {
	.size = sizeof(double), .read = read_number, .write = write_number};

static bool read_choice(const struct config_value *value, void *field, char **error) {
	int index = config_choose_word("value", value->text, value->setting->choices, error);
	*(int *)field = MAX(index, 0);
	return index >= 0;
}

static void write_choice(
	const struct config_setting *setting, const void *field, struct text *out) {
	text_append(out, "%s", setting->choices[*(const int *)field]);
}

const struct config_value_type config_type_choice = {
	.size = sizeof(int), .read = read_choice, .write = write_choice};

static bool read_name(const struct config_value *value, void *field, char **error) {
	replace_string(field, value->text);
	return true;
}

static void write_name(const struct config_setting *setting, const void *field, struct text *out) {
	config_append_value(out, *(char *const *)field, CONFIG_SYNTAX_WORD);
}

static void finish_string(void *field) {
	free(*(char **)field);
}

const struct config_value_type config_type_name = {
	.size = sizeof(char *), .read = read_name, .write = write_name, .finish = finish_string};

static bool read_command(const struct config_value *value, void *field, char **error) {
	return config_command_parse(value->text, field, error);
}

static void write_command(
	const struct config_setting *setting, const void *field, struct text *out) {
	const struct config_command *command = field;
	text_append(out, "%s", command->text ? command->text : "none");
}

static void finish_command(void *field) {
	config_command_finish(field);
}

const struct config_value_type config_type_command = {
	.size = sizeof(struct config_command),
	.syntax = CONFIG_SYNTAX_COMMAND,
	.read = read_command,
	.write = write_command,
	.finish = finish_command,
};

static bool read_commands(const struct config_value *value, void *field, char **error) {
	struct config_command *command = xzalloc(sizeof(*command));
	if (!config_command_parse_required(value->text, command, error)) {
		free(command);
		return false;
	}
	list_append(field, command);
	return true;
}

static void write_commands(
	const struct config_setting *setting, const void *field, struct text *out) {
	const struct config_command *command;
	list_for_each (command, field) {
		text_append(out, "%s = %s\n", setting->key, command->text);
	}
}

static void finish_commands(void *field) {
	struct config_command *command;
	list_for_each (command, field) {
		config_command_finish(command);
		free(command);
	}
	list_finish(field);
}

const struct config_value_type config_type_commands = {
	.size = sizeof(struct list),
	.syntax = CONFIG_SYNTAX_COMMAND,
	.repeats = true,
	.read = read_commands,
	.write = write_commands,
	.finish = finish_commands,
};

static char *absolute_path(const char *text, const char *file) {
	char *path = path_expand_home(text);
	if (!g_path_is_absolute(path)) {
		char *absolute_file = g_canonicalize_filename(file, NULL);
		char *folder = g_path_get_dirname(absolute_file);
		char *joined = g_build_filename(folder, path, NULL);
		replace_string(&path, joined);
		g_free(joined);
		g_free(folder);
		g_free(absolute_file);
	}
	return path;
}

static bool read_wallpaper(const struct config_value *value, void *field, char **error) {
	static const char *const forms[] = {
		"default", "none", "#RRGGBB", "the path of an image", NULL};
	struct config_wallpaper *wallpaper = field;
	const char *text = value->text;
	if (*text == '#') {
		wallpaper->type = CONFIG_WALLPAPER_COLOR;
		wallpaper->color = strtoul(text + 1, NULL, 16);
		return (strlen(text) == 7 && strspn(text + 1, "0123456789abcdefABCDEF") == 6) ||
			config_fail(error, "'%s' is not a colour of the form #RRGGBB", text);
	}
	int index = config_find_word(text, forms);
	if (index == CONFIG_WALLPAPER_DEFAULT || index == CONFIG_WALLPAPER_NONE) {
		wallpaper->type = index;
		return true;
	}
	wallpaper->type = CONFIG_WALLPAPER_FILE;
	wallpaper->path = absolute_path(text, value->file);
	/* A bare word that names no file is a slip, but a path may be on a disk that comes later.
	 */
	return strpbrk(text, "./") || g_file_test(wallpaper->path, G_FILE_TEST_IS_REGULAR) ||
		config_choose_word("value", text, forms, error) >= 0;
}

static void write_wallpaper(
	const struct config_setting *setting, const void *field, struct text *out) {
	const struct config_wallpaper *wallpaper = field;
	if (wallpaper->type == CONFIG_WALLPAPER_FILE) {
		config_append_value(out, wallpaper->path, CONFIG_SYNTAX_TEXT);
	} else if (wallpaper->type == CONFIG_WALLPAPER_COLOR) {
		text_append(out, "#%06x", wallpaper->color);
	} else {
		text_append(
			out, "%s", wallpaper->type == CONFIG_WALLPAPER_NONE ? "none" : "default");
	}
}

static void finish_wallpaper(void *field) {
	free(((struct config_wallpaper *)field)->path);
}

const struct config_value_type config_type_wallpaper = {
	.size = sizeof(struct config_wallpaper),
	.syntax = CONFIG_SYNTAX_TEXT,
	.read = read_wallpaper,
	.write = write_wallpaper,
	.finish = finish_wallpaper,
};

static bool read_shader(const struct config_value *value, void *field, char **error) {
	struct shader_settings *settings = field;
	if (*value->text && !config_same_word(value->text, "none")) {
		settings->shader = path_expand_home(value->text);
		settings->origin = xstrdup(value->file);
	}
	return true;
}

static void write_shader(
	const struct config_setting *setting, const void *field, struct text *out) {
	const struct shader_settings *settings = field;
	config_append_value(out, settings->shader ? settings->shader : "none", CONFIG_SYNTAX_TEXT);
}

static void finish_shader(void *field) {
	struct shader_settings *settings = field;
	struct shader_parameter *parameter;
	list_for_each (parameter, &settings->parameters) {
		free(parameter->name);
		free(parameter->value);
		free(parameter);
	}
	list_finish(&settings->parameters);
	free(settings->shader);
	free(settings->origin);
}

const struct config_value_type config_type_shader = {
	.size = sizeof(struct shader_settings),
	.syntax = CONFIG_SYNTAX_TEXT,
	.read = read_shader,
	.write = write_shader,
	.finish = finish_shader,
};

static bool read_duration(const struct config_value *value, void *field, char **error) {
	struct animation_style *style = field;
	int milliseconds = 0;
	style->has_duration = !config_same_word(value->text, "default");
	bool valid = !style->has_duration || read_integer(value, &milliseconds, error);
	style->duration_ms = milliseconds;
	return valid;
}

static void write_duration(
	const struct config_setting *setting, const void *field, struct text *out) {
	const struct animation_style *style = field;
	if (style->has_duration) {
		config_append_number(out, style->duration_ms);
	} else {
		text_append(out, "default");
	}
}

const struct config_value_type config_type_duration = {
	.size = sizeof(struct animation_style), .read = read_duration, .write = write_duration};

static bool read_curve(const struct config_value *value, void *field, char **error) {
	return config_parse_curve(value->text, field, error);
}

static void write_curve(const struct config_setting *setting, const void *field, struct text *out) {
	config_append_curve(out, field);
}

const struct config_value_type config_type_curve = {
	.size = sizeof(struct curve), .read = read_curve, .write = write_curve};

static bool read_mode(const struct config_value *value, void *field, char **error) {
	return config_parse_mode(value->text, field, error);
}

static void write_mode(const struct config_setting *setting, const void *field, struct text *out) {
	const struct config_mode *mode = field;
	if (mode->width == 0) {
		text_append(out, "preferred");
		return;
	}
	text_append(out, "%dx%d", mode->width, mode->height);
	if (mode->refresh_mhz) {
		text_append(out, "@");
		config_append_number(out, mode->refresh_mhz / 1000.0);
	}
}

const struct config_value_type config_type_mode = {
	.size = sizeof(struct config_mode), .read = read_mode, .write = write_mode};

static bool read_scale(const struct config_value *value, void *field, char **error) {
	return config_parse_scale(value->text, field, error);
}

const struct config_value_type config_type_scale = {
	.size = sizeof(double), .read = read_scale, .write = write_number};

static bool read_transform(const struct config_value *value, void *field, char **error) {
	return config_parse_transform(value->text, field, error);
}

static void write_transform(
	const struct config_setting *setting, const void *field, struct text *out) {
	text_append(out, "%s", config_transform_name(*(const int *)field));
}

const struct config_value_type config_type_transform = {
	.size = sizeof(int), .read = read_transform, .write = write_transform};

static bool read_position(const struct config_value *value, void *field, char **error) {
	return config_parse_position(value->text, field, error);
}

static void write_position(
	const struct config_setting *setting, const void *field, struct text *out) {
	const struct config_position *position = field;
	if (position->fixed) {
		text_append(out, "%d,%d", position->x, position->y);
	} else {
		text_append(out, "auto");
	}
}

const struct config_value_type config_type_position = {
	.size = sizeof(struct config_position), .read = read_position, .write = write_position};
