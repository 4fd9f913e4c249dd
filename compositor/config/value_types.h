/* SPDX-License-Identifier: MIT */
/* How each type of value is read, written and freed. */
#pragma once

#include "common/text.h"
#include "config/syntax.h"

struct config_setting;

struct config_value {
	const struct config_setting *setting;
	const char *text;
	const char *file;
};

struct config_value_type {
	size_t size;
	enum config_syntax syntax;
	bool repeats; /* each line adds to a list, and `write` gives one line for each item */
	bool (*read)(const struct config_value *value, void *field, char **error);
	void (*write)(const struct config_setting *setting, const void *field, struct text *out);
	void (*finish)(void *field); /* may be NULL */
};

struct config_setting {
	const char *key;
	const struct config_value_type *type;
	size_t offset; /* of the field, in what the section fills */
	const char *default_text; /* NULL leaves the field zeroed */
	int min, max;
	const char *unit;
	const char *const *choices; /* in the order of the field's enum, then NULL */
};

extern const struct config_value_type config_type_boolean, config_type_integer, config_type_number,
	config_type_choice, config_type_name, config_type_command, config_type_commands,
	config_type_wallpaper, config_type_shader, config_type_duration, config_type_curve,
	config_type_mode, config_type_scale, config_type_transform, config_type_position;
