/* SPDX-License-Identifier: MIT */
/* The shell's tracks: queueing, merging and syncing. Transitions are named by one letter. */
#include <stdlib.h>
#include <string.h>

#include "world.h"

#define BENCH_TEST(test) cmocka_unit_test_setup_teardown(test, setup, teardown)
#define DISPLAY 1

/* A shell whose handler finishes only when told. */
struct bench {
	struct transition_handler handler;
	struct runtime runtime;
	struct mailboxes mailboxes;
	struct shell shell;
	struct recents recents;
	uint32_t merging; /* this one takes in whatever it is offered */
	int hurried;
};

static bool start(struct transition_handler *handler, struct playback *playback) {
	transaction_apply(playback->start_transaction);
	return true;
}

static bool merge(
	struct transition_handler *handler, struct playback *active, struct playback *incoming) {
	return active->info->id == ((struct bench *)handler)->merging;
}

static void hurry(struct transition_handler *handler, struct playback *active) {
	((struct bench *)handler)->hurried++;
}

static int setup(void **state) {
	struct bench *bench = xzalloc(sizeof(*bench));
	bench->handler =
		(struct transition_handler){.start = start, .merge = merge, .hurry = hurry};
	shell_init(&bench->shell, &bench->runtime, &bench->mailboxes);
	shell_add_handler(&bench->shell, &bench->handler);
	recents_init(&bench->recents, &bench->shell);
	*state = bench;
	return 0;
}

static int teardown(void **state) {
	struct bench *bench = *state;
	recents_finish(&bench->recents);
	shell_finish(&bench->shell);
	mailboxes_finish(&bench->mailboxes);
	history_finish(&bench->runtime.history);
	assert_int_equal(bench->runtime.layer_count, 0);
	free(bench);
	return 0;
}

static struct message *prepare(struct bench *bench, char name, int track, uint32_t flags) {
	struct message *message = xzalloc(sizeof(*message));
	message->type = MESSAGE_READY;
	message->start_transaction = transaction_create(&bench->runtime, "start", name);
	message->finish_transaction = transaction_create(&bench->runtime, "finish", name);
	message->info = xzalloc(sizeof(*message->info));
	*message->info = (struct transition_info){.id = name, .track = track, .flags = flags};
	struct transition_root *root = xzalloc(sizeof(*root));
	root->display = DISPLAY;
	root->display_bounds = (struct box){0, 0, SCREEN_WIDTH, SCREEN_HEIGHT};
	root->leash = layer_create(&bench->runtime, LAYER_GROUP, "transition root");
	list_append(&message->info->roots, root);
	return message;
}

static void deliver(struct bench *bench, struct message *message) {
	shell_handle_message(&bench->shell, message);
	message_destroy(message);
}

static void arrive(struct bench *bench, char name, int track, uint32_t flags) {
	deliver(bench, prepare(bench, name, track, flags));
}

static void end(struct bench *bench, char name) {
	struct track *track;
	list_for_each (track, &bench->shell.tracks) {
		if (track->active && track->active->info->id == (uint32_t)name) {
			track->active->finish_ms = bench->runtime.now_ms;
		}
	}
	shell_update(&bench->shell);
}

/* What plays, track by track; and all that the window manager has heard finish, in order. */
static void expect(const struct bench *bench, const char *playing, const char *finished) {
	char names[2][16] = {0};
	const struct track *track;
	list_for_each (track, &bench->shell.tracks) {
		if (track->active) {
			names[0][strlen(names[0])] = (char)track->active->info->id;
		}
	}
	const struct message *message;
	list_for_each (message, &bench->mailboxes.to_wm) {
		if (message->type == MESSAGE_FINISH) {
			names[1][strlen(names[1])] = (char)message->transition;
		}
	}
	assert_string_equal(names[0], playing);
	assert_string_equal(names[1], finished);
	assert_int_equal(shell_is_idle(&bench->shell), !playing[0]);
}

static void a_track_plays_one_at_a_time(void **state) {
	struct bench *bench = *state;
	arrive(bench, 'X', 0, 0);
	arrive(bench, 'Y', 0, 0);
	expect(bench, "X", "");
	end(bench, 'X');
	expect(bench, "Y", "X");
	end(bench, 'Y');
	expect(bench, "", "XY");
}

static void a_merged_transition_finishes_with_its_host_and_writes_last(void **state) {
	struct bench *bench = *state;
	struct layer *layer = layer_create(&bench->runtime, LAYER_GROUP, "task");
	bench->merging = 'X';
	for (const char *name = "XY"; *name; name++) {
		struct message *message = prepare(bench, *name, 0, 0);
		transaction_set_order(message->finish_transaction, layer, *name);
		deliver(bench, message);
	}
	expect(bench, "X", "");
	assert_int_equal(layer->order, 0);
	end(bench, 'X');
	expect(bench, "", "XY");
	assert_int_equal(layer->order, 'Y');
	layer_unref(layer);
}

