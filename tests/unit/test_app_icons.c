/* SPDX-License-Identifier: MIT */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <glib.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "clients/common/draw.h"
#include "data_home.h"
#include "icons/app_icons.h"
#include "icons/image_file.h"

#define SQUARE(color) \
	"<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 8 8'>" \
	"<rect width='8' height='8' fill='" color "'/></svg>"

enum {
	SIZE = 64
};

static uint32_t pixel_at(cairo_surface_t *image, int x, int y) {
	cairo_surface_flush(image);
	return ((uint32_t *)cairo_image_surface_get_data(image))[y * SIZE + x];
}

static uint32_t icon_pixel(const char *app_id, int x, int y) {
	struct app_icons *icons = app_icons_create();
	cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, SIZE, SIZE);
	cairo_t *cairo = cairo_create(image);
	app_icons_draw(icons, cairo, app_id, "Name", 0, 0, SIZE);
	assert_int_equal(cairo_status(cairo), CAIRO_STATUS_SUCCESS);
	uint32_t pixel = pixel_at(image, x, y);
	cairo_destroy(cairo);
	cairo_surface_destroy(image);
	app_icons_destroy(icons);
	return pixel;
}

static void assert_letter_tile(const char *app_id) {
	assert_int_equal(icon_pixel(app_id, 0, 0), 0);
	assert_int_equal(icon_pixel(app_id, SIZE / 2, 8) >> 24, 0xff);
}

static void an_id_finds_its_entry_in_several_ways(void **state) {
	data_home_add_app(*state, "org.example.Paint", "Name=Paint\nExec=/opt/bin/brush %U");
	data_home_add_app(*state, "web", "Name=Web\nExec=browse\nStartupWMClass=Navigator");
	data_home_add_app(*state, "kiosk", "Name=Kiosk\nExec=web");
	struct app_icons *icons = app_icons_create();
	assert_string_equal(app_icons_name(icons, "org.example.Paint"), "Paint");
	assert_string_equal(app_icons_name(icons, "ORG.example.paint"), "Paint");
	assert_string_equal(app_icons_name(icons, "paint"), "Paint");
	assert_string_equal(app_icons_name(icons, "brush"), "Paint");
	assert_string_equal(app_icons_name(icons, "navigator"), "Web");
	assert_string_equal(app_icons_name(icons, "com.example.Web"), "Web");
	assert_string_equal(app_icons_name(icons, "Web"), "Web");
	assert_null(app_icons_name(icons, "org.other.Paint"));
	assert_null(app_icons_name(icons, ""));
	assert_null(app_icons_name(icons, NULL));
	app_icons_destroy(icons);
}

static void an_app_installed_later_is_found(void **state) {
	struct app_icons *icons = app_icons_create();
	assert_null(app_icons_name(icons, "late"));
	data_home_add_app(*state, "late", "Name=Late\nExec=late");
	assert_string_equal(app_icons_name(icons, "late"), "Late");
	app_icons_destroy(icons);
}

static void a_themed_icon_fills_the_square(void **state) {
	data_home_write(*state, "icons/hicolor/index.theme",
		"[Icon Theme]\nName=Hicolor\nComment=Test\nDirectories=scalable/apps\n"
		"[scalable/apps]\nSize=64\nType=Scalable\nMinSize=1\nMaxSize=512\n");
	data_home_write(*state, "icons/hicolor/scalable/apps/red.svg", SQUARE("#f00"));
	data_home_add_app(*state, "app", "Name=App\nExec=app\nIcon=red");
	assert_int_equal(icon_pixel("app", 0, 0), 0xffff0000);
	assert_int_equal(icon_pixel("app", SIZE - 1, SIZE - 1), 0xffff0000);
}

static void only_an_entry_may_name_a_path(void **state) {
	data_home_write(*state, "green.svg", SQUARE("#0f0"));
	char *path = g_build_filename(*state, "green.svg", NULL);
	char *lines = g_strdup_printf("Name=App\nExec=app\nIcon=%s", path);
	data_home_add_app(*state, "app", lines);
	assert_int_equal(icon_pixel("app", 0, 0), 0xff00ff00);
	assert_letter_tile(path);
	g_free(lines);
	g_free(path);
}

static void anything_else_gets_a_letter_tile(void **state) {
	data_home_add_app(*state, "app", "Name=App\nExec=app\nIcon=/no/such/icon.png");
	assert_letter_tile("app");
	assert_letter_tile("\xff\xfe<b>\n");
	assert_letter_tile(NULL);
	assert_int_not_equal(icon_pixel("a", SIZE / 2, 8), icon_pixel("b", SIZE / 2, 8));
}

static char *draw_file(cairo_surface_t *image, const char *folder, const char *name, int fit) {
	char *path = g_build_filename(folder, name, NULL);
	cairo_t *cairo = cairo_create(image);
	char *error = image_file_draw(cairo, path, SIZE, SIZE, fit);
	cairo_destroy(cairo);
	g_free(path);
	return error;
}

static void a_wide_picture_is_contained_or_covers(void **state) {
	cairo_surface_t *wide = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 8, 2);
	cairo_t *cairo = cairo_create(wide);
	draw_set_color(cairo, 0x0000ff, 1);
	cairo_paint(cairo);
	cairo_destroy(cairo);
	char *path = g_build_filename(*state, "wide", NULL);
	cairo_surface_write_to_png(wide, path);
	cairo_surface_destroy(wide);
	g_free(path);

	cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, SIZE, SIZE);
	assert_null(draw_file(image, *state, "wide", IMAGE_FIT_CONTAIN));
	assert_int_equal(pixel_at(image, 0, 0), 0);
	assert_int_equal(pixel_at(image, 0, SIZE / 2), 0xff0000ff);
	assert_null(draw_file(image, *state, "wide", IMAGE_FIT_COVER));
	assert_int_equal(pixel_at(image, 0, 0), 0xff0000ff);
	cairo_surface_destroy(image);
}

static void a_bad_picture_names_its_fault(void **state) {
	data_home_write(*state, "text", "hello");
	data_home_write(*state, "cut", "\x89PNG\r\n");
	data_home_write(*state, "huge", "\x89PNG\r\n\x1a\n....IHDRwidehigh");
	char *pipe = g_build_filename(*state, "pipe", NULL);
	assert_int_equal(mkfifo(pipe, 0600), 0);
	g_free(pipe);
	const char *const cases[][2] = {
		{"missing", "No such file or directory"},
		{"text", "it is neither a PNG nor an SVG picture"},
		{"cut", "the PNG is damaged or too large"},
		{"huge", "it is larger than 8192 pixels on a side"},
		{"pipe", "it is not a regular file"},
	};
	cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, SIZE, SIZE);
	for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
		char *error = draw_file(image, *state, cases[i][0], IMAGE_FIT_COVER);
		assert_non_null(error);
		assert_string_equal(error, cases[i][1]);
		free(error);
	}
	cairo_surface_destroy(image);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, data_home_set_up, data_home_tear_down)

int main(void) {
	const struct CMUnitTest tests[] = {
		TEST(an_id_finds_its_entry_in_several_ways),
		TEST(an_app_installed_later_is_found),
		TEST(a_themed_icon_fills_the_square),
		TEST(only_an_entry_may_name_a_path),
		TEST(anything_else_gets_a_letter_tile),
		TEST(a_wide_picture_is_contained_or_covers),
		TEST(a_bad_picture_names_its_fault),
	};
	return cmocka_run_group_tests(tests, NULL, NULL);
}
