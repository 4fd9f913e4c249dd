/* SPDX-License-Identifier: MIT */
#include "common/spelling.h"

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define MAX_WORD_BYTES 64

static bool same_letter(char a, char b) {
	return g_ascii_tolower(a == '_' ? '-' : a) == g_ascii_tolower(b == '_' ? '-' : b);
}

/* Insertions, deletions, replacements and swaps of neighbours each count as one. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
	uint8_t cost[MAX_WORD_BYTES + 1][MAX_WORD_BYTES + 1];
	for (size_t i = 0; i <= a_length; i++) {
		for (size_t j = 0; j <= b_length; j++) {
			if (i == 0 || j == 0) {
				cost[i][j] = i + j;
				continue;
			}
			int best = cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]);
			best = MIN(best, MIN(cost[i - 1][j], cost[i][j - 1]) + 1);
			if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
				same_letter(a[i - 2], b[j - 1])) {
				best = MIN(best, cost[i - 2][j - 2] + 1);
			}
			cost[i][j] = best;
		}
	}
	return cost[a_length][b_length];
}

const char *spelling_nearest(const char *word, const char *const *candidates, size_t count) {
	size_t length = strlen(word);
	const char *nearest = NULL;
	size_t nearest_distance = SIZE_MAX;
	for (size_t i = 0; i < count && length > 0 && length <= MAX_WORD_BYTES; i++) {
		size_t other = strlen(candidates[i]);
		if (other > MAX_WORD_BYTES) {
			continue;
		}
		size_t distance = edit_distance(word, length, candidates[i], other);
		bool is_part = MIN(length, other) >= 4 &&
			(strcasestr(candidates[i], word) || strcasestr(word, candidates[i]));
		bool is_near = is_part || distance <= (MAX(length, other) + 1) / 3;
		if (is_near && distance < nearest_distance) {
			nearest = candidates[i];
			nearest_distance = distance;
		}
	}
	return nearest;
}
