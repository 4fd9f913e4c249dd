/* SPDX-License-Identifier: MIT */
/* The one place that turns a file, however it was saved, into UTF-8 with \n line ends. */
#pragma once

#include <stddef.h>

#define TEXT_FILE_MAX_BYTES (1024 * 1024)

/*
 * Byte-order marks, UTF-16, UTF-32, CRLF and CR are undone. Bytes that are not UTF-8 are left as
 * they are, since they do no harm in a comment: a reader rejects them where they matter.
 * On failure these return NULL and set `*error` to a message, starting with the name, to free.
 */
char *text_file_read(const char *path, char **error);
char *text_file_decode(const char *name, const void *bytes, size_t size, char **error);
