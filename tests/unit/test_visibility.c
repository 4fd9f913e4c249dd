/* SPDX-License-Identifier: MIT */
/* Lifecycle, visibility and draw states through whole transitions, locked or not. */
#include "wm/sync.h"
#include "wm/token.h"
#include "wm/transition.h"
#include "world.h"

static void expect(const struct world *world, const struct app *app, bool requested, bool visible,
	bool shown) {
	assert_int_equal(app->activity->base.visible_requested, requested);
	assert_int_equal(app->activity->base.visible, visible);
	assert_int_equal(world_shows(world, app), shown);
}

static void visibility_changes_in_five_steps(void **state) {
	struct world *world = *state;
	struct core *core = world->core;
	struct app *a = world_open(world, "a");
	core->messages_held = true;
	struct app *b = world_start_from(world, a, "b");
	core_settle(core);
	assert_true(core_deliver(core, true) && core_deliver(core, false));
	expect(world, a, true, true, true);
	expect(world, b, false, false, false);

	/* A has paused: both requests change. */
	app_answer(a);
	core_settle(core);
	expect(world, a, false, true, true);
	expect(world, b, true, false, false);

	/* B has drawn: the transition is ready, and commits B. */
	app_draw(b);
	core_settle(core);
	expect(world, a, false, true, true);
	expect(world, b, true, true, false);

	/* The start transaction shows B. */
	assert_true(core_deliver(core, true));
	core_advance(core, world_now(world) + 449);
	expect(world, a, false, true, true);
	expect(world, b, true, true, true);

	/* The finish transaction hides A. */
	core_advance(core, world_now(world) + 1);
	expect(world, a, false, true, false);
	assert_string_equal(a->activity->base.layer->writers[PROPERTY_SHOWN].phase, "finish");
	assert_int_equal(a->activity->state, STATE_PAUSED);

	/* The window manager hears of it, and commits A. */
	assert_true(core_deliver(core, false));
	expect(world, a, false, false, false);
	expect(world, b, true, true, true);
	assert_int_equal(a->told, STATE_STOPPED);
}

static void the_old_activity_pauses_before_the_new_one_resumes(void **state) {
	struct world *world = *state;
	struct app *a = world_open(world, "a");
	a->stalled = true;
	struct app *b = world_start_from(world, a, "b");
	world_run(world, 100);
	assert_int_equal(a->told, STATE_PAUSING);
	assert_int_equal(b->told, STATE_INITIALIZING);
	app_answer(a);
	world_run_until_idle(world);
	assert_history(world, RECORD_LIFECYCLE, a->activity->base.id,
		"started resumed pausing paused stopped");
	assert_in_front(world, b);
}

static void a_pause_is_awaited_for_half_a_second(void **state) {
	struct world *world = *state;
	struct app *a = world_open(world, "a");
	a->stalled = true;
	struct app *b = world_start_from(world, a, "b");
	world_run(world, 499);
	assert_null(world->wm->resumed);
	world_run(world, 1);
	assert_int_equal(a->activity->state, STATE_PAUSED);
	assert_int_equal(b->told, STATE_RESUMED);
}

static void a_window_passes_through_the_draw_states_in_order(void **state) {
	struct world *world = *state;
	struct app *b = world_start_from(world, world_open(world, "a"), "b");
	assert_int_equal(b->window->draw_state, DRAW_PENDING);
	world_run_until_idle(world);
	assert_history(world, RECORD_DRAW_STATE, b->window->base.id,
		"draw_pending commit_draw_pending ready_to_show has_drawn");
}

static void a_window_that_never_draws_is_awaited_for_five_seconds(void **state) {
	struct world *world = *state;
	struct app *a = world_open(world, "a");
	struct app *b = world_start_from(world, a, "b");
	b->stalled = true;
	world_run(world, 4999);
	assert_ptr_equal(sync_awaited(world->wm->transitions.collecting), b->activity);
	assert_true(world_shows(world, a));
	world_run(world, 1);
	assert_null(world->wm->transitions.collecting);
	assert_int_equal(world_count(world, RECORD_TRANSITION, "timed_out"), 1);
	assert_non_null(b->activity->starting_window);
	b->stalled = false;
	world_run_until_idle(world);
	assert_null(b->activity->starting_window);
	assert_in_front(world, b);
}

static void the_finish_transaction_undoes_the_animation(void **state) {
	struct world *world = *state;
	world_open(world, "a");
	struct layer *area = world->display->area->layer;
	struct app *b = world_start(world, (struct start_request){.app_id = "b"});
	const struct layer *layer = app_task(b)->layer;
	world_run(world, 50);
	const struct layer *leash = layer->parent;
	assert_ptr_not_equal(leash, area);
	assert_true(layer->y > 0 && layer->corner_radius > 0 && layer->shadow > 0);

	world->core->messages_held = true;
	core_advance(world->core, world_now(world) + 1000);
	assert_ptr_equal(layer->parent, area);
	assert_ptr_equal(list_last(&area->children), layer);
	assert_int_equal(area->children.count, 3);
	assert_true(layer->x == 0 && layer->y == 0 && layer->scale == 1 && layer->alpha == 1);
	assert_true(layer->corner_radius == 0 && layer->shadow == 0);
	assert_true(rect_equal(layer->crop, (struct rect){0, 0, SCREEN_WIDTH, SCREEN_HEIGHT}));
	assert_string_equal(layer->writers[PROPERTY_POSITION].phase, "finish");
}

