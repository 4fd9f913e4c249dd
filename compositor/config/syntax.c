/* SPDX-License-Identifier: MIT */
#include "config/syntax.h"

#include <glib.h>
#include <ini.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "config/words.h"

#define BLANKS " \t"
#define NO_BREAK_SPACE "\u00a0"

static const struct {
	const char *open, *close;
} quotes[] = {{"\"", "\""}, {"'", "'"}, {"\u201c", "\u201d"}, {"\u2018", "\u2019"}};

static bool is_comment_mark(char character) {
	return character == ';' || character == '#';
}

static bool ends_word(char character) {
	return character == '\0' || character == ' ' || character == '\t';
}

static bool is_end_or_comment(const char *text) {
	text += strspn(text, BLANKS);
	return *text == '\0' || is_comment_mark(*text);
}

/* Text copied from a web page has no-break spaces, even between the words of a command. */
static char *with_plain_spaces(const char *text, size_t length) {
	char *copy = config_trim(text, length);
	char *out = copy;
	for (const char *at = copy; *at; out++) {
		bool is_no_break = g_str_has_prefix(at, NO_BREAK_SPACE);
		*out = is_no_break ? ' ' : *at;
		at += is_no_break ? strlen(NO_BREAK_SPACE) : 1;
	}
	*out = '\0';
	return copy;
}

static int take_key(void *data, const char *section, const char *key, const char *value) {
	struct config_line *line = data;
	if (key && value) {
		line->type = CONFIG_LINE_KEY;
		free(line->name);
		line->name = config_trim(key, strlen(key));
	}
	return 1;
}

/*
 * inih's limits are fixed when it is built: it cuts lines at 200 bytes and section names at 50,
 * ends a value at " ;", joins an indented line to the one before, and tells of one error only.
 * So it sees one unindented line at a time, and names and values are taken whole from the source.
 */
struct config_line config_line_parse(const char *text, size_t length) {
	char *source = with_plain_spaces(text, length);
	struct config_line line = {.type = CONFIG_LINE_BLANK};
	if (*source == '[') {
		const char *end = strchr(source, ']');
		if (end && is_end_or_comment(end + 1)) {
			line.type = CONFIG_LINE_SECTION;
			line.name = config_trim(source + 1, end - source - 1);
		} else {
			line.type = CONFIG_LINE_BROKEN_SECTION;
			line.name = xstrdup(source);
		}
	} else {
		const char *separator = source + strcspn(source, "=:");
		char *key = config_trim(source, separator - source);
		char head[INI_MAX_LINE - 2];
		snprintf(head, sizeof(head), "%.*s%.1s", (int)sizeof(head) - 2, key, separator);
		free(key);
		if (ini_parse_string(head, take_key, &line) != 0) {
			line.type = CONFIG_LINE_BROKEN;
			replace_string(&line.name, source);
		} else if (line.type == CONFIG_LINE_KEY) {
			line.rest = config_trim(separator + 1, strlen(separator + 1));
		}
	}
	free(source);
	return line;
}

void config_line_finish(struct config_line *line) {
	free(line->name);
	free(line->rest);
}

char *config_unquote(const char *text) {
	for (size_t i = 0; i < LENGTH(quotes); i++) {
		if (!g_str_has_prefix(text, quotes[i].open)) {
			continue;
		}
		const char *start = text + strlen(quotes[i].open);
		const char *end = strstr(start, quotes[i].close);
		if (end && is_end_or_comment(end + strlen(quotes[i].close))) {
			return xasprintf("%.*s", (int)(end - start), start);
		}
	}
	return NULL;
}

const char *config_skip_shell_word(const char *word) {
	char quote = 0;
	const char *at = word;
	for (; *at && (quote || !ends_word(*at)); at++) {
		if (*at == '\\' && quote != '\'' && at[1]) {
			at++;
		} else if (*at == quote) {
			quote = 0;
		} else if (!quote && (*at == '"' || *at == '\'')) {
			quote = *at;
		}
	}
	return at;
}

static bool starts_comment(const char *word, enum config_syntax syntax) {
	switch (syntax) {
	case CONFIG_SYNTAX_WORD:
		return is_comment_mark(word[0]);
	case CONFIG_SYNTAX_TEXT:
		return is_comment_mark(word[0]) && ends_word(word[1]);
	case CONFIG_SYNTAX_COMMAND:
		return word[0] == '#' && ends_word(word[1]);
	}
	return false;
}

char *config_extract_value(const char *rest, enum config_syntax syntax) {
	bool is_command = syntax == CONFIG_SYNTAX_COMMAND;
	char *quoted = is_command ? NULL : config_unquote(rest);
	if (quoted) {
		char *value = config_trim(quoted, strlen(quoted));
		free(quoted);
		return value;
	}
	const char *at = rest;
	while (*at && !starts_comment(at, syntax)) {
		at = is_command ? config_skip_shell_word(at) : at + strcspn(at, BLANKS);
		at += strspn(at, BLANKS);
	}
	return config_trim(rest, at - rest);
}

void config_append_value(struct text *out, const char *value, enum config_syntax syntax) {
	char *spelling = xstrdup(value);
	for (size_t i = 0; i < LENGTH(quotes); i++) {
		char *extracted = config_extract_value(spelling, syntax);
		bool is_whole = strcmp(extracted, value) == 0;
		free(extracted);
		if (is_whole) {
			break;
		}
		free(spelling);
		spelling = xasprintf("%s%s%s", quotes[i].open, value, quotes[i].close);
	}
	text_append(out, "%s", spelling);
	free(spelling);
}
