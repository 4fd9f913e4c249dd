/* SPDX-License-Identifier: MIT */
/* Lines are read and written from one table of patterns, so the two cannot drift apart. */
#include "clients/scenario/step.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "common/spelling.h"
#include "common/text.h"

#define MAX_WAIT_MS 60000
#define MAX_COUNT 100000
#define SMALLEST_OUTPUT 320
#define LARGEST_OUTPUT 4096

/* A word in capitals is a value, and a|b is a choice. */
static const char *const patterns[VERB_COUNT] = {
	[STEP_OPEN] = "open NAME FLAG...",
	[STEP_LAUNCH] = "launch NAME FLAG...",
	[STEP_START] = "start NAME from NAME FLAG...",
	[STEP_DIALOG] = "dialog NAME of NAME",
	[STEP_FINISH] = "finish NAME",
	[STEP_KILL] = "kill NAME",
	[STEP_HANDLE_BACK] = "handle-back NAME",
	[STEP_DRAWS] = "hold|release draws NAME",
	[STEP_ACKS] = "hold|release acks NAME",
	[STEP_LAST_WORD] = "hold|release recents",
	[STEP_DRAW] = "draw NAME",
	[STEP_ACK] = "ack NAME",
	[STEP_LOCK] = "lock",
	[STEP_UNLOCK] = "unlock",
	[STEP_HOME] = "home",
	[STEP_BACK] = "back",
	[STEP_RECENTS] = "recents",
	[STEP_FOCUS] = "focus NAME",
	[STEP_CLOSE] = "close NAME",
	[STEP_MODE] = "mode NAME fullscreen|split|freeform",
	[STEP_MOVE] = "move NAME",
	[STEP_PLACE] = "place NAME PERCENT PERCENT PERCENT PERCENT",
	[STEP_DIVIDER] = "divider NAME PERCENT",
	[STEP_TYPE] = "type TEXT",
	[STEP_OUTPUT_ADD] = "output add WxH",
	[STEP_OUTPUT_REMOVE] = "output remove",
	[STEP_OUTPUT_RESIZE] = "output resize WxH",
	[STEP_MESSAGES] = "hold|release messages",
	[STEP_DELIVER] = "deliver shell|wm",
	[STEP_SWIPE] = "swipe begin|move|hold|cancel",
	[STEP_SWIPE_RELEASE] = "swipe release home|overview|app|previous",
	[STEP_OVERVIEW] = "overview pick|dismiss|older|newer|split",
	[STEP_TAP] = "tap PERCENT PERCENT",
	[STEP_WAIT] = "wait MS",
	[STEP_SETTLE] = "settle",
	[STEP_MARK] = "mark",
	[EXPECT_FOCUS] = "expect focus NAME",
	[EXPECT_KEYBOARD] = "expect keyboard NAME enters N leaves N",
	[EXPECT_TYPED] = "expect typed NAME TEXT...",
	[EXPECT_STATE] = "expect state NAME created|started|resumed|paused|stopped|finished",
	[EXPECT_VISIBILITY] = "expect requested|committed|shown NAME no|yes",
	[EXPECT_TRANSITIONS] = "expect transitions N",
	[EXPECT_UNFINISHED] = "expect unfinished N",
	[EXPECT_TARGET] = "expect target N task|activity NAME open|close|to_front|to_back|change",
	[EXPECT_FINISH_ORDER] = "expect finish-order N...",
	[EXPECT_IDLE] = "expect idle",
	[EXPECT_ANRS] = "expect anrs N",
	[EXPECT_PROMISES] = "expect promises",
};

/* In the order of enum step_flag. */
static const char *const flag_names[] = {"plain", "new-task", "new-fragment", "translucent",
	"no-display", "no-animation", "launch-behind", "late", "silent", "over-lock"};

static bool is(const char *word, const char *expected) {
	return strcmp(word, expected) == 0;
}

/* The next free place in a step for each kind of value. */
struct slots {
	int names, choices, numbers;
};

struct match {
	struct step step;
	struct slots slots;
	const char *const *word;
	char *error;
	const char *wanted; /* the literal or choice that did not match */
};

