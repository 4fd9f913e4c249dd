/* SPDX-License-Identifier: MIT */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <stdlib.h>

#include "clients/home/dusk.h"
#include "clients/home/layout.h"
#include "common/alloc.h"

enum {
	MANY = 75
};

static const struct {
	int width, height;
} screens[] = {{360, 720}, {720, 360}, {800, 480}, {1280, 720}, {1080, 1920}, {3840, 2160}};

static void the_grid_is_centred_and_clear_of_the_gesture_bar(void **state) {
	for (size_t i = 0; i < LENGTH(screens); i++) {
		struct layout layout = layout_compute(screens[i].width, screens[i].height, MANY);
		struct box grid = layout.grid;
		assert_true(grid.x >= 0);
		assert_in_range(screens[i].width - grid.width - 2 * grid.x, 0, 1);
		assert_true(grid.y >= layout.pill.y + layout.pill.height);
		assert_true(grid.y + grid.height <= screens[i].height - 32);
		assert_true(grid.height >= 2 * layout.cell_height);
	}
}

static void every_app_can_be_scrolled_to_and_hit(void **state) {
	for (size_t i = 0; i < LENGTH(screens); i++) {
		struct layout layout = layout_compute(screens[i].width, screens[i].height, MANY);
		int scroll = 0;
		for (int step = 0; step < 2 * MANY; step++) {
			int app = step < MANY ? step : 2 * MANY - 1 - step;
			scroll = layout_reveal(&layout, app, scroll);
			struct box icon = layout_visible_icon(&layout, app, scroll);
			assert_true(icon.width >= 48);
			assert_int_equal(layout_index_at(&layout, icon.x, icon.y, scroll), app);
		}
		assert_int_equal(scroll, 0);
	}
}

static void an_app_out_of_view_has_no_rectangle_and_takes_no_tap(void **state) {
	struct layout layout = layout_compute(1280, 720, MANY);
	assert_int_equal(layout_visible_icon(&layout, MANY - 1, 0).width, 0);
	assert_int_equal(layout_visible_icon(&layout, 0, layout.max_scroll).width, 0);
	assert_int_equal(layout_visible_icon(&layout, MANY, layout.max_scroll).width, 0);
	assert_int_equal(layout_index_at(&layout, 600, layout.pill.y, layout.max_scroll), -1);
	assert_int_equal(layout_index_at(&layout, 600, 719, 0), -1);
}

static void a_lone_app_is_in_the_middle(void **state) {
	struct layout layout = layout_compute(1280, 720, 1);
	struct box icon = layout_icon(&layout, 0, 0);
	assert_int_equal(icon.x + icon.width / 2, 640);
	assert_int_equal(layout.max_scroll, 0);
}

static void absurd_screens_still_have_a_column(void **state) {
	for (int side = 0; side < 130; side++) {
		struct layout layout = layout_compute(side, side, MANY);
		assert_true(layout.columns >= 1);
		assert_in_range(layout_reveal(&layout, MANY - 1, 0), 0, layout.max_scroll);
	}
}

static void the_wallpaper_has_no_bands(void **state) {
	enum {
		WIDTH = 1920,
		HEIGHT = 120,
		BLOCK = 8
	};
	uint32_t *pixels = xzalloc(sizeof(*pixels) * WIDTH * HEIGHT);
	dusk_render(pixels, WIDTH, HEIGHT);
	/* In a band, whole rows of a block have one colour. */
	int flat_rows = 0;
	for (int x = 0; x < WIDTH; x += BLOCK) {
		bool flat = true;
		for (int i = 1; i < BLOCK; i++) {
			flat &= pixels[WIDTH + x + i] == pixels[WIDTH + x];
		}
		flat_rows += flat;
	}
	assert_true(flat_rows < WIDTH / BLOCK / 8);
	free(pixels);
}

int main(void) {
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_grid_is_centred_and_clear_of_the_gesture_bar),
		cmocka_unit_test(every_app_can_be_scrolled_to_and_hit),
		cmocka_unit_test(an_app_out_of_view_has_no_rectangle_and_takes_no_tap),
		cmocka_unit_test(a_lone_app_is_in_the_middle),
		cmocka_unit_test(absurd_screens_still_have_a_column),
		cmocka_unit_test(the_wallpaper_has_no_bands),
	};
	return cmocka_run_group_tests(tests, NULL, NULL);
}