static void tasks_stack_in_three_bands_with_home_lowest(void **state) {
	struct world *world = *state;
	struct app *home = world_open_home(world);
	struct app *pinned = world_start(world,
		(struct start_request){
			.app_id = "pinned", .always_on_top = true, .freeform = true});
	world_run_until_idle(world);
	struct app *a = world_open(world, "a");
	core_home(world->core);
	world_run_until_idle(world);
	const struct container *area = world->display->area;
	const struct app *containers[] = {a, home, pinned};
	const struct app *layers[] = {home, a, pinned};
	for (size_t i = 0; i < 3; i++) {
		assert_ptr_equal(list_at(&area->children, i), app_task(containers[i]));
		assert_ptr_equal(list_at(&area->layer->children, i), app_task(layers[i])->layer);
	}
	assert_false(world_shows(world, a));
	assert_true(world_shows(world, pinned));
	assert_in_front(world, home);
}

static void wallpaper_shows_for_as_long_as_home_does(void **state) {
	struct world *world = *state;
	world_open_home(world);
	struct container *wallpaper =
		&token_create(world->display, STRATUM_WALLPAPER, "wallpaper")->base;
	window_finish_drawing(window_create(wallpaper, NULL, 0, 0));
	world_run_until_idle(world);
	assert_true(wallpaper->layer->shown);

	world_start(world, (struct start_request){.app_id = "a"});
	world_run(world, 100);
	assert_false(wallpaper->visible_requested);
	assert_true(wallpaper->visible && wallpaper->layer->shown);
	world_run_until_idle(world);
	assert_false(wallpaper->visible || wallpaper->layer->shown);

	core_home(world->core);
	world_run(world, 1);
	assert_true(wallpaper->visible && wallpaper->layer->shown);
}

static struct app *start_while_locked(struct world *world, struct start_request request) {
	core_lock(world->core);
	world_run_until_idle(world);
	request.app_id = "call";
	request.show_when_locked = true;
	struct app *app = world_start(world, request);
	app->stalled = true;
	core_settle(world->core);
	return app;
}

static void a_launch_over_the_lock_waits_for_resume_and_then_relayout(void **state) {
	struct world *world = *state;
	struct app *call = start_while_locked(world, (struct start_request){0});
	assert_int_equal(call->activity->unknown_visibility, UNKNOWN_WAITING_RESUME);
	app_answer(call);
	world_settle(world);
	assert_int_equal(call->activity->unknown_visibility, UNKNOWN_WAITING_RELAYOUT);
	assert_false(world_shows(world, call));
	app_draw(call);
	world_settle(world);
	assert_history(world, RECORD_UNKNOWN_VISIBILITY, 0,
		"waiting_resume waiting_relayout waiting_visibility_update known");
	assert_true(world_shows(world, call));
}

static void a_launch_behind_waits_only_for_relayout(void **state) {
	struct world *world = *state;
	struct app *app = start_while_locked(world, (struct start_request){.launch_behind = true});
	assert_int_equal(app->activity->unknown_visibility, UNKNOWN_WAITING_RELAYOUT);
	assert_non_null(world->wm->transitions.collecting);
	app_draw(app);
	world_run_until_idle(world);
	assert_history(world, RECORD_UNKNOWN_VISIBILITY, 0,
		"waiting_relayout waiting_visibility_update known");
	assert_false(world_shows(world, app));
}

static void nothing_waits_for_an_activity_without_a_display(void **state) {
	struct world *world = *state;
	start_while_locked(world, (struct start_request){.no_display = true});
	assert_history(world, RECORD_UNKNOWN_VISIBILITY, 0, "");
	assert_true(core_is_at_rest(world->core));
}

static void visibility_is_known_when_unlocked(void **state) {
	world_open(*state, "a");
	assert_history(*state, RECORD_UNKNOWN_VISIBILITY, 0, "");
}

static struct app *relayout_before_resume(struct world *world) {
	struct app *call = start_while_locked(world, (struct start_request){0});
	app_draw(call);
	core_settle(world->core);
	assert_false(world_shows(world, call));
	app_answer(call);
	core_settle(world->core);
	return call;
}

static void an_early_relayout_is_remembered(void **state) {
	assert_true(world_shows(*state, relayout_before_resume(*state)));
}

static void a_forgotten_relayout_costs_the_whole_sync_timeout(void **state) {
	struct world *world = *state;
	world->core->runtime.bugs.on[BUG_EARLY_RELAYOUT] = true;
	struct app *call = relayout_before_resume(world);
	core_advance(world->core, world_now(world) + 4999);
	assert_int_equal(call->activity->unknown_visibility, UNKNOWN_WAITING_RELAYOUT);
	assert_false(world_shows(world, call));
	core_advance(world->core, world_now(world) + 1);
	assert_true(world_shows(world, call));
}

int main(void) {
	const struct CMUnitTest tests[] = {
		WORLD_TEST(visibility_changes_in_five_steps),
		WORLD_TEST(the_old_activity_pauses_before_the_new_one_resumes),
		WORLD_TEST(a_pause_is_awaited_for_half_a_second),
		WORLD_TEST(a_window_passes_through_the_draw_states_in_order),
		WORLD_TEST(a_window_that_never_draws_is_awaited_for_five_seconds),
		WORLD_TEST(the_finish_transaction_undoes_the_animation),
		WORLD_TEST(tasks_stack_in_three_bands_with_home_lowest),
		WORLD_TEST(wallpaper_shows_for_as_long_as_home_does),
		WORLD_TEST(a_launch_over_the_lock_waits_for_resume_and_then_relayout),
		WORLD_TEST(a_launch_behind_waits_only_for_relayout),
		WORLD_TEST(nothing_waits_for_an_activity_without_a_display),
		WORLD_TEST(visibility_is_known_when_unlocked),
		WORLD_TEST(an_early_relayout_is_remembered),
		WORLD_TEST(a_forgotten_relayout_costs_the_whole_sync_timeout),
	};
	return cmocka_run_group_tests(tests, NULL, NULL);
}
