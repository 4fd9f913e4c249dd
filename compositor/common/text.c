/* SPDX-License-Identifier: MIT */
#include "common/text.h"

#include <glib.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

void text_append(struct text *text, const char *format, ...) {
	va_list measuring;
	va_list writing;
	va_start(measuring, format);
	va_copy(writing, measuring);
	int length = vsnprintf(NULL, 0, format, measuring);
	if (length >= 0) {
		size_t needed = text->length + (size_t)length + 1;
		if (needed > text->capacity) {
			text->capacity = needed * 2;
			text->data = xreallocarray(text->data, text->capacity, 1);
		}
		vsnprintf(text->data + text->length, (size_t)length + 1, format, writing);
		text->length += (size_t)length;
	}
	va_end(writing);
	va_end(measuring);
}

char *text_take(struct text *text) {
	char *data = text->data ? text->data : xstrdup("");
	*text = (struct text){0};
	return data;
}

static bool is_harmless(gunichar character) {
	bool breaks_or_overrides = (character >= 0x2028 && character <= 0x202e) ||
		(character >= 0x2066 && character <= 0x2069);
	return !g_unichar_iscntrl(character) && !breaks_or_overrides;
}

char *text_sanitize(const char *untrusted, size_t max_bytes) {
	char *valid = g_utf8_make_valid(untrusted ? untrusted : "", -1);
	char *clean = xzalloc(MIN(max_bytes, strlen(valid) * 3) + 1);
	size_t length = 0;
	for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
		gunichar character = g_utf8_get_char(at);
		char bytes[6];
		size_t size = g_unichar_to_utf8(is_harmless(character) ? character : 0xfffd, bytes);
		if (length + size > max_bytes) {
			break;
		}
		memcpy(clean + length, bytes, size);
		length += size;
	}
	g_free(valid);
	return clean;
}
