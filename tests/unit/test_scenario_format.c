/* SPDX-License-Identifier: MIT */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <stdlib.h>
#include <string.h>

#include "clients/scenario/scenario.h"
#include "common/text.h"

static void assert_error(const char *text, const char *expected) {
	struct scenario scenario;
	char *error = scenario_parse(&scenario, "s", text);
	assert_string_equal(error ? error : "no error", expected);
	free(error);
	scenario_finish(&scenario);
}

static void names_the_line_and_the_cause(void **state) {
	static const char *const cases[][2] = {
		{"opne A", "s:2: unknown word 'opne'; did you mean 'open'?"},
		{"open A translucant",
			"s:2: unknown word 'translucant'; did you mean 'translucent'?"},
		{"swipe begin\nswipe relase app",
			"s:3: unknown word 'relase'; did you mean 'release'?"},
		{"deliver everything", "s:2: unknown word 'everything'; expected one of shell, wm"},
		{"start B", "s:2: the line ends too soon; it reads: start NAME from NAME FLAG..."},
		{"home now", "s:2: 'now' is one word too many; the line reads: home"},
		{"wait 1.5", "s:2: '1.5' is not a number of milliseconds from 1 to 60000"},
		{"output add 800", "s:2: '800' is not a size such as 1280x720"},
		{"open Mail\nfinish Mial",
			"s:3: there is no window 'Mial' yet; did you mean 'Mail'?"},
		{"open A\nopen A", "s:3: the name 'A' is taken"},
		{"open A plain\nstart B from A", "s:3: 'A' is not an explicit activity"},
		{"launch A\nfocus A", "s:3: 'A' has no window until it is opened"},
		{"swipe hold", "s:2: this needs 'swipe begin' first"},
		{"unlock", "s:2: there is no locker now"},
		{"type \033[2J", "s:2: '\xef\xbf\xbd[2J' cannot be typed: only ASCII can"},
	};
	for (size_t i = 0; i < LENGTH(cases); i++) {
		char *text = xasprintf("scenario 1\n%s\n", cases[i][0]);
		assert_error(text, cases[i][1]);
		free(text);
	}
	assert_error("\nopen A", "s:2: a scenario starts with the line 'scenario 1'");
	assert_error("scenario 2", "s:1: this is version '2' of the format, and only 1 is known");
}

static void keeps_its_limits(void **state) {
	struct text windows = {0};
	struct text steps = {0};
	text_append(&windows, "scenario 1\n");
	text_append(&steps, "scenario 1\n");
	for (int i = 0; i <= SCENARIO_MAX_WINDOWS; i++) {
		text_append(&windows, "open W%d\n", i);
	}
	for (int i = 0; i <= SCENARIO_MAX_STEPS; i++) {
		text_append(&steps, "home\n");
	}
	assert_error(windows.data, "s:66: a scenario has at most 64 windows");
	assert_error(steps.data, "s:10002: a scenario has at most 10000 steps");
	free(windows.data);
	free(steps.data);
}

static void writes_what_it_read(void **state) {
	const char *tidy = "# why\nscenario 1\n\nopen A late over-lock\nrelease draws A\ntype a b\n"
			   "output add 800x600\nexpect target 2 activity A to_back\n"
			   "expect finish-order 2 1\nexpect typed A\n";
	struct scenario scenario;
	assert_null(scenario_parse(&scenario, "s",
		"scenario 1\n\topen  A over-lock\xc2\xa0late # why\nrelease draws A\ntype a   b\n"
		"output add 800x600\nexpect target 2 activity A to_back\n"
		"expect finish-order 2 1\nexpect typed A"));
	char *text = scenario_format(&scenario, "why");
	assert_string_equal(text, tidy);
	free(text);
	scenario_finish(&scenario);
}

int main(void) {
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(names_the_line_and_the_cause),
		cmocka_unit_test(keeps_its_limits),
		cmocka_unit_test(writes_what_it_read),
	};
	return cmocka_run_group_tests(tests, NULL, NULL);
}
