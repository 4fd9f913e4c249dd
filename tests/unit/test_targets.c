/* SPDX-License-Identifier: MIT */
/* What a transition reports to the shell: targets, promotion, modes, flags and order. */
#include <stdlib.h>

#include "tree.h"
#include "wm/info_builder.h"
#include "wm/targets.h"
#include "wm/token.h"

#define STAGE_TEST(test) cmocka_unit_test_setup_teardown(test, setup, teardown)

struct stage {
	struct world *world;
	struct container *area; /* the fallback home keeps it visible */
	struct transition *transition;
	struct transition_info *info;
};

static int setup(void **state) {
	struct stage *stage = xzalloc(sizeof(*stage));
	world_setup(state);
	stage->world = *state;
	stage->area = stage->world->display->area;
	stage->transition = controller_request(stage->world->wm, TRANSIT_OPEN);
	*state = stage;
	return 0;
}

static int teardown(void **state) {
	struct stage *stage = *state;
	transition_info_destroy(stage->info);
	*state = stage->world;
	free(stage);
	return world_teardown(state);
}

static size_t count_changes(struct stage *stage) {
	struct transaction *start = transaction_create(stage->world->wm->runtime, "start", 0);
	transition_info_destroy(stage->info);
	targets_calculate(stage->transition);
	stage->info = transition_build_info(stage->transition, start);
	transaction_destroy(start);
	return stage->info->changes.count;
}

static const struct change *expect_change(const struct stage *stage, size_t index,
	const struct container *container, enum transition_type mode) {
	const struct change *change = list_at(&stage->info->changes, index);
	assert_non_null(change);
	assert_int_equal(change->container, container->id);
	assert_int_equal(change->mode, mode);
	return change;
}

static void collect(struct stage *stage, struct container *container) {
	transition_collect(stage->transition, container);
}

static void collect_and_toggle(struct stage *stage, struct container *token) {
	collect(stage, token);
	toggle(token);
}

/* It and its tasks come into being or cease to be, though none is a participant yet. */
static void mark_existence(struct stage *stage, struct container *container) {
	for (; task_of(container); container = container->parent) {
		transition_snapshot(stage->transition, container)->existence_changed = true;
	}
}

/* One activity in a task of its own, which opens or closes. */
static struct container *add_changing(struct stage *stage, bool was_visible) {
	struct container *activity = add_activity(add_task(stage->area, false), was_visible);
	mark_existence(stage, activity);
	toggle(activity);
	return activity;
}

static void tasks_are_reported_whichever_level_was_collected(void **state) {
	static const bool runs[][4] = {{1, 1, 0, 0}, {1, 1, 1, 1}, {0, 1, 1, 1}, {0, 0, 1, 1}};
	struct stage *stage = *state;
	struct container *opening = add_changing(stage, false);
	struct container *closing = add_changing(stage, true);
	struct container *all[] = {opening->parent, closing->parent, opening, closing};
	for (size_t run = 0; run < LENGTH(runs); run++) {
		for (size_t i = 0; i < LENGTH(all); i++) {
			transition_find(stage->transition, all[i])->participant = runs[run][i];
		}
		assert_int_equal(count_changes(stage), 2);
		expect_change(stage, 0, closing->parent, TRANSIT_CLOSE);
		expect_change(stage, 1, opening->parent, TRANSIT_OPEN);
	}
}

static void nested_tasks_rise_to_their_root_only_together(void **state) {
	struct stage *stage = *state;
	struct container *root = add_task(stage->area, false);
	struct container *a = add_activity(add_task(root, false), false);
	struct container *b = add_activity(add_task(root, false), false);
	struct container *old = add_changing(stage, true)->parent;
	mark_existence(stage, a);
	mark_existence(stage, b);
	collect(stage, old);
	collect_and_toggle(stage, a);
	toggle(b);
	assert_int_equal(count_changes(stage), 2);
	expect_change(stage, 0, old, TRANSIT_CLOSE);
	expect_change(stage, 1, a->parent, TRANSIT_OPEN);

	collect(stage, b);
	assert_int_equal(count_changes(stage), 2);
	expect_change(stage, 0, old, TRANSIT_CLOSE);
	expect_change(stage, 1, root, TRANSIT_OPEN);
}

