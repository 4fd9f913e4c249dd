/* SPDX-License-Identifier: MIT */
#include "paint/shader/source.h"

#include <cairo.h>
#include <glib.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "common/text.h"

#define MAX_UNIFORMS 256

struct parser {
	struct shader_source *source;
	const char *text, *cursor;
	int line;
	struct text extensions;
	int open_conditions;
	bool has_entry_point;
	char *error;
};

/* Keeps the first error, and returns false. */
PRINTF_LIKE(3, 4) static bool fail(struct parser *parser, int line, const char *format, ...) {
	va_list arguments;
	va_start(arguments, format);
	char *message = g_strdup_vprintf(format, arguments);
	va_end(arguments);
	if (!parser->error) {
		parser->error = xasprintf("%s:%d: %s", parser->source->name, line, message);
	}
	g_free(message);
	return false;
}

/* Steps over text that the driver is not to see. Its lines remain. */
static void blank(struct parser *parser, size_t length) {
	for (const char *end = parser->cursor + length; parser->cursor < end; parser->cursor++) {
		if (*parser->cursor == '\n') {
			parser->line++;
		} else {
			parser->source->code[parser->cursor - parser->text] = ' ';
		}
	}
}

/* The value in a comment of the form "= VALUE; remark", or NULL. */
static char *default_in(const char *comment, size_t length) {
	char *copy = g_strndup(comment, length), *value = NULL;
	if (g_strchug(copy)[0] == '=') {
		copy[strcspn(copy, ";")] = '\0';
		char *remark = strstr(copy, "//");
		if (remark) {
			*remark = '\0';
		}
		value = xstrdup(g_strstrip(copy + 1));
	}
	g_free(copy);
	return value;
}

/* Steps over one comment, if one is next. Its default, if it has one, fills an empty `*value`. */
static bool skip_comment(struct parser *parser, char **value) {
	const char *start = parser->cursor;
	if (start[0] != '/' || (start[1] != '/' && start[1] != '*')) {
		return false;
	}
	bool is_block = start[1] == '*';
	const char *body = start + 2, *end = body;
	while (*end && (is_block ? end[0] != '*' || end[1] != '/' : *end != '\n')) {
		end++;
	}
	if (is_block && !*end) {
		return fail(parser, parser->line, "this comment is never closed");
	}
	if (value && !*value) {
		*value = default_in(body, end - body);
	}
	blank(parser, end - start + (is_block ? 2 : 0));
	return true;
}

static void skip_space(struct parser *parser, bool across_lines, char **value) {
	do {
		while (g_ascii_isspace(*parser->cursor) &&
			(across_lines || *parser->cursor != '\n')) {
			parser->line += *parser->cursor++ == '\n';
		}
	} while (skip_comment(parser, value));
}

static bool take_word(struct parser *parser, const char *word) {
	size_t length = strlen(word);
	if (strncmp(parser->cursor, word, length) != 0 ||
		identifier_length(parser->cursor) != length) {
		return false;
	}
	parser->cursor += length;
	return true;
}

static struct shader_uniform *read_name(struct parser *parser, const struct value_type *type) {
	size_t length = identifier_length(parser->cursor);
	if (length == 0) {
		fail(parser, parser->line, "expected the name of a parameter");
		return NULL;
	}
	if (parser->source->uniforms.count == MAX_UNIFORMS) {
		fail(parser, parser->line, "a shader can have at most %d parameters", MAX_UNIFORMS);
		return NULL;
	}
	struct shader_uniform *uniform = xzalloc(sizeof(*uniform));
	uniform->name = memcpy(xzalloc(length + 1), parser->cursor, length);
	uniform->type = type;
	uniform->line = parser->line;
	list_append(&parser->source->uniforms, uniform);
	parser->cursor += length;
	if (strcmp(uniform->name, "progress") == 0 || strcmp(uniform->name, "ratio") == 0) {
		fail(parser, parser->line, "'%s' is already declared for you", uniform->name);
		return NULL;
	}
	return uniform;
}

static bool read_names(struct parser *parser, const struct value_type *type) {
	struct shader_uniform *uniform = NULL;
	char separator = ',';
	while (separator == ',') {
		skip_space(parser, true, uniform ? &uniform->text : NULL);
		if (!(uniform = read_name(parser, type))) {
			return false;
		}
		skip_space(parser, true, &uniform->text);
		separator = *parser->cursor;
		if (separator == '[') {
			return fail(parser, uniform->line, "a parameter cannot be an array");
		}
		if (separator == '=') {
			return fail(parser, uniform->line,
				"a default goes in a comment: uniform %s %s; // = VALUE",
				type->name, uniform->name);
		}
		if (separator != ',' && separator != ';') {
			return fail(
				parser, uniform->line, "expected ';' after '%s'", uniform->name);
		}
		parser->cursor++;
	}
	return true;
}

