/* SPDX-License-Identifier: MIT */
/* The sections that apply by name: [output.NAME] and [app.APP_ID]. */
#include <stdlib.h>
#include <string.h>

#include "config/schema.h"

struct config_rule *config_get_rule(
	struct config *config, const struct config_section *section, const char *pattern) {
	struct list *rules = config_field(config, section->rules_offset);
	struct config_rule *rule;
	list_for_each (rule, rules) {
		if (strcmp(rule->pattern, pattern) == 0) {
			return rule;
		}
	}
	rule = xzalloc(sizeof(*rule));
	rule->pattern = xstrdup(pattern);
	rule->section = section;
	list_append(rules, rule);
	return rule;
}

/* Only the latest * is ever retried, so no app id can make this slow. */
static bool matches(const char *pattern, const char *name) {
	const char *after_star = NULL;
	const char *retry = NULL;
	while (*name) {
		if (*pattern == '*') {
			after_star = ++pattern;
			retry = name;
		} else if (*pattern == *name) {
			pattern++;
			name++;
		} else if (after_star) {
			pattern = after_star;
			name = ++retry;
		} else {
			return false;
		}
	}
	return pattern[strspn(pattern, "*")] == '\0';
}

static void overlay(struct config_rule *result, const struct config_rule *rule) {
	for (size_t i = 0; rule->section->settings[i].key; i++) {
		const struct config_setting *setting = &rule->section->settings[i];
		if (rule->stated & 1U << i) {
			memcpy(config_field(result, setting->offset),
				config_field(rule, setting->offset), setting->type->size);
		}
	}
}

static struct config_rule combine(const struct list *rules, const char *name) {
	struct config_rule result = {0};
	const struct config_rule *exact = NULL;
	const struct config_rule *rule;
	list_for_each (rule, rules) {
		if (!matches(rule->pattern, name ? name : "")) {
			continue;
		}
		if (strchr(rule->pattern, '*')) {
			overlay(&result, rule);
		} else {
			exact = rule;
		}
	}
	if (exact) {
		overlay(&result, exact);
	}
	return result;
}

struct config_output config_output_for(const struct config *config, const char *name) {
	return combine(&config->output_rules, name).output;
}

struct config_app config_app_for(const struct config *config, const char *app_id) {
	struct config_app app = combine(&config->app_rules, app_id).app;
	if (app.windowing_mode == CONFIG_WINDOWING_INHERITED) {
		app.windowing_mode = config->general.windowing_mode;
	}
	return app;
}
