/* SPDX-License-Identifier: MIT */
#include "common/alloc.h"

#include <malloc.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

/*
 * Here because every program links this file. Fontconfig links its tables by offsets, which the
 * leak checker cannot follow. llvmpipe loses 2 KB, once, when it first draws. libwayland loses a
 * proxy that is destroyed while a queued event names it, such as a surface with a leave to come.
 */
const char *__lsan_default_suppressions(void) {
	return "leak:libfontconfig\nleak:libgallium\nleak:libwayland-client\n";
}

const char *__lsan_default_options(void) {
	return "print_suppressions=0";
}
#endif

static void *checked(void *memory) {
	if (!memory) {
		fputs("segue: out of memory\n", stderr);
		abort();
	}
	return memory;
}

void *xzalloc(size_t size) {
	return checked(calloc(1, size ? size : 1));
}

void *xreallocarray(void *memory, size_t count, size_t size) {
	return checked(reallocarray(memory, count ? count : 1, size));
}

char *xstrdup(const char *text) {
	return checked(strdup(text));
}

char *xasprintf(const char *format, ...) {
	va_list arguments;
	va_start(arguments, format);
	char *text = NULL;
	int length = vasprintf(&text, format, arguments);
	va_end(arguments);
	return checked(length < 0 ? NULL : text);
}

void replace_string(char **slot, const char *text) {
	char *copy = xstrdup(text ? text : "");
	free(*slot);
	*slot = copy;
}

#ifdef __SANITIZE_ADDRESS__
/* GCC ships the function without its header. */
size_t sanitizer_heap_bytes(void) __asm__("__sanitizer_get_current_allocated_bytes");
#endif

size_t heap_bytes_in_use(void) {
#if defined(__SANITIZE_ADDRESS__)
	return sanitizer_heap_bytes();
#elif defined(__GLIBC__)
	struct mallinfo2 heap = mallinfo2();
	return heap.uordblks + heap.hblkhd;
#else
	return 0;
#endif
}
