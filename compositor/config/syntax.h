/* SPDX-License-Identifier: MIT */
/* The shape of the file: lines, comments and quotes. It knows no setting. */
#pragma once

#include <stdbool.h>

#include "common/text.h"

enum config_line_type {
	CONFIG_LINE_BLANK,
	CONFIG_LINE_SECTION,
	CONFIG_LINE_KEY,
	CONFIG_LINE_BROKEN_SECTION,
	CONFIG_LINE_BROKEN,
};

struct config_line {
	enum config_line_type type;
	char *name; /* of the section or key; for a broken line, the line */
	char *rest; /* what follows a key's =, with its quotes and comment */
};

struct config_line config_line_parse(const char *text, size_t length);
void config_line_finish(struct config_line *line);

/* Where a comment starts depends on what the value may hold. */
enum config_syntax {
	CONFIG_SYNTAX_WORD, /* at any ; or # that follows a blank */
	CONFIG_SYNTAX_TEXT, /* at a ; or # that stands alone */
	CONFIG_SYNTAX_COMMAND, /* at a # that stands alone outside quotes, which are kept */
};

/* The value in the rest of a line, to free. */
char *config_extract_value(const char *rest, enum config_syntax syntax);
/* Appends a value, in quotes if it would not be extracted whole without them. */
void config_append_value(struct text *out, const char *value, enum config_syntax syntax);

/* What stands between the quotes, to free, if `text` is one quotation and perhaps a comment. */
char *config_unquote(const char *text);

/* For walking a command: given the start of a word, returns its end. */
const char *config_skip_shell_word(const char *word);
