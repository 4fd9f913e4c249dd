/* SPDX-License-Identifier: MIT */
#include "clients/scenario/runner.h"

#include <stdlib.h>
#include <string.h>

#include "clients/scenario/expectations.h"
#include "common/alloc.h"
#include "common/json_fields.h"

static void print_indented(FILE *stream, const char *text) {
	while (*text) {
		int length = (int)strcspn(text, "\n");
		fprintf(stream, "    %.*s\n", length, text);
		text += length + (text[length] == '\n');
	}
}

static char *explain(struct stage *stage, const struct step *step) {
	json_object *dump = stage->dump(stage);
	json_object *activity = step->name[0] ? stage_find_activity(stage, dump, step->name) : NULL;
	char *why = stage->why(stage, json_object_get_int(json_get(activity, "id")));
	json_object_put(dump);
	return why;
}

static void report(struct evidence *evidence, const struct scenario *scenario,
	const struct step *step, const char *actual, FILE *stream) {
	char *expected = step_format(step);
	int headline = (int)strcspn(actual, "\n");
	fprintf(stream, "%s:%d: expected %s, but %.*s\n", scenario->path, step->line,
		expected + strlen("expect "), headline, actual);
	free(expected);
	/* A breach comes with the explanation from its own moment. */
	char *why = actual[headline] ? NULL : explain(evidence->player.stage, step);
	why = why ? why : xstrdup(actual + headline + 1);
	if (!evidence->last_explanation || strcmp(why, evidence->last_explanation) != 0) {
		print_indented(stream, why);
	}
	free(evidence->last_explanation);
	evidence->last_explanation = why;
}

static void gather_events(struct evidence *evidence) {
	json_object *events = evidence->player.stage->events(evidence->player.stage);
	for (size_t i = 0; i < json_length(events); i++) {
		json_object *event = json_object_array_get_idx(events, i);
		const char *kind = json_get_string(event, "event");
		if (!strcmp(kind, "transition") || !strcmp(kind, "target") ||
			!strcmp(kind, "anr")) {
			json_object_array_add(evidence->events, json_object_get(event));
		}
	}
	json_object_put(events);
}

int scenario_run(
	const struct scenario *scenario, struct stage *stage, const struct run_options *options) {
	struct evidence evidence = {.player = {.stage = stage}, .events = json_object_new_array()};
	json_object_put(stage->events(stage));
	int failures = 0;
	for (size_t i = 0; i < scenario->count && !stage->failure; i++) {
		const struct step *step = &scenario->steps[i];
		char *actual = NULL;
		if (options->before_step) {
			options->before_step(stage, step);
		}
		if (step_is_action(step)) {
			player_perform(&evidence.player, step);
			gather_events(&evidence);
		} else if (step->verb == STEP_MARK) {
			json_object_put(evidence.events);
			evidence.events = json_object_new_array();
		} else {
			actual = expectation_test(&evidence, step);
		}
		if (stage->failure) {
			fprintf(options->report, "%s:%d: %s\n", scenario->path, step->line,
				stage->failure);
		} else if (actual) {
			report(&evidence, scenario, step, actual, options->report);
			failures++;
		}
		free(actual);
	}
	free(evidence.player.breach);
	free(evidence.last_explanation);
	json_object_put(evidence.events);
	return stage->failure ? -1 : failures;
}