static void take_number(struct match *match, const char *text, int min, int max, const char *what) {
	guint64 value = 0;
	if (match->slots.numbers == STEP_MAX_NUMBERS) {
		match->error = xasprintf("a line has at most %d numbers", STEP_MAX_NUMBERS);
	} else if (g_ascii_string_to_unsigned(text, 10, min, max, &value, NULL)) {
		match->step.numbers[match->slots.numbers++] = (int)value;
	} else {
		match->error = xasprintf("'%s' is not %s from %d to %d", text, what, min, max);
	}
}

static void take_size(struct match *match, const char *text) {
	char **sides = g_strsplit(text, "x", 2);
	if (g_strv_length(sides) != 2) {
		match->error = xasprintf("'%s' is not a size such as 1280x720", text);
	}
	for (int i = 0; i < 2 && !match->error; i++) {
		take_number(match, sides[i], SMALLEST_OUTPUT, LARGEST_OUTPUT, "a number of pixels");
	}
	g_strfreev(sides);
}

static void take_name(struct match *match, const char *name) {
	size_t length = strspn(name, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "-_");
	if (name[length] || length >= STEP_NAME_SIZE || !g_ascii_isalpha(name[0])) {
		match->error = xasprintf("'%s' is not a name: a letter, then up to %d letters, "
					 "digits, - or _",
			name, STEP_NAME_SIZE - 2);
		return;
	}
	memcpy(match->slots.names++ ? match->step.other : match->step.name, name, length);
}

static void take_text(struct match *match, const char *word) {
	char *text = match->step.text;
	for (const char *at = word; *at; at++) {
		if (!g_ascii_isgraph(*at)) {
			match->error = xasprintf("'%s' cannot be typed: only ASCII can", word);
			return;
		}
	}
	if (text[0]) {
		g_strlcat(text, " ", STEP_TEXT_SIZE);
	}
	if (g_strlcat(text, word, STEP_TEXT_SIZE) >= STEP_TEXT_SIZE) {
		match->error = xasprintf("a text has at most %d characters", STEP_TEXT_SIZE - 1);
	}
}

static char *unknown_word(const char *word, const char *const *known, size_t count) {
	const char *nearest = spelling_nearest(word, known, count);
	struct text text = {0};
	text_append(&text, "unknown word '%s'; ", word);
	if (nearest) {
		text_append(&text, "did you mean '%s'?", nearest);
	}
	for (size_t i = 0; !nearest && i < count; i++) {
		text_append(&text, "%s%s", i == 0 ? "expected one of " : ", ", known[i]);
	}
	return text_take(&text);
}

static void take_flag(struct match *match, const char *word) {
	for (size_t i = 0; i < LENGTH(flag_names); i++) {
		if (is(word, flag_names[i])) {
			match->step.flags |= 1U << i;
			return;
		}
	}
	match->error = unknown_word(word, flag_names, LENGTH(flag_names));
}

static void take_literal(struct match *match, const char *token, const char *word) {
	char **choices = g_strsplit(token, "|", 0);
	int index = 0;
	while (choices[index] && !is(choices[index], word)) {
		index++;
	}
	if (!choices[index]) {
		match->wanted = token;
	} else if (choices[1]) {
		*(match->slots.choices++ ? &match->step.second_choice : &match->step.choice) =
			index;
	}
	g_strfreev(choices);
}

static void take_word(struct match *match, const char *token, const char *word) {
	if (is(token, "NAME")) {
		take_name(match, word);
	} else if (is(token, "FLAG...")) {
		take_flag(match, word);
	} else if (g_str_has_prefix(token, "TEXT")) {
		take_text(match, word);
	} else if (is(token, "WxH")) {
		take_size(match, word);
	} else if (is(token, "PERCENT")) {
		take_number(match, word, 0, 100, "a percentage");
	} else if (is(token, "MS")) {
		take_number(match, word, 1, MAX_WAIT_MS, "a number of milliseconds");
	} else if (is(token, "N") || is(token, "N...")) {
		take_number(match, word, token[1] ? 1 : 0, MAX_COUNT, "a number");
	} else {
		take_literal(match, token, word);
	}
}

static bool has_failed(const struct match *match) {
	return match->error || match->wanted;
}