static void existence_tells_open_from_to_back(void **state) {
	struct stage *stage = *state;
	struct container *a = add_activity(add_task(stage->area, false), false);
	struct container *b = add_activity(add_task(stage->area, false), true);
	transition_collect_existence_change(stage->transition, a->parent);
	collect_and_toggle(stage, a);
	collect_and_toggle(stage, b);
	assert_int_equal(count_changes(stage), 2);
	expect_change(stage, 0, b->parent, TRANSIT_TO_BACK);
	expect_change(stage, 1, a->parent, TRANSIT_OPEN);
}

static void existence_does_not_pass_to_a_parent(void **state) {
	struct stage *stage = *state;
	struct container *a = add_activity(add_task(stage->area, false), false);
	transition_collect_existence_change(stage->transition, a);
	toggle(a);
	assert_int_equal(count_changes(stage), 1);
	expect_change(stage, 0, a->parent, TRANSIT_TO_FRONT);
}

static void add_alternating(struct stage *stage, struct container **activities, size_t count,
	enum windowing_mode mode) {
	for (size_t i = 0; i < count; i++) {
		struct container *task = add_task(stage->area, false);
		task->windowing_mode = mode;
		activities[i] = add_activity(task, i % 2 == 0);
		transition_collect_existence_change(stage->transition, task);
		collect_and_toggle(stage, activities[i]);
	}
}

static void changes_run_from_top_to_bottom(void **state) {
	struct stage *stage = *state;
	struct container *activities[6];
	add_alternating(stage, activities, 6, MODE_FREEFORM);
	assert_int_equal(count_changes(stage), 6);
	for (size_t i = 0; i < 6; i++) {
		expect_change(
			stage, 5 - i, activities[i]->parent, i % 2 ? TRANSIT_OPEN : TRANSIT_CLOSE);
	}
}

static void wallpaper_comes_last_and_its_target_is_flagged(void **state) {
	struct stage *stage = *state;
	struct container *activities[4];
	add_alternating(stage, activities, 4, MODE_FULLSCREEN);
	((struct activity *)activities[2])->show_wallpaper = true;
	struct container *wallpaper =
		&token_create(stage->world->display, STRATUM_WALLPAPER, "wallpaper")->base;
	collect_and_toggle(stage, wallpaper);
	assert_int_equal(count_changes(stage), 5);
	assert_int_equal(
		expect_change(stage, 4, wallpaper, TRANSIT_TO_FRONT)->flags, CHANGE_IS_WALLPAPER);
	assert_int_equal(expect_change(stage, 1, activities[2]->parent, TRANSIT_CLOSE)->flags,
		CHANGE_SHOW_WALLPAPER);
}

static void no_animation_rises_only_if_every_child_has_it(void **state) {
	struct stage *stage = *state;
	struct container *quiet = add_changing(stage, false);
	struct container *old = add_changing(stage, true);
	((struct activity *)quiet)->no_animation = true;
	collect(stage, quiet->parent);
	collect(stage, old->parent);
	collect(stage, quiet);
	collect(stage, old);
	assert_int_equal(count_changes(stage), 2);
	assert_int_equal(
		expect_change(stage, 1, quiet->parent, TRANSIT_OPEN)->flags, CHANGE_NO_ANIMATION);

	struct container *lively = add_activity(quiet->parent, false);
	mark_existence(stage, lively);
	collect_and_toggle(stage, lively);
	assert_int_equal(count_changes(stage), 2);
	assert_int_equal(expect_change(stage, 1, quiet->parent, TRANSIT_OPEN)->flags, 0);
}

static void each_display_gets_a_root(void **state) {
	struct stage *stage = *state;
	struct display *displays[] = {
		display_create(stage->world->wm, "second", 640, 480), stage->world->display};
	struct container *tasks[2];
	for (size_t i = 0; i < 2; i++) {
		stage->area = displays[i]->area;
		tasks[i] = add_changing(stage, false)->parent;
		collect(stage, tasks[i]);
	}
	assert_int_equal(count_changes(stage), 2);
	assert_int_equal(stage->info->roots.count, 2);
	for (size_t i = 0; i < 2; i++) {
		uint32_t id = displays[i]->base.id;
		assert_int_equal(expect_change(stage, i, tasks[i], TRANSIT_OPEN)->display, id);
		assert_non_null(transition_info_root(stage->info, id));
	}
}

static struct container *add_wallpaper_in_areas(struct stage *stage) {
	struct container *parent = &stage->world->display->base;
	for (int i = 0; i < 2; i++) {
		parent = container_create(parent->wm, CONTAINER_TASK_DISPLAY_AREA, sizeof(*parent),
			parent, LAYER_GROUP);
		parent->organized = true;
	}
	return container_create(
		parent->wm, CONTAINER_WALLPAPER, sizeof(struct token), parent, LAYER_GROUP);
}