static void read_default(
	struct parser *parser, struct shader_uniform *uniform, const char *shared) {
	if (!uniform->text && shared) {
		uniform->text = xstrdup(shared);
	}
	if (uniform->text && uniform->type->base != VALUE_SAMPLER) {
		char *problem = value_parse(uniform->type, uniform->text, uniform->values);
		if (problem) {
			fail(parser, uniform->line, "the default of '%s': %s", uniform->name,
				problem);
		}
		free(problem);
	}
}

/* What follows the word "uniform". */
static void read_declaration(struct parser *parser) {
	skip_space(parser, true, NULL);
	if (take_word(parser, "lowp") || take_word(parser, "mediump") ||
		take_word(parser, "highp")) {
		skip_space(parser, true, NULL);
	}
	size_t length = identifier_length(parser->cursor);
	const struct value_type *type = value_type_find(parser->cursor, length);
	if (!type) {
		fail(parser, parser->line, "a parameter cannot have the type '%.*s'",
			(int)MIN(length, 60), parser->cursor);
		return;
	}
	parser->cursor += length;

	const struct list *uniforms = &parser->source->uniforms;
	size_t first = uniforms->count;
	if (read_names(parser, type)) {
		char *shared = NULL;
		skip_space(parser, false, &shared);
		for (size_t i = first; i < uniforms->count; i++) {
			read_default(parser, list_at(uniforms, i), shared);
		}
		free(shared);
	}
}

/* It moves ahead of any #if around it, so it must not fail where that would have left it out. */
static void hoist_extension(struct parser *parser, const char *directive, size_t length) {
	const char *colon = memchr(directive, ':', length);
	if (parser->open_conditions > 0 && colon &&
		g_strstr_len(colon, directive + length - colon, "require")) {
		text_append(
			&parser->extensions, "%.*s: enable\n", (int)(colon - directive), directive);
	} else {
		text_append(&parser->extensions, "%.*s\n", (int)length, directive);
	}
}

static void read_directive(struct parser *parser) {
	const char *start = parser->cursor++;
	parser->cursor += strspn(parser->cursor, " \t");
	bool is_extension = take_word(parser, "extension");
	if (is_extension || take_word(parser, "version")) {
		size_t length = strcspn(start, "/\n");
		if (is_extension) {
			hoist_extension(parser, start, length);
		}
		parser->cursor = start;
		blank(parser, length);
	} else if (take_word(parser, "if") || take_word(parser, "ifdef") ||
		take_word(parser, "ifndef")) {
		parser->open_conditions++;
	} else if (take_word(parser, "endif")) {
		parser->open_conditions--;
	}
}

static void read_token(struct parser *parser) {
	if (take_word(parser, "uniform")) {
		read_declaration(parser);
	} else if (take_word(parser, "transition")) {
		parser->has_entry_point = true;
	} else if (*parser->cursor == '#') {
		read_directive(parser);
	} else if (!g_ascii_isgraph(*parser->cursor)) {
		fail(parser, parser->line,
			"byte 0x%02X is allowed only in a comment; GLSL is ASCII",
			(unsigned char)*parser->cursor);
	} else {
		parser->cursor += MAX(identifier_length(parser->cursor), 1);
	}
}

struct shader_source *shader_source_parse(const char *name, const char *text, char **error) {
	struct shader_source *source = xzalloc(sizeof(*source));
	source->name = xstrdup(name);
	source->code = xstrdup(text);
	struct parser parser = {.source = source, .text = text, .cursor = text, .line = 1};
	skip_space(&parser, true, NULL);
	while (*parser.cursor && !parser.error) {
		read_token(&parser);
		skip_space(&parser, true, NULL);
	}
	source->extensions = text_take(&parser.extensions);
	source->line_count = parser.line - g_str_has_suffix(text, "\n");
	if (!parser.has_entry_point) {
		fail(&parser, 1, "the shader has no function 'vec4 transition(vec2 uv)'");
	}
	if (parser.error) {
		*error = parser.error;
		shader_source_destroy(source);
		return NULL;
	}
	return source;
}

void shader_source_destroy(struct shader_source *source) {
	if (!source) {
		return;
	}
	struct shader_uniform *uniform;
	list_for_each (uniform, &source->uniforms) {
		cairo_surface_destroy(uniform->picture);
		free(uniform->name);
		free(uniform->text);
		free(uniform);
	}
	list_finish(&source->uniforms);
	free(source->name);
	free(source->code);
	free(source->extensions);
	free(source);
}
