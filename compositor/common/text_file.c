/* SPDX-License-Identifier: MIT */
#include "common/text_file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/alloc.h"

#define BYTE_ORDER_MARK 0xfeff
#define UTF8_BYTE_ORDER_MARK "\xef\xbb\xbf"
#define DOS_END_OF_FILE '\x1a'

struct encoding {
	size_t unit_bytes;
	bool big_endian;
};

static uint32_t unit_at(const uint8_t *bytes, struct encoding encoding) {
	uint32_t unit = 0;
	for (size_t i = 0; i < encoding.unit_bytes; i++) {
		unit = unit << 8 | bytes[encoding.big_endian ? i : encoding.unit_bytes - 1 - i];
	}
	return unit;
}

/* Our formats open with ASCII, so without a mark the first character's zeroes tell the encoding. */
static struct encoding detect_encoding(const uint8_t *bytes, size_t size) {
	static const struct encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
	for (size_t i = 0; i < LENGTH(wide) && size > 0; i++) {
		if (size < wide[i].unit_bytes) {
			continue;
		}
		uint32_t first = unit_at(bytes, wide[i]);
		if (first == BYTE_ORDER_MARK || (first > 0 && first < 0x80)) {
			return wide[i];
		}
	}
	return (struct encoding){1, false};
}

/* Stops at the first broken character. */
static bool append_wide(
	GString *text, const uint8_t *bytes, size_t size, struct encoding encoding) {
	size_t at = 0;
	while (size - at >= encoding.unit_bytes) {
		uint32_t character = unit_at(bytes + at, encoding);
		at += encoding.unit_bytes;
		if (encoding.unit_bytes == 2 && (character & 0xfc00) == 0xd800 && size - at >= 2) {
			uint32_t low = unit_at(bytes + at, encoding);
			if ((low & 0xfc00) == 0xdc00) {
				character = 0x10000 + ((character & 0x3ff) << 10 | (low & 0x3ff));
				at += 2;
			}
		}
		if (!g_unichar_validate(character)) {
			return false;
		}
		g_string_append_unichar(text, character);
	}
	return at == size;
}

/* Stops at the first NUL, and returns whether there was none. `*line` ends as the last line. */
static bool copy_lines(char *out, const GString *text, int *line) {
	const char *at = text->str;
	bool starts_line = true;
	while (*at) {
		/* Joining files leaves marks on later lines too. */
		if (starts_line && strncmp(at, UTF8_BYTE_ORDER_MARK, 3) == 0) {
			at += 3;
			continue;
		}
		starts_line = *at == '\r' || *at == '\n';
		if (starts_line) {
			/* Converting to CRLF twice gives CR CR LF. */
			size_t returns = at[0] != '\r' ? 0 : at[1] != '\r' ? 1 : 2;
			at += at[returns] == '\n' ? returns + 1 : 1;
			*out++ = '\n';
			++*line;
		} else if (at[0] == DOS_END_OF_FILE && at[1] == '\0') {
			at++;
		} else {
			*out++ = *at++;
		}
	}
	return at == text->str + text->len;
}

char *text_file_decode(const char *name, const void *bytes, size_t size, char **error) {
	if (size > TEXT_FILE_MAX_BYTES) {
		*error = xasprintf("%s: the file is larger than the limit of %d KiB", name,
			TEXT_FILE_MAX_BYTES / 1024);
		return NULL;
	}
	struct encoding encoding = detect_encoding(bytes, size);
	GString *utf8 = g_string_sized_new(size);
	bool whole = true;
	if (encoding.unit_bytes > 1) {
		whole = append_wide(utf8, bytes, size, encoding);
	} else if (size > 0) {
		g_string_append_len(utf8, bytes, (gssize)size);
	}

	char *text = xzalloc(utf8->len + 1);
	int line = 1;
	bool is_text = copy_lines(text, utf8, &line);
	g_string_free(utf8, TRUE);
	if (is_text && whole) {
		return text;
	}
	if (is_text) {
		*error = xasprintf("%s:%d: broken UTF-%zu; save the file as UTF-8", name, line,
			encoding.unit_bytes * 8);
	} else {
		*error = xasprintf("%s:%d: a NUL byte; this is not a text file", name, line);
	}
	free(text);
	return NULL;
}

/* Returns the number of bytes, or -1 with errno set. */
static ssize_t read_up_to(const char *path, char *bytes, size_t capacity) {
	/* A blocking open would wait for ever on a pipe that nobody writes to. */
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
	if (fd < 0) {
		return -1;
	}
	fcntl(fd, F_SETFL, 0);
	size_t size = 0;
	ssize_t count = 0;
	do {
		count = read(fd, bytes + size, capacity - size);
		size += count > 0 ? (size_t)count : 0;
	} while (size < capacity && (count > 0 || (count < 0 && errno == EINTR)));
	int cause = errno;
	close(fd);
	errno = cause;
	return count < 0 ? -1 : (ssize_t)size;
}

char *text_file_read(const char *path, char **error) {
	char *bytes = xreallocarray(NULL, TEXT_FILE_MAX_BYTES + 1, 1);
	ssize_t size = read_up_to(path, bytes, TEXT_FILE_MAX_BYTES + 1);
	char *text = NULL;
	if (size < 0) {
		*error = xasprintf("%s: %s", path, strerror(errno));
	} else {
		text = text_file_decode(path, bytes, (size_t)size, error);
	}
	free(bytes);
	return text;
}