static void wallpaper_links_straight_to_a_rotating_display(void **state) {
	struct stage *stage = *state;
	struct display *display = stage->world->display;
	struct container *wallpaper = add_wallpaper_in_areas(stage);
	collect_and_toggle(stage, wallpaper);
	collect(stage, &display->base);
	display->rotation = 1;
	assert_int_equal(count_changes(stage), 2);
	assert_ptr_equal(expect_change(stage, 0, wallpaper, TRANSIT_TO_FRONT)->parent,
		expect_change(stage, 1, &display->base, TRANSIT_CHANGE));
	assert_null(transition_find(stage->transition, display->base.parent));
}

static void only_what_moves_by_itself_is_independent(void **state) {
	struct stage *stage = *state;
	struct container *opening = add_task(stage->area, true);
	struct container *changing = add_task(stage->area, true);
	struct container *a = add_activity(add_task(opening, true), false);
	struct container *b = add_activity(add_task(changing, true), true);
	struct container *c = add_activity(add_task(changing, true), false);
	mark_existence(stage, a);
	mark_existence(stage, c);
	for (struct container *above = b; above != stage->area; above = above->parent) {
		transition_snapshot(stage->transition, above)->config_changed = true;
	}
	collect_and_toggle(stage, a);
	collect(stage, b);
	collect_and_toggle(stage, c);
	collect(stage, changing);
	assert_int_equal(count_changes(stage), 5);
	assert_true(change_is_independent(expect_change(stage, 0, c->parent, TRANSIT_OPEN)));
	assert_false(change_is_independent(expect_change(stage, 1, b->parent, TRANSIT_CHANGE)));
	assert_true(change_is_independent(expect_change(stage, 2, changing, TRANSIT_CHANGE)));
	assert_false(change_is_independent(expect_change(stage, 3, a->parent, TRANSIT_OPEN)));
	assert_true(change_is_independent(expect_change(stage, 4, opening, TRANSIT_OPEN)));
}

static void a_task_is_translucent_only_if_its_activity_is(void **state) {
	struct stage *stage = *state;
	struct container *old = add_activity(add_task(stage->area, false), true);
	collect(stage, old->parent);
	toggle(old);
	struct container *opening = add_changing(stage, false);
	collect(stage, opening->parent);
	for (int translucent = 0; translucent <= 1; translucent++) {
		((struct activity *)opening)->translucent = translucent;
		assert_int_equal(count_changes(stage), 2);
		assert_int_equal(expect_change(stage, 0, opening->parent, TRANSIT_OPEN)->flags,
			translucent ? CHANGE_TRANSLUCENT : 0);
		assert_int_equal(expect_change(stage, 1, old->parent, TRANSIT_TO_BACK)->flags, 0);
	}
}

static void a_visible_task_that_is_raised_is_reported(void **state) {
	struct stage *stage = *state;
	struct container *root = add_task(stage->area, false);
	struct container *leaf = add_activity(add_task(root, false), true)->parent;
	add_activity(add_task(stage->area, false), true);
	collect(stage, leaf);
	container_move_to_top(root);
	assert_int_equal(count_changes(stage), 0);
	transition_collect_order_changes(stage->transition);
	assert_int_equal(count_changes(stage), 1);
	assert_int_equal(expect_change(stage, 0, root, TRANSIT_CHANGE)->flags, CHANGE_MOVED_TO_TOP);
}

static void the_first_snapshot_wins(void **state) {
	struct stage *stage = *state;
	struct container *a = add_activity(add_task(stage->area, false), false);
	collect_and_toggle(stage, a);
	collect_and_toggle(stage, a);
	assert_int_equal(count_changes(stage), 0);
}

static void nothing_is_promoted_to_a_display(void **state) {
	struct stage *stage = *state;
	struct display *display = stage->world->display;
	transition_snapshot(stage->transition, stage->area)->config_changed = true;
	collect(stage, stage->area);
	display->rotation = 1;
	assert_int_equal(count_changes(stage), 1);
	expect_change(stage, 0, stage->area, TRANSIT_CHANGE);
}

static void nothing_is_promoted_to_a_parent_without_a_snapshot(void **state) {
	struct stage *stage = *state;
	struct container *a = add_activity(add_task(stage->area, false), false);
	collect_and_toggle(stage, a);
	container_reparent(a, add_task(stage->area, false));
	transition_find(stage->transition, a)->parent = a->parent->id;
	assert_int_equal(count_changes(stage), 1);
	expect_change(stage, 0, a, TRANSIT_TO_FRONT);
}

