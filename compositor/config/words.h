/* SPDX-License-Identifier: MIT */
/* Reading words and numbers as people type them, the same in every locale. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "common/text.h"

/* Sets `*error` to a message to free, and returns false. */
bool config_fail(char **error, const char *format, ...) PRINTF_LIKE(2, 3);

/* A copy without the blanks at either end, no-break spaces included. */
char *config_trim(const char *text, size_t length);

/* Letter case does not matter, and _ or a space may stand for -. */
bool config_same_word(const char *a, const char *b);

/* Lists of words end with NULL. Returns the index, or -1. */
int config_find_word(const char *word, const char *const *words);
/* The same, but a miss sets `*error`, which calls the word a `noun` and offers a way out. */
int config_choose_word(const char *noun, const char *word, const char *const *words, char **error);

/* The range must end below 1000, so that a comma cannot be there to group thousands. */
bool config_parse_number(const char *text, double min, double max, double *number, char **error);
bool config_parse_integer(const char *text, int min, int max, int *integer, char **error);
/* A copy of `text` without the unit, such as "ms", that it may end with. */
char *config_without_unit(const char *text, const char *unit);

/* Appends digits that read back as the same number. */
void config_append_number(struct text *out, double number);
