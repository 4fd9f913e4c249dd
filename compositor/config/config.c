/* SPDX-License-Identifier: MIT */
#include "config/config.h"

#include <errno.h>
#include <glib.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "common/path.h"
#include "common/text_file.h"
#include "config/bindings.h"
#include "config/keyboard.h"
#include "config/schema.h"

static void set_defaults(const struct config_section *section, void *target) {
	for (const struct config_setting *setting = section->settings; setting->key; setting++) {
		struct config_value value = {.setting = setting, .text = setting->default_text};
		char *error = NULL;
		if (value.text &&
			!setting->type->read(
				&value, config_field(target, setting->offset), &error)) {
			g_error("the default of %s is wrong: %s", setting->key, error);
		}
	}
}

struct config *config_create_default(void) {
	struct config *config = xzalloc(sizeof(*config));
	for (const struct config_section *section = config_sections; section->name; section++) {
		if (section->type == CONFIG_SECTION_PLAIN) {
			set_defaults(section, config);
		} else if (section->type == CONFIG_SECTION_RULE) {
			struct config_rule *rule = config_get_rule(config, section, "*");
			set_defaults(section, rule);
			rule->stated = UINT32_MAX;
		}
	}
	config_add_default_bindings(config);
	config_keyboard_fill_defaults(&config->keyboard);
	return config;
}

static void finish_settings(const struct config_section *section, void *target) {
	for (const struct config_setting *setting = section->settings; setting->key; setting++) {
		if (setting->type->finish) {
			setting->type->finish(config_field(target, setting->offset));
		}
	}
}

static void finish_rules(struct list *rules) {
	struct config_rule *rule;
	list_for_each (rule, rules) {
		finish_settings(rule->section, rule);
		free(rule->pattern);
		free(rule);
	}
	list_finish(rules);
}

static void finish_bindings(struct list *bindings) {
	struct config_binding *binding;
	list_for_each (binding, bindings) {
		config_binding_destroy(binding);
	}
	list_finish(bindings);
}

void config_destroy(struct config *config) {
	if (!config) {
		return;
	}
	for (const struct config_section *section = config_sections; section->name; section++) {
		switch (section->type) {
		case CONFIG_SECTION_PLAIN:
			finish_settings(section, config);
			break;
		case CONFIG_SECTION_ANIMATION:
			for (size_t kind = 0; kind < ANIMATION_KIND_COUNT; kind++) {
				finish_settings(section, &config->animations[kind]);
			}
			break;
		case CONFIG_SECTION_RULE:
			finish_rules(config_field(config, section->rules_offset));
			break;
		case CONFIG_SECTION_BINDINGS:
			finish_bindings(&config->bindings);
			break;
		}
	}
	free(config->path);
	free(config);
}

static struct config *load_file(const char *path, char **error) {
	char *text = text_file_read(path, error);
	struct config *config = text ? config_parse(path, text, error) : NULL;
	free(text);
	return config;
}

static char *default_path(void) {
	const char *folder = getenv("XDG_CONFIG_HOME");
	return folder && *folder == '/' ? xasprintf("%s/segue/config.ini", folder)
					: path_expand_home("~/.config/segue/config.ini");
}

struct config *config_load(const char *path, char **error) {
	if (path) {
		return load_file(path, error);
	}
	char *usual = default_path();
	/* A link that leads nowhere is a mistake to report, not an absent file. */
	struct stat status;
	bool absent = lstat(usual, &status) != 0 && (errno == ENOENT || errno == ENOTDIR);
	struct config *config = absent ? config_create_default() : load_file(usual, error);
	free(usual);
	return config;
}
