/* SPDX-License-Identifier: MIT */
#include "config/words.h"

#include <glib.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "common/spelling.h"

#define DIGITS "0123456789"
#define TYPESET_MINUS "\u2212"
#define MAX_LISTED_WORDS 20

bool config_fail(char **error, const char *format, ...) {
	va_list arguments;
	va_start(arguments, format);
	char *message = g_strdup_vprintf(format, arguments);
	va_end(arguments);
	*error = xstrdup(message);
	g_free(message);
	return false;
}

/* The size of the blank that `text` starts or ends with, or 0. */
static size_t blank_size(const char *text, size_t length, bool at_end) {
	static const char *const blanks[] = {
		" ", "\t", "\f", "\v", "\u00a0", "\u200b", "\u202f", "\u3000", "\ufeff"};
	for (size_t i = 0; i < LENGTH(blanks); i++) {
		size_t size = strlen(blanks[i]);
		if (size <= length &&
			memcmp(text + (at_end ? length - size : 0), blanks[i], size) == 0) {
			return size;
		}
	}
	return 0;
}

char *config_trim(const char *text, size_t length) {
	size_t size;
	while ((size = blank_size(text, length, false))) {
		text += size;
		length -= size;
	}
	while ((size = blank_size(text, length, true))) {
		length -= size;
	}
	return xasprintf("%.*s", (int)length, text);
}

static char fold(char letter) {
	return letter == '_' || letter == ' ' ? '-' : g_ascii_tolower(letter);
}

bool config_same_word(const char *a, const char *b) {
	while (*a && fold(*a) == fold(*b)) {
		a++;
		b++;
	}
	return *a == *b;
}

int config_find_word(const char *word, const char *const *words) {
	for (int i = 0; words[i]; i++) {
		if (config_same_word(word, words[i])) {
			return i;
		}
	}
	return -1;
}

int config_choose_word(const char *noun, const char *word, const char *const *words, char **error) {
	int index = config_find_word(word, words);
	if (index >= 0) {
		return index;
	}
	size_t count = 0;
	while (words[count]) {
		count++;
	}
	struct text message = {0};
	if (*word) {
		text_append(&message, "unknown %s '%s'", noun, word);
	} else {
		text_append(&message, "the %s is missing", noun);
	}
	const char *nearest = spelling_nearest(word, words, count);
	if (nearest) {
		text_append(&message, "; did you mean '%s'?", nearest);
	} else if (count <= MAX_LISTED_WORDS) {
		for (size_t i = 0; i < count; i++) {
			const char *joint = i == 0 ? "; expected " : i + 1 < count ? ", " : " or ";
			text_append(&message, "%s%s", joint, words[i]);
		}
	}
	*error = text_take(&message);
	return -1;
}

/* Sets `*decimals` to the count of digits after the point or comma. */
static bool read_decimal(const char *text, double *number, size_t *decimals) {
	char *plain = config_trim(text, strlen(text));
	char *start = plain;
	if (g_str_has_prefix(start, TYPESET_MINUS)) {
		start += strlen(TYPESET_MINUS) - 1;
		*start = '-';
	}
	g_strdelimit(start, ",", '.');
	const char *point = strchr(start, '.');
	*decimals = point ? strspn(point + 1, DIGITS) : 0;
	char *end;
	/* Adding zero turns -0 into 0. */
	*number = g_ascii_strtod(start, &end) + 0.0;
	bool valid = end > start && *end == '\0' && start[strspn(start, DIGITS "+-.eE")] == '\0';
	free(plain);
	return valid;
}

bool config_parse_number(const char *text, double min, double max, double *number, char **error) {
	double value;
	size_t decimals;
	if (read_decimal(text, &value, &decimals) && value >= min && value <= max) {
		*number = value;
		return true;
	}
	struct text message = {0};
	text_append(&message, "'%s' is not a number from ", text);
	config_append_number(&message, min);
	text_append(&message, " to ");
	config_append_number(&message, max);
	*error = text_take(&message);
	return false;
}

bool config_parse_integer(const char *text, int min, int max, int *integer, char **error) {
	double value;
	size_t decimals;
	bool is_number = read_decimal(text, &value, &decimals);
	if (is_number && decimals == 3) {
		return config_fail(error,
			"'%s' could hold thousands or a fraction; write a whole number in digits "
			"alone",
			text);
	}
	if (!is_number || value < min || value > max || value != (int)value) {
		return config_fail(
			error, "'%s' is not a whole number from %d to %d", text, min, max);
	}
	*integer = (int)value;
	return true;
}

char *config_without_unit(const char *text, const char *unit) {
	size_t length = strlen(text);
	size_t unit_length = strlen(unit);
	if (length > unit_length && g_ascii_strcasecmp(text + length - unit_length, unit) == 0) {
		length -= unit_length;
	}
	return config_trim(text, length);
}

void config_append_number(struct text *out, double number) {
	char digits[G_ASCII_DTOSTR_BUF_SIZE];
	g_ascii_formatd(digits, sizeof(digits), "%.15g", number);
	if (g_ascii_strtod(digits, NULL) != number) {
		g_ascii_dtostr(digits, sizeof(digits), number);
	}
	text_append(out, "%s", digits);
}
