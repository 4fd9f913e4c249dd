/* SPDX-License-Identifier: MIT */
#include "paint/shader/value.h"

#include <float.h>
#include <glib.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/text.h"

#define MAX_NESTING 8
#define MAX_QUOTED_BYTES 60

static const struct value_type types[] = {
	{"float", VALUE_FLOAT, 1},
	{"vec2", VALUE_FLOAT, 2},
	{"vec3", VALUE_FLOAT, 3},
	{"vec4", VALUE_FLOAT, 4},
	{"int", VALUE_INT, 1},
	{"ivec2", VALUE_INT, 2},
	{"ivec3", VALUE_INT, 3},
	{"ivec4", VALUE_INT, 4},
	{"bool", VALUE_BOOL, 1},
	{"bvec2", VALUE_BOOL, 2},
	{"bvec3", VALUE_BOOL, 3},
	{"bvec4", VALUE_BOOL, 4},
	{"mat2", VALUE_MATRIX, 4},
	{"mat3", VALUE_MATRIX, 9},
	{"mat4", VALUE_MATRIX, 16},
	{"sampler2D", VALUE_SAMPLER, 0},
};

struct components {
	double values[VALUE_MAX_COMPONENTS];
	int count;
};

const struct value_type *value_type_find(const char *name, size_t length) {
	for (size_t i = 0; i < LENGTH(types); i++) {
		if (strlen(types[i].name) == length && memcmp(types[i].name, name, length) == 0) {
			return &types[i];
		}
	}
	return NULL;
}

size_t identifier_length(const char *text) {
	size_t length = 0;
	while (g_ascii_isalpha(text[length]) || text[length] == '_' ||
		(length > 0 && g_ascii_isdigit(text[length]))) {
		length++;
	}
	return length;
}

/* Steps over the word, and the space around it, if it comes next. */
static bool take(const char **cursor, const char *word) {
	const char *spaces = " \t\n\v\f";
	*cursor += strspn(*cursor, spaces);
	if (strncmp(*cursor, word, strlen(word)) != 0) {
		return false;
	}
	*cursor += strlen(word);
	*cursor += strspn(*cursor, spaces);
	return true;
}

static bool read_literal(const char **cursor, double *value) {
	bool is_true = take(cursor, "true");
	if (is_true || take(cursor, "false")) {
		*value = is_true;
		return true;
	}
	bool negative = take(cursor, "-");
	if (!negative) {
		take(cursor, "+");
	}
	if (!g_ascii_isdigit(**cursor) && **cursor != '.') {
		return false;
	}
	char *end;
	*value = g_ascii_strtod(*cursor, &end) * (negative ? -1 : 1);
	if (end == *cursor) {
		return false;
	}
	*cursor = end + (*end == 'f' || *end == 'F');
	return fabs(*value) <= FLT_MAX;
}

/* Shapes a constructor's arguments into its type. A single one fills it, or a matrix's diagonal. */
static bool construct(const struct value_type *type, struct components *arguments) {
	if (arguments->count != 1 && arguments->count != type->components) {
		return false;
	}
	int diagonal_pitch = (int)sqrt(type->components) + 1;
	for (int i = arguments->count; i < type->components; i++) {
		bool off_diagonal = type->base == VALUE_MATRIX && i % diagonal_pitch != 0;
		arguments->values[i] = off_diagonal ? 0 : arguments->values[0];
	}
	arguments->count = type->components;
	for (int i = 0; i < type->components; i++) {
		double *value = &arguments->values[i];
		if (type->base == VALUE_INT) {
			*value = trunc(*value);
		} else if (type->base == VALUE_BOOL) {
			*value = *value != 0;
		}
	}
	return true;
}

/* Appends the components of one literal or constructor. */
static bool read_term(const char **cursor, struct components *out, int depth) {
	take(cursor, "");
	size_t length = identifier_length(*cursor);
	const struct value_type *type = value_type_find(*cursor, length);
	struct components term = {0};
	if (type) {
		*cursor += length;
		if (type->base == VALUE_SAMPLER || depth == MAX_NESTING || !take(cursor, "(")) {
			return false;
		}
		do {
			if (!read_term(cursor, &term, depth + 1)) {
				return false;
			}
		} while (take(cursor, ","));
		if (!take(cursor, ")") || !construct(type, &term)) {
			return false;
		}
	} else if (!read_literal(cursor, &term.values[term.count++])) {
		return false;
	}
	if (out->count + term.count > VALUE_MAX_COMPONENTS) {
		return false;
	}
	memcpy(out->values + out->count, term.values, term.count * sizeof(double));
	out->count += term.count;
	return true;
}

static bool fits(const struct value_type *type, double value) {
	switch (type->base) {
	case VALUE_INT:
		return value == trunc(value) && fabs(value) <= G_MAXINT32;
	case VALUE_BOOL:
		return value == 0 || value == 1;
	default:
		return true;
	}
}

static char *complain(const struct value_type *type, const char *text) {
	const char *example = "0.5";
	if (type->base == VALUE_INT || type->base == VALUE_BOOL) {
		example = type->base == VALUE_INT ? "3" : "true";
	}
	char *quoted = text_sanitize(text, MAX_QUOTED_BYTES);
	char *message = type->components == 1
		? xasprintf("expected a value of type %s, such as %s, not '%s'", type->name,
			  example, quoted)
		: xasprintf("expected %s(...) with 1 or %d values such as %s, not '%s'", type->name,
			  type->components, example, quoted);
	free(quoted);
	return message;
}

char *value_parse(
	const struct value_type *type, const char *text, double values[VALUE_MAX_COMPONENTS]) {
	const char *cursor = text;
	struct components read = {0};
	bool valid = read_term(&cursor, &read, 0) && read.count == type->components;
	take(&cursor, ";");
	for (int i = 0; valid && i < read.count; i++) {
		valid = fits(type, read.values[i]);
	}
	if (!valid || *cursor) {
		return complain(type, text);
	}
	memcpy(values, read.values, sizeof(read.values));
	return NULL;
}
