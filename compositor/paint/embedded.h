/* SPDX-License-Identifier: MIT */
/* The GLSL of shaders/, built into the program. */
#pragma once

#include <string.h>

struct embedded_file {
	const char *name; /* without folder or extension; NULL ends a table */
	const char *text;
};

extern const struct embedded_file painter_shaders[];
extern const struct embedded_file shipped_shaders[];

/* NULL if the table has no such file. */
static inline const char *embedded_text(const struct embedded_file *table, const char *name) {
	while (table->name && strcmp(table->name, name) != 0) {
		table++;
	}
	return table->text;
}
