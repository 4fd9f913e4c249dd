/* SPDX-License-Identifier: MIT */
/* Keeps the sample configuration and the man page true. */
#include <glib.h>

#include "config/schema.h"
#include "config_helpers.h"

#define SAMPLE "data/config.ini"
#define MAN_PAGE "docs/man/segue.5.scd"
#define COMMENTED_KEY "^#(?=\\S)"
#define COMMENTED_EXAMPLE "^#   "

static char *sample_without(const char *pattern) {
	char *sample = read_file(SAMPLE);
	GRegex *regex = g_regex_new(pattern, G_REGEX_MULTILINE, 0, NULL);
	char *text = g_regex_replace_literal(regex, sample, -1, 0, "", 0, NULL);
	assert_string_not_equal(text, sample);
	g_regex_unref(regex);
	free(sample);
	return text;
}

static void the_sample_states_the_defaults(void **state) {
	char *sample = read_file(SAMPLE);
	char *uncommented = sample_without(COMMENTED_KEY);
	assert_same_effect(sample, "");
	assert_same_effect(uncommented, "");
	g_free(uncommented);
	free(sample);
}

static void the_sample_has_every_key(void **state) {
	char *sample = sample_without(COMMENTED_KEY);
	char *defaults = effective("");
	GKeyFile *shown = g_key_file_new();
	assert_true(g_key_file_load_from_data(shown, sample, -1, 0, NULL));
	const char *section = "";
	for (char *rest = defaults, *line; (line = strsep(&rest, "\n"));) {
		if (g_str_has_prefix(line, "[animation.")) {
			assert_contains(sample, g_strdelimit(strchr(line, '.') + 1, "]", '\0'));
			section = "animation.task-switch";
		} else if (*line == '[') {
			section = g_strdelimit(line + 1, "]", '\0');
		} else if (*line &&
			!g_key_file_has_key(shown, section, g_strdelimit(line, " ", '\0'), NULL)) {
			fail_msg("the sample lacks [%s] %s", section, line);
		}
	}
	g_key_file_unref(shown);
	free(defaults);
	g_free(sample);
}

static void the_examples_load(void **state) {
	char *sample = sample_without(COMMENTED_EXAMPLE);
	config_destroy(parse(sample));
	g_free(sample);

	char *page = read_file(MAN_PAGE);
	char **parts = g_strsplit(page, "```", -1);
	assert_int_equal(g_strv_length(parts), 3);
	config_destroy(parse(parts[1]));
	g_strfreev(parts);
	free(page);
}

static void the_man_page_has_every_key_and_default(void **state) {
	char *page = read_file(MAN_PAGE);
	for (const struct config_section *section = config_sections; section->name; section++) {
		for (const struct config_setting *setting = section->settings; setting->key;
			setting++) {
			const char *value = setting->default_text;
			char *pattern = value && *value
				? xasprintf("\\*%s\\* = .*\\(%s\\)\n", setting->key, value)
				: xasprintf("\\*%s\\*.* = ", setting->key);
			if (!g_regex_match_simple(pattern, page, 0, 0)) {
				fail_msg("the man page lacks %s", pattern);
			}
			free(pattern);
		}
	}
	for (enum animation_kind kind = 0; kind < ANIMATION_KIND_COUNT; kind++) {
		assert_contains(page, animation_kind_name(kind));
	}
	free(page);
}

int main(void) {
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_sample_states_the_defaults),
		cmocka_unit_test(the_sample_has_every_key),
		cmocka_unit_test(the_examples_load),
		cmocka_unit_test(the_man_page_has_every_key_and_default),
	};
	return cmocka_run_group_tests(tests, clean_environment, NULL);
}
