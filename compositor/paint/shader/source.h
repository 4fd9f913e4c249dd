/* SPDX-License-Identifier: MIT */
/* Reads the text of a shader in the GL Transitions format: its parameters and their defaults. */
#pragma once

#include "common/list.h"
#include "paint/shader/value.h"

struct shader_uniform {
	char *name;
	const struct value_type *type;
	int line;
	char *text; /* the value as it was written, or NULL if there is none */
	double values[VALUE_MAX_COMPONENTS];
	struct _cairo_surface *picture; /* of a sampler, once loaded */
};

struct shader_source {
	char *name; /* for messages */
	char *code; /* line for line, but with no comments, #version or #extension */
	char *extensions; /* the #extension lines, which must come before all else */
	int line_count;
	struct list uniforms; /* struct shader_uniform */
};

/* On failure returns NULL, and `*error` is "NAME:LINE: message", to free. */
struct shader_source *shader_source_parse(const char *name, const char *text, char **error);
void shader_source_destroy(struct shader_source *source);
