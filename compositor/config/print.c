/* SPDX-License-Identifier: MIT */
/* Writes a configuration out again. */
#include <stdlib.h>
#include <string.h>

#include "config/bindings.h"
#include "config/schema.h"

static void append_heading(struct text *out, const char *name, const char *suffix) {
	text_append(out, "%s[%s%s%s]\n", out->length ? "\n" : "", name, *suffix ? "." : "", suffix);
}

/* Takes the value. */
static void append_line(struct text *out, const char *key, struct text *value) {
	char *text = text_take(value);
	text_append(out, "%s =%s%s\n", key, *text ? " " : "", text);
	free(text);
}

static void append_settings(struct text *out, const struct config_section *section,
	const void *target, uint32_t stated) {
	for (size_t i = 0; section->settings[i].key; i++) {
		const struct config_setting *setting = &section->settings[i];
		const void *field = config_field(target, setting->offset);
		if (setting->type->repeats) {
			setting->type->write(setting, field, out);
		} else if (stated & 1U << i) {
			struct text value = {0};
			setting->type->write(setting, field, &value);
			append_line(out, setting->key, &value);
		}
	}
}

static void append_animations(
	struct text *out, const struct config_section *section, const struct config *config) {
	for (enum animation_kind kind = 0; kind < ANIMATION_KIND_COUNT; kind++) {
		const struct config_animation *animation = &config->animations[kind];
		append_heading(out, section->name, animation_kind_name(kind));
		append_settings(out, section, animation, UINT32_MAX);
		const struct shader_parameter *parameter;
		list_for_each (parameter, &animation->shader.parameters) {
			struct text value = {0};
			config_append_value(&value, parameter->value, CONFIG_SYNTAX_TEXT);
			text_append(out, CONFIG_PARAMETER_PREFIX);
			append_line(out, parameter->name, &value);
		}
	}
}

static void append_rules(struct text *out, const struct list *rules) {
	const struct config_rule *rule;
	list_for_each (rule, rules) {
		append_heading(out, rule->section->name, rule->pattern);
		append_settings(out, rule->section, rule, rule->stated);
	}
}

static void append_bindings(struct text *out, const struct list *bindings) {
	const struct config_binding *binding;
	list_for_each (binding, bindings) {
		config_append_chord(out, binding);
		text_append(out, " = ");
		config_append_action(out, binding);
		text_append(out, "\n");
	}
}

void config_print(const struct config *config, FILE *stream) {
	struct text out = {0};
	for (const struct config_section *section = config_sections; section->name; section++) {
		switch (section->type) {
		case CONFIG_SECTION_PLAIN:
			append_heading(&out, section->name, "");
			append_settings(&out, section, config, UINT32_MAX);
			break;
		case CONFIG_SECTION_ANIMATION:
			append_animations(&out, section, config);
			break;
		case CONFIG_SECTION_RULE:
			append_rules(&out, config_field(config, section->rules_offset));
			break;
		case CONFIG_SECTION_BINDINGS:
			append_heading(&out, section->name, "");
			append_bindings(&out, &config->bindings);
			break;
		}
	}
	char *text = text_take(&out);
	fputs(text, stream);
	free(text);
}
