/* SPDX-License-Identifier: MIT */
/* Every section and key, with its type and default. Reading, printing and freeing follow it. */
#pragma once

#include "config/config.h"
#include "config/value_types.h"

#define CONFIG_PARAMETER_PREFIX "param."

enum config_section_type {
	CONFIG_SECTION_PLAIN, /* fills struct config */
	CONFIG_SECTION_ANIMATION, /* [name.KIND] fills struct config_animation */
	CONFIG_SECTION_RULE, /* [name.PATTERN] fills struct config_rule */
	CONFIG_SECTION_BINDINGS,
};

struct config_section {
	const char *name;
	const struct config_setting *settings; /* ends with a NULL key */
	enum config_section_type type;
	size_t rules_offset; /* of the list in struct config */
};

/* Ends with a NULL name. */
extern const struct config_section config_sections[];

/* In a rule's windowing mode: whatever [general] says. */
#define CONFIG_WINDOWING_INHERITED (CONFIG_WINDOWING_FREEFORM + 1)

/* The first in each list is *, which holds the defaults. */
struct config_rule {
	char *pattern;
	const struct config_section *section;
	uint32_t stated; /* a bit for each of the section's settings */
	union {
		struct config_output output;
		struct config_app app;
	};
};

/* Finds or adds the rule for a pattern. */
struct config_rule *config_get_rule(
	struct config *config, const struct config_section *section, const char *pattern);

static inline void *config_field(const void *target, size_t offset) {
	return (char *)target + offset;
}
