/* SPDX-License-Identifier: MIT */
/* Building strings, and making a client's text safe to show. */
#pragma once

#include <stddef.h>

#include "common/alloc.h"

/* All zeroes is an empty text. */
struct text {
	char *data;
	size_t length;
	size_t capacity;
};

void text_append(struct text *text, const char *format, ...) PRINTF_LIKE(2, 3);
/* Hands over the string, which is never NULL, and leaves an empty text. */
char *text_take(struct text *text);

/*
 * A copy of at most `max_bytes` that is valid UTF-8 on one line. Broken sequences, control
 * characters and direction overrides become U+FFFD. NULL counts as empty.
 */
char *text_sanitize(const char *untrusted, size_t max_bytes);
