/* SPDX-License-Identifier: MIT */
#include "world.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/text.h"
#include "inspect/promises.h"
#include "wm/lifecycle.h"

#define FRAME_MS 16
#define PATIENCE_MS 3000

static void handle_focus(struct key_sink *sink, struct layer *window) {
}

static void handle_key(struct key_sink *sink, struct waiting_key *key, struct layer *window) {
	struct world *world = (struct world *)sink;
	size_t length = strlen(world->delivered);
	if (!window) {
		world->dropped++;
	} else if (length + 1 < sizeof(world->delivered)) {
		world->delivered[length] = ((struct typed_key *)key)->character;
		world->receiver = window->container;
	}
	free(key);
}

int world_setup(void **state) {
	struct world *world = xzalloc(sizeof(*world));
	world->sink = (struct key_sink){.focus = handle_focus, .deliver = handle_key};
	world->core = core_create(&(struct bugs){0}, &world->sink);
	world->wm = world->core->wm;
	world->display = display_create(world->wm, "screen", SCREEN_WIDTH, SCREEN_HEIGHT);
	core_settle(world->core);
	*state = world;
	return 0;
}

int world_teardown(void **state) {
	struct world *world = *state;
	core_destroy(world->core);
	struct app *app;
	list_for_each (app, &world->apps) {
		free(app);
	}
	list_finish(&world->apps);
	free(world);
	return 0;
}

static void handle_state(struct activity_client *client, enum activity_state state) {
	struct app *app = (struct app *)client;
	app->told = state;
	app->owes_answer = true;
}

static void handle_back(struct activity_client *client) {
	((struct app *)client)->backs++;
}

static void handle_activity_destroyed(struct activity_client *client) {
	((struct app *)client)->activity = NULL;
}

static void handle_configure(
	struct window_client *client, const struct window_config *config, bool redraw) {
	CONTAINER_OF(client, struct app, window_client)->owes_drawing |= redraw;
}

static void handle_close(struct window_client *client) {
	fail_msg("an app with a lifecycle is finished, not asked to close");
}

static void handle_window_destroyed(struct window_client *client) {
	CONTAINER_OF(client, struct app, window_client)->window = NULL;
}

struct app *world_start(struct world *world, struct start_request request) {
	struct app *app = xzalloc(sizeof(*app));
	list_append(&world->apps, app);
	app->activity_client = (struct activity_client){
		.set_state = handle_state,
		.back = handle_back,
		.destroyed = handle_activity_destroyed,
	};
	app->window_client = (struct window_client){
		.configure = handle_configure,
		.close = handle_close,
		.destroyed = handle_window_destroyed,
	};
	request.title = request.app_id;
	request.client = &app->activity_client;
	app->activity = activity_start(world->wm, &request);
	if (!request.no_display) {
		app->window = activity_add_window(app->activity, &app->window_client, 0, 0);
	}
	return app;
}

struct app *world_open(struct world *world, const char *name) {
	struct app *app = world_start(world, (struct start_request){.app_id = name});
	world_run_until_idle(world);
	return app;
}

struct app *world_open_home(struct world *world) {
	struct app *app = world_start(
		world, (struct start_request){.app_id = "launcher", .placement = PLACE_HOME});
	world_run_until_idle(world);
	return app;
}

struct app *world_start_from(struct world *world, struct app *source, const char *name) {
	return world_start(world,
		(struct start_request){
			.app_id = name, .placement = PLACE_SAME_TASK, .source = source->activity});
}

void app_draw(struct app *app) {
	const struct window_config *config = &app->window->config;
	app->owes_drawing = false;
	window_set_content_size(app->window, config->width ? config->width : 400,
		config->height ? config->height : 300);
	window_finish_drawing(app->window);
}

void app_answer(struct app *app) {
	app->owes_answer = false;
	lifecycle_acknowledge(app->activity, app->told);
}

static bool let_an_app_act(struct world *world) {
	struct app *app;
	list_for_each (app, &world->apps) {
		if (app->stalled || !app->activity) {
			continue;
		}
		if (app->owes_answer) {
			app_answer(app);
			return true;
		}
		if (app->owes_drawing && app->window && app->told != STATE_INITIALIZING) {
			app_draw(app);
			return true;
		}
	}
	return false;
}

void world_settle(struct world *world) {
	do {
		core_settle(world->core);
	} while (let_an_app_act(world));
	struct breach breach = promises_check(world->core);
	if (breach.promise) {
		fail_msg("%s: %s", breach.promise, breach.detail);
	}
}

double world_now(const struct world *world) {
	return world->core->runtime.now_ms;
}

void world_run(struct world *world, double duration_ms) {
	double end = world_now(world) + duration_ms;
	world_settle(world);
	while (world_now(world) < end) {
		core_advance(world->core, fmin(end, world_now(world) + FRAME_MS));
		world_settle(world);
	}
}

void world_run_until_idle(struct world *world) {
	double limit = world_now(world) + PATIENCE_MS;
	world_settle(world);
	while (!core_is_idle(world->core)) {
		assert_true(world_now(world) < limit);
		world_run(world, FRAME_MS);
	}
}

void world_type(struct world *world, const char *characters) {
	for (; *characters; characters++) {
		struct typed_key *key = xzalloc(sizeof(*key));
		*key = (struct typed_key){.base.is_press = true, .character = *characters};
		key_dispatcher_submit(world->core, &key->base);
		core_settle(world->core);
	}
}

void assert_history(const struct world *world, enum record_kind kind, uint32_t container,
	const char *expected) {
	const struct history *history = &world->core->runtime.history;
	struct text text = {0};
	for (size_t i = 0; i < history_count(history); i++) {
		const struct record *record = history_at(history, i);
		if (record->kind == kind && (!container || record->container == container)) {
			text_append(&text, "%s%s", text.length ? " " : "", record->state);
		}
	}
	char *states = text_take(&text);
	assert_string_equal(states, expected);
	free(states);
}

size_t world_count(const struct world *world, enum record_kind kind, const char *state) {
	const struct history *history = &world->core->runtime.history;
	size_t count = 0;
	for (size_t i = 0; i < history_count(history); i++) {
		const struct record *record = history_at(history, i);
		count += record->kind == kind && strcmp(record->state, state) == 0;
	}
	return count;
}

bool world_shows(const struct world *world, const struct app *app) {
	return app->window && !layer_find_obstacle(app->window->base.layer, world->wm->root->layer);
}

void assert_in_front(const struct world *world, const struct app *app) {
	assert_true(core_is_at_rest(world->core));
	assert_ptr_equal(world->wm->resumed, app->activity);
	assert_true(world_shows(world, app));
	assert_ptr_equal(world->wm->focus.focused, app->window->base.layer);
}

struct container *app_task(const struct app *app) {
	return &task_of(&app->activity->base)->base;
}

struct rect app_on_screen(const struct app *app) {
	struct rect rect = {0, 0, app->window->content_width, app->window->content_height};
	for (const struct layer *layer = app->window->base.layer; layer; layer = layer->parent) {
		rect = (struct rect){layer->x + rect.x * layer->scale,
			layer->y + rect.y * layer->scale, rect.width * layer->scale,
			rect.height * layer->scale};
	}
	return rect;
}
