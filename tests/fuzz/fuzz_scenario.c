/* SPDX-License-Identifier: MIT */
/* Any bytes give either an error that names the file, or a scenario that prints back and plays. */
#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "clients/scenario/runner.h"
#include "clients/scenario/simulator.h"
#include "common/text_file.h"
#include "fuzz.h"

#define NAME "fuzz.scenario"

static void require(bool holds, const char *promise, const char *evidence) {
	if (!holds) {
		fprintf(stderr, "broken: %s\n%s\n", promise, evidence);
		abort();
	}
}

static void check_round_trip(const struct scenario *scenario) {
	char *first = scenario_format(scenario, "");
	struct scenario again;
	char *error = scenario_parse(&again, NAME, first);
	require(!error, "what is printed loads", error);
	char *second = scenario_format(&again, "");
	require(strcmp(first, second) == 0, "what is printed loads back the same", first);
	free(second);
	scenario_finish(&again);
	free(first);
}

static void play(const struct scenario *scenario) {
	struct run_options options = {.report = fopen("/dev/null", "w")};
	struct simulator *simulator = simulator_create(&(struct bugs){0});
	require(scenario_run(scenario, &simulator->stage, &options) >= 0, "it plays to its end",
		"");
	simulator_destroy(simulator);
	fclose(options.report);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
	struct scenario scenario = {0};
	char *error = NULL;
	char *text = text_file_decode(NAME, data, size, &error);
	if (text && !(error = scenario_parse(&scenario, NAME, text))) {
		check_round_trip(&scenario);
		play(&scenario);
	} else {
		require(g_str_has_prefix(error, NAME ":") && g_utf8_validate(error, -1, NULL) &&
				!strchr(error, '\033'),
			"errors are plain text that names the file", error);
	}
	scenario_finish(&scenario);
	free(text);
	free(error);
	return 0;
}
