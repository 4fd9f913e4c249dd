/* SPDX-License-Identifier: MIT */
/* A core with one display, pretend apps and a keyboard, on a clock that the test steps. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "common/alloc.h"
#include "core/core.h"
#include "layers/transaction.h"
#include "wm/activity.h"
#include "wm/display.h"
#include "wm/starter.h"
#include "wm/task.h"
#include "wm/window.h"

#define SCREEN_WIDTH 1000
#define SCREEN_HEIGHT 800
#define WORLD_TEST(test) cmocka_unit_test_setup_teardown(test, world_setup, world_teardown)

struct app {
	struct activity_client activity_client;
	struct window_client window_client;
	struct activity *activity; /* NULL once it is destroyed */
	struct window *window;
	enum activity_state told;
	bool owes_answer, owes_drawing;
	bool stalled; /* it does only what the test does for it */
	int backs;
};

struct typed_key {
	struct waiting_key base;
	char character;
};

struct world {
	struct key_sink sink;
	struct core *core;
	struct wm *wm;
	struct display *display;
	struct list apps;
	char delivered[32];
	uint32_t receiver; /* the window that got the last key */
	size_t dropped;
};

int world_setup(void **state);
int world_teardown(void **state);

/* The app acknowledges its lifecycle. It has a window that has not drawn, and nothing is settled.
 */
struct app *world_start(struct world *world, struct start_request request);
/* Both run until everything is idle. */
struct app *world_open(struct world *world, const char *name);
struct app *world_open_home(struct world *world);
struct app *world_start_from(struct world *world, struct app *source, const char *name);

/* In these three the apps answer, and the promises are checked at every frame. */
void world_settle(struct world *world);
void world_run(struct world *world, double duration_ms);
void world_run_until_idle(struct world *world);

double world_now(const struct world *world);
void world_type(struct world *world, const char *characters);
/* The states in the history of one kind for one container, or with 0 for all, joined by spaces. */
void assert_history(
	const struct world *world, enum record_kind kind, uint32_t container, const char *expected);
size_t world_count(const struct world *world, enum record_kind kind, const char *state);
bool world_shows(const struct world *world, const struct app *app);
void assert_in_front(const struct world *world, const struct app *app);

void app_draw(struct app *app);
void app_answer(struct app *app);
struct container *app_task(const struct app *app);
/* Where its window is on the screen, going by the layer tree alone. */
struct rect app_on_screen(const struct app *app);
