/* SPDX-License-Identifier: MIT */
/* The promise checker, the history, the trace, and the cleaning of a client's text. */
#include <json.h>
#include <stdlib.h>
#include <string.h>

#include "common/text.h"
#include "inspect/promises.h"
#include "inspect/trace.h"
#include "wm/transition.h"
#include "world.h"

static void expect_breach(const struct world *world, const char *promise, const char *words) {
	struct breach breach = promises_check(world->core);
	assert_non_null(breach.promise);
	if (strcmp(breach.promise, promise) != 0 || !strstr(breach.detail, words)) {
		fail_msg("another breach, %s: %s", breach.promise, breach.detail);
	}
	free(breach.detail);
}

static void a_commit_that_never_came_is_noticed(void **state) {
	struct app *a = world_open(*state, "a");
	world_open(*state, "b");
	a->activity->base.visible = true;
	expect_breach(*state, "agreement", "is visible but not requested");
}

static void a_wrongly_shown_or_hidden_layer_is_noticed(void **state) {
	struct world *world = *state;
	struct app *a = world_open(world, "a");
	struct app *b = world_open(world, "b");
	app_task(a)->layer->shown = true;
	expect_breach(world, "agreement", "its layer is shown");
	app_task(b)->layer->shown = false;
	expect_breach(world, "focus", "hidden window");
	focus_resolver_resolve(&world->wm->focus, world->wm->root->layer);
	expect_breach(world, "agreement", "its layer is hidden");
}

static void what_an_animation_left_behind_is_noticed(void **state) {
	struct layer *layer = app_task(world_open(*state, "a"))->layer;
	double *properties[] = {&layer->alpha, &layer->scale, &layer->x, &layer->corner_radius};
	for (size_t i = 0; i < LENGTH(properties); i++) {
		*properties[i] += 0.5;
		expect_breach(*state, "agreement", "left over");
		*properties[i] -= 0.5;
	}
	layer->temporary = true;
	expect_breach(*state, "agreement", "left over");
}

static void a_front_window_without_the_keyboard_is_noticed(void **state) {
	struct world *world = *state;
	world_open(world, "a");
	focus_resolver_request(&world->wm->focus, NULL);
	focus_resolver_resolve(&world->wm->focus, world->wm->root->layer);
	expect_breach(world, "focus", "does not have the keyboard");
}

static void a_hole_in_the_middle_of_a_transition_is_noticed(void **state) {
	struct world *world = *state;
	struct app *a = world_open(world, "a");
	world_start_from(world, a, "b")->stalled = true;
	world_settle(world);
	a->window->base.layer->shown = false;
	expect_breach(world, "no_flash", "no window at all");
}

static void home_above_another_task_is_noticed(void **state) {
	struct world *world = *state;
	world_open(world, "a");
	struct list *layers = &world->display->area->layer->children;
	list_append(layers, list_shift(layers));
	expect_breach(world, "home_at_the_bottom", "not the lowest");
}

static void an_app_seen_through_the_lock_is_noticed(void **state) {
	struct world *world = *state;
	struct app *a = world_open(world, "a");
	world->wm->locked = true;
	expect_breach(world, "locked", "has the keyboard");
	world->wm->locked = false;
	core_lock(world->core);
	world_run_until_idle(world);
	for (struct layer *layer = a->window->base.layer; layer; layer = layer->parent) {
		layer->shown = true;
	}
	((struct layer *)list_last(&world->display->base.layer->children))->alpha = 0.5;
	expect_breach(world, "locked", "can be seen");
}

static void a_transition_that_cannot_end_is_noticed(void **state) {
	struct world *world = *state;
	transition_create(world->wm, TRANSIT_OPEN)->state = TRANSITION_PLAYING;
	expect_breach(world, "progress", "nothing will ever end");
}

static void the_history_keeps_the_newest_records_in_order(void **state) {
	struct history history = {0};
	for (uint32_t i = 0; i < HISTORY_CAPACITY + 10; i++) {
		history_add(&history, &(struct record){.container = i}, NULL);
	}
	assert_int_equal(history_count(&history), HISTORY_CAPACITY);
	for (size_t i = 0; i < HISTORY_CAPACITY; i++) {
		assert_int_equal(history_at(&history, i)->container, i + 10);
	}
	history_finish(&history);
}

