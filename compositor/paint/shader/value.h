/* SPDX-License-Identifier: MIT */
/* The types that a shader's parameter can have, and reading a value of one from GLSL text. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define VALUE_MAX_COMPONENTS 16

enum value_base {
	VALUE_FLOAT,
	VALUE_INT,
	VALUE_BOOL,
	VALUE_MATRIX,
	VALUE_SAMPLER,
};

struct value_type {
	const char *name;
	enum value_base base;
	int components;
};

/* NULL if no parameter can have the type that these `length` bytes name. */
const struct value_type *value_type_find(const char *name, size_t length);

/*
 * Reads a literal or a constructor, the same in every locale. The type is no sampler.
 * Returns NULL, or what is wrong, to free.
 */
char *value_parse(
	const struct value_type *type, const char *text, double values[VALUE_MAX_COMPONENTS]);

/* How many bytes at the start make an identifier. */
size_t identifier_length(const char *text);
