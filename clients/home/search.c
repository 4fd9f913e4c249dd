/* SPDX-License-Identifier: MIT */
#include "clients/home/search.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "clients/home/apps.h"
#include "common/text.h"

enum rank {
	RANK_EXACT_NAME,
	RANK_NAME_PREFIX,
	RANK_NAME_WORD,
	RANK_IN_NAME,
	RANK_DETAILS_WORD,
	RANK_ALL_WORDS_SOMEWHERE,
	RANK_NONE,
};

char *search_fold(const char *text) {
	char *valid = g_utf8_make_valid(text, -1);
	char *caseless = g_utf8_casefold(g_strstrip(valid), -1);
	char *decomposed = g_utf8_normalize(caseless, -1, G_NORMALIZE_ALL);
	struct text folded = {0};
	for (const char *at = decomposed; *at; at = g_utf8_next_char(at)) {
		if (g_unichar_type(g_utf8_get_char(at)) != G_UNICODE_NON_SPACING_MARK) {
			text_append(&folded, "%.*s", (int)(g_utf8_next_char(at) - at), at);
		}
	}
	g_free(decomposed);
	g_free(caseless);
	g_free(valid);
	return text_take(&folded);
}

static bool starts_a_word(const char *text, const char *query) {
	for (const char *at = strstr(text, query); at; at = strstr(at + 1, query)) {
		if (at == text || strchr(" .-_", at[-1])) {
			return true;
		}
	}
	return false;
}

static enum rank rank(const struct app *app, const char *query, char **words) {
	if (!*query || strcmp(app->folded_name, query) == 0) {
		return RANK_EXACT_NAME;
	}
	if (g_str_has_prefix(app->folded_name, query)) {
		return RANK_NAME_PREFIX;
	}
	if (strstr(app->folded_name, query)) {
		return starts_a_word(app->folded_name, query) ? RANK_NAME_WORD : RANK_IN_NAME;
	}
	if (starts_a_word(app->folded_details, query)) {
		return RANK_DETAILS_WORD;
	}
	for (; *words; words++) {
		if (!strstr(app->folded_name, *words) && !strstr(app->folded_details, *words)) {
			return RANK_NONE;
		}
	}
	return RANK_ALL_WORDS_SOMEWHERE;
}

struct list search_apps(const struct list *apps, const char *query) {
	char *folded = search_fold(query);
	char **words = g_strsplit(folded, " ", -1);
	struct list found = {0};
	for (enum rank wanted = RANK_EXACT_NAME; wanted < RANK_NONE; wanted++) {
		struct app *app;
		list_for_each (app, apps) {
			if (rank(app, folded, words) == wanted) {
				list_append(&found, app);
			}
		}
	}
	g_strfreev(words);
	free(folded);
	return found;
}
