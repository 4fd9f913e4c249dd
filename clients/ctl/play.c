/* SPDX-License-Identifier: MIT */
#include "clients/ctl/play.h"

#include <err.h>
#include <glib.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "clients/ctl/play_live.h"
#include "clients/scenario/player.h"
#include "clients/scenario/runner.h"
#include "common/json_fields.h"

#define EXIT_USAGE 2
#define SLOW_PAUSE_MICROSECONDS 600000

static uint32_t highest_id(json_object *container) {
	uint32_t highest = json_object_get_int64(json_get(container, "id"));
	json_object *children = json_get(container, "children");
	for (size_t i = 0; i < json_length(children); i++) {
		uint32_t id = highest_id(json_object_array_get_idx(children, i));
		highest = MAX(highest, id);
	}
	return highest;
}

static void perform(struct live *live, struct step step) {
	struct player player = {.stage = &live->stage};
	player_perform(&player, &step);
	free(player.breach);
}

/* For what has to be tried even after a failure, and whose own failure changes nothing. */
#define INSIST(live, ...) \
	json_object_put( \
		connection_call((live)->connection, (const char *const[]){__VA_ARGS__, NULL}))

static void set_the_scene(struct live *live) {
	LIVE_DO(live, "animations", "scale", "1");
	LIVE_DO(live, "messages", "release");
	INSIST(live, "touch", "cancel");
	actor_tell(live, actor_start(live, HOME_NAME, "spawn", "--home"), "home " HOME_NAME);
	perform(live, (struct step){.verb = STEP_HOME});
	perform(live, (struct step){.verb = STEP_SETTLE});
	perform(live, (struct step){.verb = STEP_FOCUS, .name = HOME_NAME});
	perform(live, (struct step){.verb = STEP_SETTLE});
}

static void restore_outputs(struct live *live) {
	char *name;
	list_for_each_reverse (name, &live->added_outputs) {
		INSIST(live, "output", "remove", name);
		free(name);
	}
	list_finish(&live->added_outputs);
	if (live->resized_output) {
		INSIST(live, "output", "set", live->resized_output, "mode", live->old_mode);
	}
	free(live->resized_output);
	free(live->old_mode);
}

static void tidy_up(struct live *live, bool keep, json_object *old_clock) {
	live->tidying = true;
	live->slow = false;
	g_clear_pointer(&live->stage.failure, free);
	INSIST(live, "touch", "cancel");
	INSIST(live, "messages", "release");
	if (live->has_lock) {
		if (!actor_find(live, LOCK_NAME)) {
			perform(live, (struct step){.verb = STEP_LOCK});
		}
		actor_await_lock(live, actor_find(live, LOCK_NAME));
		perform(live, (struct step){.verb = STEP_UNLOCK});
	}
	restore_outputs(live);
	actors_finish(live, keep);
	if (!keep) {
		perform(live, (struct step){.verb = STEP_HOME});
		perform(live, (struct step){.verb = STEP_SETTLE});
	}
	INSIST(live, "animations", "scale", json_get_string(old_clock, "scale"));
	if (!json_object_get_boolean(json_get(old_clock, "paused"))) {
		INSIST(live, "animations", "resume");
	}
}

static void show_step(struct stage *stage, const struct step *step) {
	char *line = step_format(step);
	if (step_is_action(step)) {
		g_usleep(SLOW_PAUSE_MICROSECONDS);
	}
	printf("%4d  %s\n", step->line, line);
	fflush(stdout);
	free(line);
}

/* Signals stay pending and are heeded between calls, so the compositor is always put right. */
static void defer_signals(void) {
	static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGTSTP};
	sigset_t signals;
	sigemptyset(&signals);
	for (size_t i = 0; i < LENGTH(numbers); i++) {
		sigaddset(&signals, numbers[i]);
	}
	sigprocmask(SIG_BLOCK, &signals, NULL);
}

static bool has_failed(struct live *live) {
	if (live->stage.failure) {
		warnx("%s", live->stage.failure);
	}
	return live->stage.failure;
}

static bool play(struct live *live, const struct scenario *scenario, bool keep, bool slow) {
	json_object *state = live->stage.dump(&live->stage);
	live->stage.first_container = highest_id(json_get(state, "containers")) + 1;
	if (json_object_get_boolean(json_get(state, "locked"))) {
		live_fail(live, "the session is locked, so no scenario can play");
	}
	json_object_put(state);
	defer_signals();
	json_object *before = LIVE_CALL(live, "animations", "pause");
	if (has_failed(live)) {
		return false;
	}
	actors_init(live);
	set_the_scene(live);
	live->slow = slow;
	struct run_options options = {.report = stderr, .before_step = slow ? show_step : NULL};
	bool passed = !has_failed(live) && scenario_run(scenario, &live->stage, &options) == 0;
	tidy_up(live, keep, before);
	json_object_put(before);
	passed &= !has_failed(live);
	printf("%s: %s\n", scenario->path, passed ? "passed" : "failed");
	return passed;
}

int play_main(struct connection *connection, int argc, char **argv) {
	bool keep = false;
	bool slow = false;
	const char *name = NULL;
	int unexpected = 0;
	for (int i = 1; i < argc; i++) {
		if (strcmp(argv[i], "--keep") == 0) {
			keep = true;
		} else if (strcmp(argv[i], "--slow") == 0) {
			slow = true;
		} else {
			unexpected += name || argv[i][0] == '-';
			name = argv[i];
		}
	}
	if (!name || unexpected) {
		warnx("usage: seguectl play [--keep] [--slow] NAME|FILE");
		return EXIT_USAGE;
	}
	struct scenario scenario;
	struct live live;
	live_init(&live, connection);
	char *error = scenario_load(&scenario, name);
	if (error) {
		fprintf(stderr, "%s\n", error);
	}
	bool passed = !error && play(&live, &scenario, keep, slow);
	free(live.stage.failure);
	free(error);
	scenario_finish(&scenario);
	return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
