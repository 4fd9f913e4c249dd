/* SPDX-License-Identifier: MIT */
/* Gestures and the overview, from a screen with three tasks. */
#include <stdlib.h>

#include "world.h"

#define DESK_TEST(test) cmocka_unit_test_setup_teardown(test, setup, teardown)
#define MIDDLE_X (SCREEN_WIDTH / 2.0)
#define MIDDLE_Y (SCREEN_HEIGHT / 2.0)
#define STEPS 10

struct desk {
	struct recents_launcher launcher;
	struct world *world;
	struct core *core;
	struct app *home, *oldest, *older, *front;
	uint32_t serial;
};

static void handle_ending(
	struct recents_launcher *launcher, uint32_t serial, bool to_home, const char *app_id) {
	assert_true(to_home);
	assert_string_equal(app_id, "front");
	((struct desk *)launcher)->serial = serial;
}

static int setup(void **state) {
	struct desk *desk = xzalloc(sizeof(*desk));
	world_setup(state);
	desk->launcher.ending = handle_ending;
	desk->world = *state;
	desk->core = desk->world->core;
	desk->home = world_open_home(desk->world);
	desk->oldest = world_open(desk->world, "oldest");
	desk->older = world_open(desk->world, "older");
	desk->front = world_open(desk->world, "front");
	*state = desk;
	return 0;
}

static int teardown(void **state) {
	struct desk *desk = *state;
	*state = desk->world;
	world_teardown(state);
	free(desk);
	return 0;
}

static void drag(struct desk *desk, double x, double y, double right, double up, double time_ms) {
	gestures_press(desk->core, desk->world->display, SOURCE_TOUCH, x, y);
	for (int step = 1; step <= STEPS; step++) {
		world_run(desk->world, time_ms / STEPS);
		gestures_move(desk->core, x + right * step / STEPS, y - up * step / STEPS);
	}
	world_settle(desk->world);
}

static void swipe(struct desk *desk, double right, double up, double time_ms) {
	drag(desk, MIDDLE_X, SCREEN_HEIGHT - 5, right, up, time_ms);
}

static void let_go(struct desk *desk) {
	gestures_release(desk->core);
	world_run_until_idle(desk->world);
}

static void tap(struct desk *desk, double x, double y) {
	drag(desk, x, y, 0, 0, 50);
	let_go(desk);
}

static void open_overview(struct desk *desk) {
	core_recents(desk->core);
	world_run_until_idle(desk->world);
}

static void a_fling_goes_home(void **state) {
	struct desk *desk = *state;
	swipe(desk, 0, 300, 100);
	assert_int_equal(desk->front->told, STATE_RESUMED);
	assert_true(app_on_screen(desk->front).width < SCREEN_WIDTH * 0.8);
	let_go(desk);
	assert_in_front(desk->world, desk->home);
	assert_int_equal(desk->front->told, STATE_STOPPED);
}

static void a_hold_opens_the_overview_for_as_long_as_the_user_likes(void **state) {
	struct desk *desk = *state;
	swipe(desk, 0, 300, 100);
	world_run(desk->world, 300);
	let_go(desk);
	core_advance(desk->core, world_now(desk->world) + 60000);
	assert_int_equal(desk->core->recents.phase, RECENTS_OVERVIEW);
	assert_int_equal(desk->core->recents.cards.count, 3);
	assert_true(world_shows(desk->world, desk->front));
}

static void a_sideways_swipe_switches_task(void **state) {
	struct desk *desk = *state;
	swipe(desk, 300, 0, 200);
	let_go(desk);
	assert_in_front(desk->world, desk->older);
	assert_false(world_shows(desk->world, desk->front));
}

static void an_early_release_returns_to_an_app_that_never_paused(void **state) {
	struct desk *desk = *state;
	swipe(desk, 0, 50, 300);
	assert_non_null(desk->core->recents.active);
	let_go(desk);
	assert_in_front(desk->world, desk->front);
	assert_history(
		desk->world, RECORD_LIFECYCLE, desk->front->activity->base.id, "started resumed");
	assert_ptr_equal(list_at(&desk->world->display->area->children, 0), app_task(desk->home));
}

static void a_fling_counts_even_before_the_transition_is_ready(void **state) {
	struct desk *desk = *state;
	desk->core->messages_held = true;
	swipe(desk, 0, 300, 100);
	gestures_release(desk->core);
	desk->core->messages_held = false;
	world_run_until_idle(desk->world);
	assert_in_front(desk->world, desk->home);
}

static void only_a_long_enough_swipe_from_an_edge_is_back(void **state) {
	static const struct {
		double x, right, up;
		int backs;
	} cases[] = {{5, 100, 0, 1}, {SCREEN_WIDTH - 5, -100, 0, 1}, {5, 30, 0, 0},
		{5, 100, 300, 0}, {100, 100, 0, 0}};
	struct desk *desk = *state;
	desk->front->activity->handles_back = true;
	for (size_t i = 0; i < LENGTH(cases); i++) {
		desk->front->backs = 0;
		drag(desk, cases[i].x, MIDDLE_Y, cases[i].right, cases[i].up, 100);
		let_go(desk);
		assert_int_equal(desk->front->backs, cases[i].backs);
	}
}

static void a_tap_picks_a_card(void **state) {
	struct desk *desk = *state;
	open_overview(desk);
	tap(desk, 100, MIDDLE_Y);
	assert_in_front(desk->world, desk->older);
}

static void a_tap_beside_the_cards_goes_home(void **state) {
	struct desk *desk = *state;
	open_overview(desk);
	tap(desk, MIDDLE_X, 20);
	assert_in_front(desk->world, desk->home);
}

