/* SPDX-License-Identifier: MIT */
#include "clients/scenario/scenario.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "clients/scenario/shipped.h"
#include "common/text.h"
#include "common/text_file.h"

#define NO_BREAK_SPACE "\xc2\xa0"

void scenario_finish(struct scenario *scenario) {
	free(scenario->path);
	free(scenario->steps);
	*scenario = (struct scenario){0};
}

void scenario_append(struct scenario *scenario, const struct step *step) {
	if (scenario->count == scenario->capacity) {
		scenario->capacity = scenario->capacity ? scenario->capacity * 2 : 32;
		scenario->steps = xreallocarray(scenario->steps, scenario->capacity, sizeof(*step));
	}
	scenario->steps[scenario->count++] = *step;
}

/* Cuts the line up. A word that starts with # begins a comment. */
static void split_words(char *line, const char **words) {
	for (char *at = line; (at = strstr(at, NO_BREAK_SPACE));) {
		at[0] = at[1] = ' ';
	}
	char *rest = NULL;
	for (char *word = strtok_r(line, " \t\f\v", &rest); word && word[0] != '#';
		word = strtok_r(NULL, " \t\f\v", &rest)) {
		*words++ = word;
	}
	*words = NULL;
}

static char *check_header(const char *const *words) {
	if (strcmp(words[0], "scenario") != 0 || !words[1] || words[2]) {
		return xasprintf("a scenario starts with the line 'scenario %d'", SCENARIO_VERSION);
	}
	if (strcmp(words[1], G_STRINGIFY(SCENARIO_VERSION)) != 0) {
		return xasprintf("this is version '%s' of the format, and only %d is known",
			words[1], SCENARIO_VERSION);
	}
	return NULL;
}

static char *parse_line(struct scenario *scenario, char *line, int number, bool *has_header) {
	const char *words[SCENARIO_MAX_LINE / 2 + 2];
	if (strlen(line) > SCENARIO_MAX_LINE) {
		return xasprintf("a line has at most %d bytes", SCENARIO_MAX_LINE);
	}
	split_words(line, words);
	if (!words[0]) {
		return NULL;
	}
	if (!*has_header) {
		*has_header = true;
		return check_header(words);
	}
	if (scenario->count == SCENARIO_MAX_STEPS) {
		return xasprintf("a scenario has at most %d steps", SCENARIO_MAX_STEPS);
	}
	struct step step;
	char *cause = step_parse(&step, words);
	if (!cause) {
		step.line = number;
		scenario_append(scenario, &step);
	}
	return cause;
}

char *scenario_parse(struct scenario *scenario, const char *path, const char *text) {
	*scenario = (struct scenario){.path = xstrdup(path)};
	char *copy = xstrdup(text);
	char *cause = NULL;
	bool has_header = false;
	int number = 0;
	for (char *rest = copy; rest && !cause;) {
		cause = parse_line(scenario, strsep(&rest, "\n"), ++number, &has_header);
	}
	free(copy);
	if (!cause && !has_header) {
		number = 1;
		cause = xasprintf("it is empty; a scenario starts with the line 'scenario %d'",
			SCENARIO_VERSION);
	}
	const struct step *culprit = NULL;
	cause = cause ? cause : scenario_check(scenario, &culprit);
	if (!cause) {
		return NULL;
	}
	char *harmless = text_sanitize(cause, SCENARIO_MAX_LINE);
	char *error = xasprintf("%s:%d: %s", path, culprit ? culprit->line : number, harmless);
	free(harmless);
	free(cause);
	return error;
}

char *scenario_load(struct scenario *scenario, const char *name_or_path) {
	*scenario = (struct scenario){0};
	bool is_path = strchr(name_or_path, '/') ||
		(g_file_test(name_or_path, G_FILE_TEST_EXISTS) &&
			!g_file_test(name_or_path, G_FILE_TEST_IS_DIR));
	char *error = NULL;
	char *path = is_path ? xstrdup(name_or_path) : shipped_find(name_or_path, &error);
	char *text = path ? text_file_read(path, &error) : NULL;
	if (text) {
		error = scenario_parse(scenario, is_path ? path : strrchr(path, '/') + 1, text);
	}
	free(text);
	free(path);
	return error;
}

char *scenario_format(const struct scenario *scenario, const char *comment) {
	struct text text = {0};
	char **lines = g_strsplit(comment, "\n", 0);
	for (char **line = lines; *line; line++) {
		text_append(&text, "# %s\n", *line);
	}
	g_strfreev(lines);
	text_append(&text, "scenario %d\n\n", SCENARIO_VERSION);
	for (size_t i = 0; i < scenario->count; i++) {
		char *line = step_format(&scenario->steps[i]);
		text_append(&text, "%s\n", line);
		free(line);
	}
	return text_take(&text);
}
