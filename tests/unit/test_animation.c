/* SPDX-License-Identifier: MIT */
/* The built-in animations, their curves, and what happens when one is interrupted. */
#include <math.h>

#include "shell/choreography.h"
#include "shell/curve.h"
#include "wm/navigation.h"
#include "world.h"

#define INSTANT_MS 0.25

static void curves_run_from_zero_to_one_without_a_step(void **state) {
	static const struct curve curves[] = {{.type = CURVE_DEFAULT}, {.type = CURVE_EMPHASIZED},
		{.type = CURVE_SPRING}, {CURVE_BEZIER, 0.3, 0, 0.3, 1}};
	for (size_t i = 0; i < LENGTH(curves); i++) {
		assert_true(curve_value(&curves[i], 0) == 0 && curve_value(&curves[i], 1) == 1);
		for (int step = 0; step < 1000; step++) {
			double gain = curve_value(&curves[i], (step + 1) / 1000.0) -
				curve_value(&curves[i], step / 1000.0);
			assert_true(gain >= 0 && gain < 0.02);
		}
	}
	assert_float_equal(curve_value(&curves[1], 0.166666), 0.4, 0.001);
}

static struct motion_plan plan_of(enum animation_kind kind, enum transition_type mode) {
	struct box screen = {0, 0, SCREEN_WIDTH, SCREEN_HEIGHT};
	struct change change = {.type = CONTAINER_TASK,
		.mode = mode,
		.flags = kind >= ANIMATION_UNLOCK ? CHANGE_IS_KEYGUARD : 0,
		.start_bounds = screen,
		.end_bounds = screen};
	struct motion_plan plan;
	assert_true(choreography_plan(kind, &(struct animation_style){0}, &change, false, &plan));
	return plan;
}

static bool poses_equal(struct pose a, struct pose b) {
	return rect_equal(a.rect, b.rect) && a.alpha == b.alpha;
}

static void every_kind_moves_in_its_own_way(void **state) {
	for (int kind = 0; kind < ANIMATION_KIND_COUNT; kind++) {
		struct motion_plan enter = plan_of(kind, TRANSIT_OPEN);
		struct motion_plan leave = plan_of(kind, TRANSIT_CLOSE);
		assert_false(
			poses_equal(enter.from, enter.to) && poses_equal(leave.from, leave.to));
		for (int other = 0; other < kind; other++) {
			assert_false(poses_equal(enter.from, plan_of(other, TRANSIT_OPEN).from) &&
				poses_equal(leave.to, plan_of(other, TRANSIT_CLOSE).to));
		}
	}
}

static void expect_kind(struct world *world, enum animation_kind expected) {
	world_settle(world);
	const struct track *track = list_at(&world->core->shell.tracks, 0);
	enum animation_kind kind;
	assert_non_null(track->active);
	assert_true(choreography_choose(track->active->info, &kind));
	assert_string_equal(animation_kind_name(kind), animation_kind_name(expected));
	world_run_until_idle(world);
}

static void every_action_gets_its_kind(void **state) {
	struct world *world = *state;
	world_open_home(world);
	struct app *a = world_start(world, (struct start_request){.app_id = "a"});
	expect_kind(world, ANIMATION_FROM_HOME);
	world_start_from(world, a, "page");
	expect_kind(world, ANIMATION_ACTIVITY_OPEN);
	core_back(world->core);
	expect_kind(world, ANIMATION_ACTIVITY_CLOSE);
	world_start(world,
		(struct start_request){
			.app_id = "dialog", .placement = PLACE_DIALOG, .source = a->activity});
	expect_kind(world, ANIMATION_DIALOG_OPEN);
	core_back(world->core);
	expect_kind(world, ANIMATION_DIALOG_CLOSE);
	world_start(world, (struct start_request){.app_id = "b"});
	expect_kind(world, ANIMATION_TASK_OPEN);
	core_previous_task(world->core);
	expect_kind(world, ANIMATION_TASK_SWITCH);
	activity_finish(a->activity);
	expect_kind(world, ANIMATION_TASK_CLOSE);
	display_configure(world->display, SCREEN_HEIGHT, SCREEN_WIDTH, 1);
	expect_kind(world, ANIMATION_CHANGE);
	core_home(world->core);
	expect_kind(world, ANIMATION_TO_HOME);
	core_lock(world->core);
	world_run_until_idle(world);
	struct app *call = world_start(
		world, (struct start_request){.app_id = "call", .show_when_locked = true});
	expect_kind(world, ANIMATION_OCCLUDE);
	activity_finish(call->activity);
	expect_kind(world, ANIMATION_UNOCCLUDE);
	core_unlock(world->core);
	expect_kind(world, ANIMATION_UNLOCK);
}

