/* SPDX-License-Identifier: MIT */
#include "paint/shader/globals.h"

#include <string.h>

#include "common/text.h"
#include "paint/shader/value.h"

#define SPACES " \t\n\v\f"
/* Names are repeated in the result, which must stay in proportion. */
#define MAX_WORD_BYTES 256

struct word {
	const char *start;
	int length;
};

struct rewriter {
	const char *cursor;
	const char *copied; /* the code before this is in `out` */
	struct text out;
	int conditional_depth;
	int deferred_count;
};

static void skip_directive(struct rewriter *rewriter) {
	const char *name = rewriter->cursor + 1 + strspn(rewriter->cursor + 1, " \t");
	rewriter->conditional_depth +=
		(strncmp(name, "if", 2) == 0) - (strncmp(name, "endif", 5) == 0);
	do {
		rewriter->cursor++;
	} while (*rewriter->cursor && (*rewriter->cursor != '\n' || rewriter->cursor[-1] == '\\'));
}

/* Goes to the next of `stops` that is outside all brackets, and returns it; or 0 at the end. */
static char skip_to(struct rewriter *rewriter, const char *stops) {
	int depth = 0;
	while (*rewriter->cursor) {
		char c = *rewriter->cursor;
		if (c == '#') {
			skip_directive(rewriter);
			continue;
		}
		depth += (strchr("([{", c) != NULL) - (strchr(")]}", c) != NULL);
		if (depth <= 0 && strchr(stops, c)) {
			return c;
		}
		rewriter->cursor++;
	}
	return 0;
}

/* Empty if no identifier is next. */
static struct word read_word(struct rewriter *rewriter) {
	rewriter->cursor += strspn(rewriter->cursor, SPACES);
	size_t length = identifier_length(rewriter->cursor);
	struct word word = {rewriter->cursor, length <= MAX_WORD_BYTES ? (int)length : 0};
	rewriter->cursor += word.length;
	rewriter->cursor += strspn(rewriter->cursor, SPACES);
	return word;
}

static bool word_is(struct word word, const char *text) {
	return strlen(text) == (size_t)word.length && memcmp(word.start, text, word.length) == 0;
}

static void copy_to_cursor(struct rewriter *rewriter) {
	text_append(&rewriter->out, "%.*s", (int)(rewriter->cursor - rewriter->copied),
		rewriter->copied);
	rewriter->copied = rewriter->cursor;
}

/* "float a = 1.0, b;" becomes "float a; void f() { a = 1.0; } float b;". */
static void rewrite_declaration(struct rewriter *rewriter) {
	struct word type = read_word(rewriter), precision = {"", 0};
	if (word_is(type, "lowp") || word_is(type, "mediump") || word_is(type, "highp")) {
		precision = type;
		type = read_word(rewriter);
	}
	struct word name;
	while ((name = read_word(rewriter)).length > 0 && !word_is(type, "const")) {
		if (*rewriter->cursor == ',') {
			rewriter->cursor++;
			continue;
		}
		if (*rewriter->cursor != '=') {
			return;
		}
		copy_to_cursor(rewriter);
		text_append(&rewriter->out, "; void segue_set_global_%d() { %.*s ",
			rewriter->deferred_count++, name.length, name.start);
		char end = skip_to(rewriter, ",;");
		copy_to_cursor(rewriter);
		text_append(&rewriter->out, "; } ");
		rewriter->copied += end != 0;
		if (end != ',') {
			return;
		}
		rewriter->cursor++;
		text_append(&rewriter->out, "%.*s %.*s ", precision.length, precision.start,
			type.length, type.start);
	}
}

char *globals_defer_initializers(const char *code) {
	struct rewriter rewriter = {.cursor = code, .copied = code};
	while (*(rewriter.cursor += strspn(rewriter.cursor, SPACES))) {
		if (*rewriter.cursor == '#') {
			skip_directive(&rewriter);
			continue;
		}
		/* Under an #if, the function might not exist when it is called. */
		if (rewriter.conditional_depth == 0) {
			rewrite_declaration(&rewriter);
		}
		if (skip_to(&rewriter, ";}")) {
			rewriter.cursor++;
		}
	}
	copy_to_cursor(&rewriter);
	text_append(&rewriter.out, "\nvoid segue_set_globals() {");
	for (int i = 0; i < rewriter.deferred_count; i++) {
		text_append(&rewriter.out, " segue_set_global_%d();", i);
	}
	text_append(&rewriter.out, " }\n");
	return text_take(&rewriter.out);
}