static void the_overview_scrolls_card_by_card_and_stops_at_its_end(void **state) {
	struct desk *desk = *state;
	open_overview(desk);
	for (int i = 1; i <= 3; i++) {
		drag(desk, 250, MIDDLE_Y, 500, 0, 500);
		let_go(desk);
		assert_float_equal(desk->core->recents.scroll, i < 2 ? i : 2, 0);
	}
	tap(desk, MIDDLE_X, MIDDLE_Y);
	assert_in_front(desk->world, desk->oldest);
}

static void a_card_that_is_pushed_far_up_closes_its_task(void **state) {
	struct desk *desk = *state;
	open_overview(desk);
	drag(desk, MIDDLE_X, MIDDLE_Y, 0, 40, 500);
	let_go(desk);
	assert_int_equal(desk->core->recents.cards.count, 3);
	drag(desk, MIDDLE_X, MIDDLE_Y, 0, 250, 100);
	let_go(desk);
	assert_int_equal(desk->core->recents.cards.count, 2);
	tap(desk, MIDDLE_X, MIDDLE_Y);
	assert_null(desk->front->activity);
	assert_in_front(desk->world, desk->older);
}

static void fling_with_a_launcher(struct desk *desk) {
	recents_set_launcher(&desk->core->recents, &desk->launcher);
	swipe(desk, 0, 300, 100);
	gestures_release(desk->core);
	assert_int_not_equal(desk->serial, 0);
}

static void the_app_flies_to_where_the_launcher_says(void **state) {
	struct desk *desk = *state;
	fling_with_a_launcher(desk);
	recents_take_last_word(&desk->core->recents, desk->serial, (struct box){50, 60, 100, 80});
	world_run(desk->world, 345);
	assert_float_equal(app_on_screen(desk->front).x, 50, 2);
	assert_float_equal(app_on_screen(desk->front).width, 100, 2);
	world_run_until_idle(desk->world);
	assert_int_equal(world_count(desk->world, RECORD_RECENTS, "watchdog"), 0);
}

static void the_watchdog_finishes_for_a_silent_launcher(void **state) {
	struct desk *desk = *state;
	fling_with_a_launcher(desk);
	world_run(desk->world, 300);
	assert_int_equal(world_count(desk->world, RECORD_RECENTS, "watchdog"), 1);
	world_run_until_idle(desk->world);
	assert_in_front(desk->world, desk->home);
}

static void without_the_watchdog_the_app_keeps_covering_home(void **state) {
	struct desk *desk = *state;
	desk->core->runtime.bugs.on[BUG_ENDLESS_RECENTS] = true;
	fling_with_a_launcher(desk);
	core_advance(desk->core, world_now(desk->world) + 60000);
	assert_ptr_equal(list_last(&desk->world->display->area->children), app_task(desk->home));
	assert_true(world_shows(desk->world, desk->front));
	assert_float_equal(app_on_screen(desk->front).width, SCREEN_WIDTH, 0.01);
}

/* The page finishes while recents waits for home to draw, so recents shows the app behind it. */
static void race_a_finish_with_recents(struct desk *desk) {
	struct app *page = world_start_from(desk->world, desk->front, "page");
	world_run(desk->world, 50);
	desk->home->stalled = true;
	swipe(desk, 0, 50, 50);
	activity_finish(page->activity);
	world_settle(desk->world);
	desk->home->stalled = false;
	world_run(desk->world, 100);
	core_advance(desk->core, world_now(desk->world) + 600);
	gestures_release(desk->core);
	core_advance(desk->core, world_now(desk->world) + 1000);
	assert_ptr_equal(desk->world->wm->resumed, desk->front->activity);
}

static void a_stale_finish_transaction_is_corrected(void **state) {
	struct desk *desk = *state;
	race_a_finish_with_recents(desk);
	world_settle(desk->world);
	assert_in_front(desk->world, desk->front);
}

static void an_uncorrected_stale_finish_costs_the_picture_and_the_keyboard(void **state) {
	struct desk *desk = *state;
	desk->core->runtime.bugs.on[BUG_STALE_FINISH] = true;
	race_a_finish_with_recents(desk);
	assert_true(desk->front->activity->base.visible);
	assert_false(world_shows(desk->world, desk->front));
	world_type(desk->world, "a");
	core_advance(desk->core, world_now(desk->world) + ANR_TIMEOUT_MS);
	assert_int_equal(desk->core->keys.anr_count, 1);
}

int main(void) {
	const struct CMUnitTest tests[] = {
		DESK_TEST(a_fling_goes_home),
		DESK_TEST(a_hold_opens_the_overview_for_as_long_as_the_user_likes),
		DESK_TEST(a_sideways_swipe_switches_task),
		DESK_TEST(an_early_release_returns_to_an_app_that_never_paused),
		DESK_TEST(a_fling_counts_even_before_the_transition_is_ready),
		DESK_TEST(only_a_long_enough_swipe_from_an_edge_is_back),
		DESK_TEST(a_tap_picks_a_card),
		DESK_TEST(a_tap_beside_the_cards_goes_home),
		DESK_TEST(the_overview_scrolls_card_by_card_and_stops_at_its_end),
		DESK_TEST(a_card_that_is_pushed_far_up_closes_its_task),
		DESK_TEST(the_app_flies_to_where_the_launcher_says),
		DESK_TEST(the_watchdog_finishes_for_a_silent_launcher),
		DESK_TEST(without_the_watchdog_the_app_keeps_covering_home),
		DESK_TEST(a_stale_finish_transaction_is_corrected),
		DESK_TEST(an_uncorrected_stale_finish_costs_the_picture_and_the_keyboard),
	};
	return cmocka_run_group_tests(tests, NULL, NULL);
}
