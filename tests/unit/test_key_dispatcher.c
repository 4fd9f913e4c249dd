/* SPDX-License-Identifier: MIT */
/* Keys that are typed while no window has the focus. */
#include "world.h"

static struct app *start_slow_app(struct world *world) {
	struct app *app = world_start(world, (struct start_request){.app_id = "slow"});
	app->stalled = true;
	world_settle(world);
	assert_null(world->wm->focus.focused);
	return app;
}

static void let_it_draw(struct world *world, struct app *app) {
	app->stalled = false;
	world_run_until_idle(world);
	assert_in_front(world, app);
}

static void keys_wait_through_a_hand_over_and_arrive_in_order(void **state) {
	struct world *world = *state;
	struct app *a = world_open(world, "a");
	world_type(world, "1");
	assert_int_equal(world->receiver, a->window->base.id);
	struct app *b = start_slow_app(world);
	world_type(world, "23");
	world_run(world, 1000);
	world_type(world, "4");
	assert_string_equal(world->delivered, "1");
	let_it_draw(world, b);
	assert_string_equal(world->delivered, "1234");
	assert_int_equal(world->receiver, b->window->base.id);
	assert_int_equal(world->dropped, 0);
}

static void the_anr_comes_after_five_seconds_and_costs_only_the_first_key(void **state) {
	struct world *world = *state;
	struct app *app = start_slow_app(world);
	world_run(world, 6000);
	world_type(world, "a");
	world_run(world, 2000);
	world_type(world, "b");
	world_run(world, 2999);
	assert_int_equal(world->core->keys.anr_count, 0);
	world_run(world, 1);
	assert_history(world, RECORD_ANR, app->activity->base.id, "no_focused_window");
	assert_int_equal(world->dropped, 1);
	let_it_draw(world, app);
	assert_string_equal(world->delivered, "b");
}

static void no_key_crosses_a_lock(void **state) {
	struct world *world = *state;
	struct app *app = start_slow_app(world);
	world_type(world, "ab");
	core_lock(world->core);
	assert_int_equal(world->dropped, 2);
	world_run_until_idle(world);
	core_unlock(world->core);
	let_it_draw(world, app);
	assert_string_equal(world->delivered, "");
}

static void no_key_crosses_an_unlock(void **state) {
	struct world *world = *state;
	core_lock(world->core);
	world_run_until_idle(world);
	struct app *call = world_start(
		world, (struct start_request){.app_id = "call", .show_when_locked = true});
	call->stalled = true;
	world_settle(world);
	world_type(world, "1234");
	assert_int_equal(world->core->keys.waiting.count, 4);
	core_unlock(world->core);
	let_it_draw(world, call);
	assert_string_equal(world->delivered, "");
	assert_int_equal(world->dropped, 4);
}

static void keys_for_nobody_are_dropped_at_once(void **state) {
	struct world *world = *state;
	world_type(world, "a");
	assert_int_equal(world->dropped, 1);
}

static void beyond_the_limit_the_newest_keys_are_dropped(void **state) {
	struct world *world = *state;
	struct app *app = start_slow_app(world);
	for (int i = 0; i <= MAX_WAITING_KEYS; i++) {
		assert_int_equal(world->dropped, 0);
		world_type(world, i == 0 ? "a" : "b");
	}
	assert_int_equal(world->dropped, 1);
	let_it_draw(world, app);
	assert_int_equal(world->delivered[0], 'a');
}

int main(void) {
	const struct CMUnitTest tests[] = {
		WORLD_TEST(keys_wait_through_a_hand_over_and_arrive_in_order),
		WORLD_TEST(the_anr_comes_after_five_seconds_and_costs_only_the_first_key),
		WORLD_TEST(no_key_crosses_a_lock),
		WORLD_TEST(no_key_crosses_an_unlock),
		WORLD_TEST(keys_for_nobody_are_dropped_at_once),
		WORLD_TEST(beyond_the_limit_the_newest_keys_are_dropped),
	};
	return cmocka_run_group_tests(tests, NULL, NULL);
}