static void match_pattern(struct match *match, char **tokens) {
	for (char **token = tokens; *token && !has_failed(match); token++) {
		bool optional = g_str_has_suffix(*token, "...");
		if (!*match->word && !optional) {
			match->error = xasprintf(
				"the line ends too soon; it reads: %s", patterns[match->step.verb]);
		}
		while (*match->word && !has_failed(match)) {
			take_word(match, *token, *match->word);
			match->word += !has_failed(match);
			if (!optional && !is(*token, "TEXT")) {
				break;
			}
		}
	}
	if (*match->word && !has_failed(match)) {
		match->error = xasprintf("'%s' is one word too many; the line reads: %s",
			*match->word, patterns[match->step.verb]);
	}
}

static void add_choices(GPtrArray *known, const char *token) {
	char **choices = g_strsplit(token, "|", 0);
	for (char **choice = choices; *choice; choice++) {
		if (!g_ptr_array_find_with_equal_func(known, *choice, g_str_equal, NULL)) {
			g_ptr_array_add(known, g_strdup(*choice));
		}
	}
	g_strfreev(choices);
}

/* The error is that of the patterns which matched the most words. */
char *step_parse(struct step *step, const char *const *words) {
	const char *const *furthest = words;
	GPtrArray *known = g_ptr_array_new_with_free_func(g_free);
	char *error = NULL;
	bool matched = false;
	for (enum verb verb = 0; verb < VERB_COUNT && !matched; verb++) {
		char **tokens = g_strsplit(patterns[verb], " ", 0);
		struct match match = {.step = {.verb = verb}, .word = words};
		match_pattern(&match, tokens);
		matched = !has_failed(&match);
		if (matched || match.word > furthest) {
			*step = match.step;
			furthest = match.word;
			g_ptr_array_set_size(known, 0);
			g_clear_pointer(&error, free);
		}
		if (match.word == furthest && match.wanted) {
			add_choices(known, match.wanted);
		} else if (match.word == furthest && !error) {
			error = g_steal_pointer(&match.error);
		}
		free(match.error);
		g_strfreev(tokens);
	}
	if (!matched && !error) {
		error = unknown_word(*furthest, (const char *const *)known->pdata, known->len);
	}
	g_ptr_array_unref(known);
	return error;
}

static char *chosen_word(const char *token, int index) {
	char **choices = g_strsplit(token, "|", 0);
	char *word = xstrdup(choices[index]);
	g_strfreev(choices);
	return word;
}

static void format_token(
	struct text *line, const struct step *step, const char *token, struct slots *slots) {
	if (is(token, "NAME")) {
		text_append(line, " %s", slots->names++ ? step->other : step->name);
	} else if (is(token, "FLAG...")) {
		for (size_t i = 0; i < LENGTH(flag_names); i++) {
			if (step->flags & (1U << i)) {
				text_append(line, " %s", flag_names[i]);
			}
		}
	} else if (g_str_has_prefix(token, "TEXT")) {
		text_append(line, "%s%s", step->text[0] ? " " : "", step->text);
	} else if (is(token, "WxH")) {
		text_append(line, " %dx%d", step->numbers[0], step->numbers[1]);
	} else if (is(token, "N...")) {
		for (int i = 0; i < STEP_MAX_NUMBERS && step->numbers[i]; i++) {
			text_append(line, " %d", step->numbers[i]);
		}
	} else if (g_ascii_isupper(token[0])) {
		text_append(line, " %d", step->numbers[slots->numbers++]);
	} else if (strchr(token, '|')) {
		char *word =
			chosen_word(token, slots->choices++ ? step->second_choice : step->choice);
		text_append(line, " %s", word);
		free(word);
	} else {
		text_append(line, " %s", token);
	}
}

char *step_format(const struct step *step) {
	char **tokens = g_strsplit(patterns[step->verb], " ", 0);
	struct text line = {0};
	struct slots slots = {0};
	for (char **token = tokens; *token; token++) {
		format_token(&line, step, *token, &slots);
	}
	g_strfreev(tokens);
	return g_strchug(text_take(&line));
}

char *step_choice_word(const struct step *step, int which) {
	char **tokens = g_strsplit(patterns[step->verb], " ", 0);
	char *word = NULL;
	int seen = 0;
	for (char **token = tokens; *token && !word; token++) {
		if (strchr(*token, '|') && seen++ == which) {
			word = chosen_word(*token, which ? step->second_choice : step->choice);
		}
	}
	g_strfreev(tokens);
	return word;
}
