/* SPDX-License-Identifier: MIT */
/* Readiness, the queue, tracks, and when a transition commits visibility. */
#include "tree.h"
#include "wm/sync.h"
#include "wm/transient_launch.h"
#include "wm/transition_finish.h"
#include "wm/transition_ready.h"

static const struct transition_info *last_info(const struct world *world) {
	const struct message *message = list_last(&world->core->mailboxes.to_shell);
	assert_int_equal(message->type, MESSAGE_READY);
	return message->info;
}

static void finish(struct transition *transition) {
	transition_finish(transition, &(struct hierarchy_edits){0});
}

static struct transition *swap(struct container *a, struct container *b) {
	struct transition *transition = controller_request(a->wm, TRANSIT_OPEN);
	struct container *all[] = {a->parent, b->parent, a, b};
	for (size_t i = 0; i < LENGTH(all); i++) {
		transition_collect_existence_change(transition, all[i]);
	}
	toggle(a);
	toggle(b);
	return transition;
}

static void a_finish_leaves_visible_what_the_next_transition_holds(void **state) {
	struct world *world = *state;
	struct container *task = add_task(world->display->area, true);
	struct container *a = add_activity(task, false);
	struct container *b = add_activity(task, true);
	struct transition *first = swap(a, b);
	transition_ready(first);
	struct transition *second = swap(a, b);
	finish(first);
	assert_true(a->visible);
	assert_true(b->visible);

	transition_ready(second);
	finish(second);
	assert_false(a->visible);
	assert_true(b->visible);

	struct transition *aborted = controller_request(world->wm, TRANSIT_OPEN);
	transition_collect(aborted, a);
	toggle(a);
	size_t messages = world->core->mailboxes.to_shell.count;
	controller_abort(aborted);
	assert_true(a->visible);
	assert_int_equal(world->core->mailboxes.to_shell.count, messages);
}

static void only_tokens_requested_visible_are_visible_at_the_end(void **state) {
	struct world *world = *state;
	struct container *task = add_task(world->display->area, true);
	struct container *a = add_activity(task, false);
	struct container *b = add_activity(task, true);
	struct transition *transition = swap(a, b);
	transition_ready(transition);
	assert_true(transition_find(transition, a)->visible_at_end);
	assert_false(transition_find(transition, b)->visible_at_end);
	assert_false(transition_find(transition, task)->visible_at_end);
}

static void add_picture(struct container *token) {
	struct activity *activity = (struct activity *)token;
	activity->window = window_create(token, NULL, 0, 0);
	window_finish_drawing(activity->window);
}

static void assert_picture(const struct task_info *task, const struct container *token) {
	assert_int_equal(task->id, token->parent->id);
	assert_int_equal(task->windows.count, 1);
	const struct snapshot_window *window = list_at(&task->windows, 0);
	assert_ptr_equal(window->layer, ((const struct activity *)token)->window->base.layer);
}

static void a_transient_launch_hides_the_app_only_at_its_finish(void **state) {
	struct world *world = *state;
	struct container *app = add_activity(add_task(world->display->area, true), false);
	struct container *home = add_activity(add_task(world->display->area, true), true);
	add_picture(app);
	add_picture(home);
	struct transition *ordinary = swap(app, home);
	container_move_to_top(app->parent);
	transition_ready(ordinary);
	assert_picture(((struct change *)list_last(&last_info(world)->changes))->task, home);
	finish(ordinary);

	struct transition *transient = controller_request(world->wm, TRANSIT_OPEN);
	transition_collect_existence_change(transient, home->parent);
	transition_collect_existence_change(transient, home);
	transient_launch_begin(transient, task_of(home));
	const struct change_info *behind = transition_find(transient, app->parent);
	assert_non_null(behind);
	assert_true(change_info_has_changed(transient, behind));
	assert_int_equal(change_info_mode(transient, behind), TRANSIT_TO_BACK);
	assert_null(transition_find(transient, app));
	assert_false(sync_includes(app));

	toggle(app);
	toggle(home);
	transition_ready(transient);
	assert_true(app->visible);
	assert_false(transition_find(transient, home)->visible_at_end);
	assert_picture(list_at(&last_info(world)->recent_tasks, 1), app);

	finish(transient);
	wm_settle(world->wm);
	assert_true(home->visible);
	assert_ptr_equal(world->wm->resumed, home);
	assert_false(app->visible_requested);
	assert_false(app->visible);
	struct task_info *afterwards = task_describe(task_of(app));
	assert_picture(afterwards, app);
	task_info_destroy(afterwards);
}

static void deferring_withdraws_readiness(void **state) {
	struct world *world = *state;
	struct transition *transition = controller_request(world->wm, TRANSIT_OPEN);
	transition_collect(transition, add_task(world->display->area, false));
	transition_start(transition);
	assert_false(transition_is_populated(transition));
	transition_set_all_ready(transition);
	assert_true(transition_is_populated(transition));
	transition_defer_ready(transition);
	assert_false(transition_is_populated(transition));
	assert_false(sync_try_finish(transition));
	transition_continue_ready(transition);
	assert_true(sync_try_finish(transition));
	assert_int_equal(transition->state, TRANSITION_PLAYING);
}