static void nothing_is_promoted_to_an_unchanged_parent(void **state) {
	struct stage *stage = *state;
	struct container *a = add_activity(add_task(stage->area, false), true);
	collect(stage, a);
	a->bounds.width /= 2;
	assert_int_equal(count_changes(stage), 1);
	expect_change(stage, 0, a, TRANSIT_CHANGE);
}

static void wallpaper_is_not_promoted(void **state) {
	struct stage *stage = *state;
	struct container *wallpaper = add_wallpaper_in_areas(stage);
	collect_and_toggle(stage, wallpaper);
	assert_int_equal(count_changes(stage), 1);
	expect_change(stage, 0, wallpaper, TRANSIT_TO_FRONT);
	assert_int_equal(stage->info->roots.count, 0);
}

static void what_was_reparented_is_not_promoted(void **state) {
	struct stage *stage = *state;
	struct container *a = add_activity(add_task(stage->area, false), false);
	struct container *destination = add_task(stage->area, false);
	transition_snapshot(stage->transition, destination);
	collect_and_toggle(stage, a);
	container_reparent(a, destination);
	assert_int_equal(count_changes(stage), 1);
	expect_change(stage, 0, a, TRANSIT_TO_FRONT);
}

static void a_visible_unchanged_sibling_blocks_promotion(void **state) {
	struct stage *stage = *state;
	struct container *task = add_task(stage->area, false);
	collect(stage, add_activity(task, true));
	struct container *a = add_activity(task, false);
	collect_and_toggle(stage, a);
	transition_find(stage->transition, task)->config_changed = true;
	assert_int_equal(count_changes(stage), 1);
	expect_change(stage, 0, a, TRANSIT_TO_FRONT);
}

static void a_sibling_going_the_other_way_blocks_promotion(void **state) {
	struct stage *stage = *state;
	struct container *task = add_task(stage->area, false);
	struct container *a = add_activity(task, true);
	struct container *b = add_activity(task, false);
	collect_and_toggle(stage, a);
	collect_and_toggle(stage, b);
	transition_find(stage->transition, task)->config_changed = true;
	assert_int_equal(count_changes(stage), 2);
	expect_change(stage, 0, b, TRANSIT_TO_FRONT);
	expect_change(stage, 1, a, TRANSIT_TO_BACK);
}

static void open_and_to_front_are_promoted_together(void **state) {
	struct stage *stage = *state;
	struct container *a = add_changing(stage, false);
	collect(stage, a);
	collect_and_toggle(stage, add_activity(a->parent, false));
	assert_int_equal(count_changes(stage), 1);
	expect_change(stage, 0, a->parent, TRANSIT_OPEN);
}

int main(void) {
	const struct CMUnitTest tests[] = {
		STAGE_TEST(tasks_are_reported_whichever_level_was_collected),
		STAGE_TEST(nested_tasks_rise_to_their_root_only_together),
		STAGE_TEST(existence_tells_open_from_to_back),
		STAGE_TEST(existence_does_not_pass_to_a_parent),
		STAGE_TEST(changes_run_from_top_to_bottom),
		STAGE_TEST(wallpaper_comes_last_and_its_target_is_flagged),
		STAGE_TEST(no_animation_rises_only_if_every_child_has_it),
		STAGE_TEST(each_display_gets_a_root),
		STAGE_TEST(wallpaper_links_straight_to_a_rotating_display),
		STAGE_TEST(only_what_moves_by_itself_is_independent),
		STAGE_TEST(a_task_is_translucent_only_if_its_activity_is),
		STAGE_TEST(a_visible_task_that_is_raised_is_reported),
		STAGE_TEST(the_first_snapshot_wins),
		STAGE_TEST(nothing_is_promoted_to_a_display),
		STAGE_TEST(nothing_is_promoted_to_a_parent_without_a_snapshot),
		STAGE_TEST(nothing_is_promoted_to_an_unchanged_parent),
		STAGE_TEST(wallpaper_is_not_promoted),
		STAGE_TEST(what_was_reparented_is_not_promoted),
		STAGE_TEST(a_visible_unchanged_sibling_blocks_promotion),
		STAGE_TEST(a_sibling_going_the_other_way_blocks_promotion),
		STAGE_TEST(open_and_to_front_are_promoted_together),
	};
	return cmocka_run_group_tests(tests, NULL, NULL);
}