static void tracks_play_together_and_merge_apart(void **state) {
	struct bench *bench = *state;
	bench->merging = 'A';
	arrive(bench, 'A', 0, 0);
	arrive(bench, 'B', 1, 0);
	arrive(bench, 'C', 1, 0);
	expect(bench, "AB", "");
	end(bench, 'B');
	expect(bench, "AC", "B");
	end(bench, 'A');
	expect(bench, "C", "BA");
	end(bench, 'C');
	expect(bench, "", "BAC");
}

static void a_sync_and_all_behind_it_wait_for_every_track(void **state) {
	struct bench *bench = *state;
	arrive(bench, 'A', 0, 0);
	arrive(bench, 'B', 1, 0);
	arrive(bench, 'C', 1, 0);
	arrive(bench, 'S', 0, TRANSIT_FLAG_SYNC);
	arrive(bench, 'D', 1, 0);
	arrive(bench, 'E', 0, 0);
	expect(bench, "AB", "");
	end(bench, 'A');
	expect(bench, "B", "A");
	end(bench, 'B');
	end(bench, 'C');
	expect(bench, "SD", "ABC");
	end(bench, 'S');
	expect(bench, "ED", "ABCS");
}

static void a_sync_finishes_stubborn_tracks_by_force(void **state) {
	struct bench *bench = *state;
	arrive(bench, 'A', 0, 0);
	arrive(bench, 'B', 0, 0);
	arrive(bench, 'C', 1, 0);
	arrive(bench, 'D', 1, 0);
	arrive(bench, 'S', 0, TRANSIT_FLAG_SYNC);
	expect(bench, "AC", "");
	assert_int_equal(bench->hurried, 2);
	for (int round = 1; round <= 2; round++) {
		bench->runtime.now_ms = shell_next_deadline(&bench->shell);
		assert_float_equal(bench->runtime.now_ms, round * 120, 0);
		shell_update(&bench->shell);
	}
	expect(bench, "S", "ACBD");
}

static void add_task_change(
	struct bench *bench, struct message *message, bool home, enum transition_type mode) {
	struct box screen = {0, 0, SCREEN_WIDTH, SCREEN_HEIGHT};
	struct change *change = xzalloc(sizeof(*change));
	*change = (struct change){
		.container = home ? 2 : 3,
		.type = CONTAINER_TASK,
		.display = DISPLAY,
		.leash = layer_create(&bench->runtime, LAYER_GROUP, "task"),
		.mode = mode,
		.flags = home ? CHANGE_IS_HOME : 0,
		.start_bounds = screen,
		.end_bounds = screen,
		.task = xzalloc(sizeof(*change->task)),
	};
	*change->task = (struct task_info){.id = change->container,
		.app_id = xstrdup("app"),
		.title = xstrdup(""),
		.bounds = screen};
	list_append(&message->info->changes, change);
}

static void sleep_ends_recents_and_what_merged_into_it(void **state) {
	struct bench *bench = *state;
	arrive(bench, 'X', 0, 0);
	recents_request(&bench->recents, DISPLAY, (struct box){0, 0, SCREEN_WIDTH, SCREEN_HEIGHT});
	recents_grant(&bench->recents, WISH_OVERVIEW);
	struct message *message = prepare(bench, 'R', 0, TRANSIT_FLAG_RECENTS);
	add_task_change(bench, message, true, TRANSIT_TO_FRONT);
	add_task_change(bench, message, false, TRANSIT_CLOSE);
	deliver(bench, message);
	message = prepare(bench, 'Y', 0, 0);
	add_task_change(bench, message, false, TRANSIT_OPEN);
	add_task_change(bench, message, true, TRANSIT_TO_BACK);
	deliver(bench, message);
	end(bench, 'X');
	expect(bench, "R", "X");
	assert_non_null(bench->recents.active);
	assert_int_equal(bench->recents.active->merged.count, 1);

	/* The clock stands still, so nothing is finished by force. */
	message = prepare(bench, 'S', 0, 0);
	message->info->type = TRANSIT_SLEEP;
	deliver(bench, message);
	expect(bench, "S", "XRY");
	assert_int_equal(bench->recents.phase, RECENTS_IDLE);
	end(bench, 'S');
	expect(bench, "", "XRYS");
}

int main(void) {
	const struct CMUnitTest tests[] = {
		BENCH_TEST(a_track_plays_one_at_a_time),
		BENCH_TEST(a_merged_transition_finishes_with_its_host_and_writes_last),
		BENCH_TEST(tracks_play_together_and_merge_apart),
		BENCH_TEST(a_sync_and_all_behind_it_wait_for_every_track),
		BENCH_TEST(a_sync_finishes_stubborn_tracks_by_force),
		BENCH_TEST(sleep_ends_recents_and_what_merged_into_it),
	};
	return cmocka_run_group_tests(tests, NULL, NULL);
}