static void an_unstarted_transition_plays_at_its_deadline(void **state) {
	static const struct {
		enum transition_type type;
		double timeout_ms;
	} cases[] = {{TRANSIT_OPEN, 5000}, {TRANSIT_CHANGE, 2000}};
	struct world *world = *state;
	for (size_t i = 0; i < LENGTH(cases); i++) {
		struct transition *transition = controller_request(world->wm, cases[i].type);
		world->core->runtime.now_ms += cases[i].timeout_ms - 1;
		assert_false(sync_try_finish(transition));
		world->core->runtime.now_ms += 1;
		assert_true(sync_try_finish(transition));
		assert_int_equal(last_info(world)->id, transition->id);
	}
}

static void handle_collecting(struct transition *transition, bool was_queued) {
	transition_record(transition, was_queued ? "turn after a wait" : "turn at once");
}

static void assert_turns(const struct world *world, size_t at_once, size_t after_a_wait) {
	assert_int_equal(world_count(world, RECORD_TRANSITION, "turn at once"), at_once);
	assert_int_equal(world_count(world, RECORD_TRANSITION, "turn after a wait"), after_a_wait);
}

static struct transition *submit(struct world *world, bool mutual) {
	struct transition *transition = transition_create(world->wm, TRANSIT_OPEN);
	transition->mutual = mutual;
	transition->on_collecting = handle_collecting;
	controller_start_collect_or_queue(transition);
	return transition;
}

static void populate(struct transition *transition) {
	transition_start(transition);
	transition_set_all_ready(transition);
	controller_try_queue(transition->wm);
}

static void play(struct transition *transition) {
	assert_true(sync_try_finish(transition));
	assert_int_equal(transition->state, TRANSITION_PLAYING);
	controller_try_queue(transition->wm);
}

static void assert_state(const struct transition *transition, const char *state) {
	assert_string_equal(transition_state_name(transition), state);
}

static void the_queue_moves_when_the_collector_plays(void **state) {
	struct world *world = *state;
	struct transition *a = submit(world, false);
	struct transition *b = submit(world, false);
	assert_state(a, "collecting");
	assert_state(b, "queued");
	assert_turns(world, 1, 0);
	populate(a);
	play(a);
	assert_state(b, "collecting");
	assert_turns(world, 1, 1);
	populate(b);
	play(b);
	assert_state(submit(world, false), "collecting");
	assert_turns(world, 2, 1);
}

static void mutual_transitions_collect_side_by_side(void **state) {
	struct world *world = *state;
	struct transition *a = submit(world, true);
	struct transition *b = submit(world, true);
	struct transition *c = submit(world, true);
	struct transition *serial = submit(world, false);
	struct transition *last = submit(world, false);
	assert_state(a, "collecting");
	assert_state(b, "queued");
	assert_state(c, "queued");
	populate(a);
	populate(b);
	assert_state(a, "waiting");
	assert_state(b, "waiting");
	assert_state(c, "collecting");
	populate(c);
	assert_state(c, "collecting");
	assert_state(serial, "queued");
	play(b);
	assert_state(c, "collecting");
	play(c);
	assert_state(a, "collecting");
	assert_state(serial, "queued");
	assert_state(last, "queued");
	play(a);
	assert_state(serial, "collecting");
	populate(serial);
	assert_state(last, "queued");
	play(serial);
	assert_state(last, "collecting");
}

static struct transition *submit_and_play(struct world *world, bool mutual) {
	struct transition *transition = submit(world, mutual);
	populate(transition);
	play(transition);
	return transition;
}

static void one_track_never_needs_a_sync(void **state) {
	for (int i = 0; i < 3; i++) {
		const struct transition *transition = submit_and_play(*state, false);
		assert_int_equal(transition->track, 0);
		assert_false(transition->flags & TRANSIT_FLAG_SYNC);
	}
}

static void a_conflict_with_two_tracks_needs_a_sync(void **state) {
	assert_int_equal(submit_and_play(*state, true)->track, 0);
	assert_int_equal(submit_and_play(*state, true)->track, 1);
	const struct transition *transition = submit_and_play(*state, false);
	assert_int_equal(transition->track, 0);
	assert_true(transition->flags & TRANSIT_FLAG_SYNC);
}

int main(void) {
	const struct CMUnitTest tests[] = {
		WORLD_TEST(a_finish_leaves_visible_what_the_next_transition_holds),
		WORLD_TEST(only_tokens_requested_visible_are_visible_at_the_end),
		WORLD_TEST(a_transient_launch_hides_the_app_only_at_its_finish),
		WORLD_TEST(deferring_withdraws_readiness),
		WORLD_TEST(an_unstarted_transition_plays_at_its_deadline),
		WORLD_TEST(the_queue_moves_when_the_collector_plays),
		WORLD_TEST(mutual_transitions_collect_side_by_side),
		WORLD_TEST(one_track_never_needs_a_sync),
		WORLD_TEST(a_conflict_with_two_tracks_needs_a_sync),
	};
	return cmocka_run_group_tests(tests, NULL, NULL);
}