static void client_text_becomes_one_harmless_line(void **state) {
	static const struct {
		const char *text;
		size_t limit;
		const char *expected;
	} cases[] = {
		{NULL, 9, ""},
		{"caf\u00e9 \"<b>\"", 99, "caf\u00e9 \"<b>\""},
		{"x\ny\033[2J\x7f", 99, "x\ufffdy\ufffd[2J\ufffd"},
		{"\xc2\x9bx\u2028", 99, "\ufffdx\ufffd"},
		{"\xe2\x80\xaex\xe2\x80\xac", 99, "\ufffdx\ufffd"},
		{"x\xffy", 99, "x\ufffdy"},
		{"caf\u00e9", 4, "caf"},
		{"\n", 2, ""},
	};
	for (size_t i = 0; i < LENGTH(cases); i++) {
		char *clean = text_sanitize(cases[i].text, cases[i].limit);
		assert_string_equal(clean, cases[i].expected);
		free(clean);
	}
}

static int64_t number(json_object *event, const char *key) {
	return json_object_get_int64(json_object_object_get(event, key));
}

static bool has_phase(json_object *event, const char *phase) {
	return strcmp(json_object_get_string(json_object_object_get(event, "ph")), phase) == 0;
}

/* Has two tracks, a merge, and transitions that overlap on one track. */
static json_object *trace_busy_session(struct world *world) {
	struct app *b = world_start_from(world, world_open(world, "a"), "b");
	world_run(world, 100);
	core_recents(world->core);
	world_run(world, 100);
	activity_finish(b->activity);
	world_run(world, 100);
	core_back(world->core);
	world_run_until_idle(world);
	world_start(world, (struct start_request){.app_id = "c"});
	world_run(world, 100);
	core_home(world->core);
	world_run_until_idle(world);
	return trace_json(&world->core->runtime);
}

static bool overlap(json_object *a, json_object *b) {
	return number(a, "pid") == number(b, "pid") && number(a, "tid") == number(b, "tid") &&
		number(a, "ts") < number(b, "ts") + number(b, "dur") &&
		number(b, "ts") < number(a, "ts") + number(a, "dur");
}

static void slices_on_one_row_never_overlap(void **state) {
	json_object *trace = trace_busy_session(*state);
	json_object *events = json_object_object_get(trace, "traceEvents");
	size_t slices = 0;
	for (size_t i = 0; i < json_object_array_length(events); i++) {
		json_object *event = json_object_array_get_idx(events, i);
		assert_true(number(event, "dur") >= 0);
		slices += number(event, "dur") > 0;
		for (size_t j = 0; j < i && number(event, "dur") > 0; j++) {
			json_object *other = json_object_array_get_idx(events, j);
			assert_false(number(other, "dur") > 0 && overlap(event, other));
		}
	}
	assert_true(slices > 10);
	json_object_put(trace);
}

static void every_flow_has_one_start_and_one_later_end(void **state) {
	json_object *trace = trace_busy_session(*state);
	json_object *events = json_object_object_get(trace, "traceEvents");
	size_t starts = 0;
	size_t ends = 0;
	for (size_t i = 0; i < json_object_array_length(events); i++) {
		json_object *event = json_object_array_get_idx(events, i);
		ends += has_phase(event, "f");
		if (!has_phase(event, "s")) {
			continue;
		}
		size_t partners = 0;
		for (size_t j = 0; j < json_object_array_length(events); j++) {
			json_object *other = json_object_array_get_idx(events, j);
			partners += has_phase(other, "f") &&
				number(other, "id") == number(event, "id") &&
				number(other, "ts") >= number(event, "ts");
		}
		assert_int_equal(partners, 1);
		starts++;
	}
	assert_true(starts >= 10);
	assert_int_equal(starts, ends);
	json_object_put(trace);
}

int main(void) {
	const struct CMUnitTest tests[] = {
		WORLD_TEST(a_commit_that_never_came_is_noticed),
		WORLD_TEST(a_wrongly_shown_or_hidden_layer_is_noticed),
		WORLD_TEST(what_an_animation_left_behind_is_noticed),
		WORLD_TEST(a_front_window_without_the_keyboard_is_noticed),
		WORLD_TEST(a_hole_in_the_middle_of_a_transition_is_noticed),
		WORLD_TEST(home_above_another_task_is_noticed),
		WORLD_TEST(an_app_seen_through_the_lock_is_noticed),
		WORLD_TEST(a_transition_that_cannot_end_is_noticed),
		WORLD_TEST(the_history_keeps_the_newest_records_in_order),
		WORLD_TEST(client_text_becomes_one_harmless_line),
		WORLD_TEST(slices_on_one_row_never_overlap),
		WORLD_TEST(every_flow_has_one_start_and_one_later_end),
	};
	return cmocka_run_group_tests(tests, NULL, NULL);
}