/* Of the window's top edge, over the last instant. */
struct movement {
	struct rect place;
	double speed;
};

static struct movement watch(struct world *world, const struct app *app) {
	double before = app_on_screen(app).y;
	world_run(world, INSTANT_MS);
	struct rect place = app_on_screen(app);
	return (struct movement){place, (place.y - before) / INSTANT_MS};
}

static void assert_carries_on(struct world *world, const struct app *app, struct movement before) {
	world_settle(world);
	struct rect place = app_on_screen(app);
	assert_true(world_shows(world, app));
	assert_float_equal(place.x, before.place.x, 0.5);
	assert_float_equal(place.y, before.place.y, 0.5);
	assert_float_equal(place.width, before.place.width, 0.5);
	assert_true(fabs(before.speed) > 0.2);
	assert_float_equal(watch(world, app).speed, before.speed, fabs(before.speed) * 0.15);
}

static struct app *open_halfway(struct world *world) {
	struct app *app = world_start(world, (struct start_request){.app_id = "b"});
	world_run(world, 150);
	return app;
}

static void an_opening_task_turns_round_smoothly(void **state) {
	struct world *world = *state;
	struct app *a = world_open(world, "a");
	struct app *b = open_halfway(world);
	struct movement before = watch(world, b);
	navigation_move_to_front(app_task(a));
	assert_carries_on(world, b, before);
	assert_int_equal(world_count(world, RECORD_TRANSITION, "merged"), 1);
	world_run_until_idle(world);
	assert_in_front(world, a);
}

static void recents_takes_an_opening_task_over_smoothly(void **state) {
	struct world *world = *state;
	world_open(world, "a");
	struct app *b = open_halfway(world);
	struct movement before = watch(world, b);
	core_recents(world->core);
	assert_carries_on(world, b, before);
	assert_non_null(world->core->recents.active);
}

static void a_finger_catches_a_settling_card_smoothly(void **state) {
	struct world *world = *state;
	struct app *a = world_open(world, "a");
	core_recents(world->core);
	world_run_until_idle(world);
	core_back(world->core);
	world_run(world, 70);
	struct movement before = watch(world, a);
	assert_true(gestures_press(
		world->core, world->display, SOURCE_TOUCH, SCREEN_WIDTH / 2.0, SCREEN_HEIGHT - 1));
	assert_carries_on(world, a, before);
	world_run(world, 1000);
	assert_int_equal(world->core->recents.phase, RECENTS_DRAGGING);
	assert_float_equal(app_on_screen(a).width, before.place.width, 1);
}

int main(void) {
	const struct CMUnitTest tests[] = {
		WORLD_TEST(curves_run_from_zero_to_one_without_a_step),
		WORLD_TEST(every_kind_moves_in_its_own_way),
		WORLD_TEST(every_action_gets_its_kind),
		WORLD_TEST(an_opening_task_turns_round_smoothly),
		WORLD_TEST(recents_takes_an_opening_task_over_smoothly),
		WORLD_TEST(a_finger_catches_a_settling_card_smoothly),
	};
	return cmocka_run_group_tests(tests, NULL, NULL);
}
