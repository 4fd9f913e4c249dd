/* SPDX-License-Identifier: MIT */
/* Small allocations abort when they fail; what a client can ask for is bounded by limits. */
#pragma once

#include <stddef.h>

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))
#define CONTAINER_OF(pointer, type, member) ((type *)((char *)(pointer) - offsetof(type, member)))
#define PRINTF_LIKE(format_index, first) __attribute__((format(printf, format_index, first)))

void *xzalloc(size_t size) __attribute__((returns_nonnull));
void *xreallocarray(void *memory, size_t count, size_t size) __attribute__((returns_nonnull));
char *xstrdup(const char *text) __attribute__((returns_nonnull));
char *xasprintf(const char *format, ...) PRINTF_LIKE(1, 2) __attribute__((returns_nonnull));

/* What the process has allocated and not yet freed, its libraries included. */
size_t heap_bytes_in_use(void);

/* Frees `*slot` and stores a copy of `text` there; NULL counts as empty. */
void replace_string(char **slot, const char *text);
