/* SPDX-License-Identifier: MIT */
/* Users' transition shaders, from the file to the pixels. */
#include <cairo.h>
#include <glib.h>
#include <glib/gstdio.h>

#include "check.h"
#include "common/shader_settings.h"
#include "paint/embedded.h"
#include "paint/shader/transition_program.h"

enum {
	WIDTH = 64,
	HEIGHT = 32
};
#define SCREEN BOX(0, 0, WIDTH, HEIGHT)
#define RETURNING(color) "vec4 transition(vec2 uv) { return vec4(" color "); }\n"

struct fixture {
	struct scene *scene;
	char *folder, *error;
	struct shader_parameter parameter; /* used if it has a name */
};

static int set_up(void **state) {
	struct fixture *fixture = *state = xzalloc(sizeof(*fixture));
	fixture->folder = g_dir_make_tmp("segue-shader-XXXXXX", NULL);
	struct scene *scene = fixture->scene = scene_create(WIDTH, HEIGHT);
	scene_add_picture(scene, scene_window(scene, WIDTH, HEIGHT, 0x802010), SCREEN)->side =
		SIDE_FROM;
	scene_add_picture(scene, scene_solid(scene, 1, 1, 0xff1040c0), SCREEN)->side = SIDE_TO;
	scene->plan.shader_progress = 0.25f;
	return 0;
}

static void remove_file(struct fixture *fixture, const char *name) {
	char *path = xasprintf("%s/%s", fixture->folder, name);
	g_remove(path);
	free(path);
}

static int tear_down(void **state) {
	struct fixture *fixture = *state;
	remove_file(fixture, "a.glsl");
	remove_file(fixture, "a.png");
	remove_file(fixture, "");
	scene_destroy(fixture->scene);
	g_free(fixture->folder);
	free(fixture->error);
	free(fixture->parameter.name);
	free(fixture->parameter.value);
	free(fixture);
	return 0;
}

static void set_parameter(struct fixture *fixture, const char *name, const char *value) {
	replace_string(&fixture->parameter.name, name);
	replace_string(&fixture->parameter.value, value);
	fixture->parameter.line = 12;
}

/* Returns the error without its folder, or "". */
static const char *choose(struct fixture *fixture, const char *shader) {
	struct shader_settings settings = {
		.shader = xstrdup(shader), .origin = xasprintf("%s/config.ini", fixture->folder)};
	if (fixture->parameter.name) {
		list_append(&settings.parameters, &fixture->parameter);
	}
	free(fixture->error);
	fixture->error = NULL;
	bool set = painter_set_shader(fixture->scene->painter, fixture->scene->plan.shader_kind,
		&settings, &fixture->error);
	list_finish(&settings.parameters);
	free(settings.shader);
	free(settings.origin);
	assert_int_equal(set, fixture->error == NULL);
	if (set) {
		paint(fixture->scene);
		return "";
	}
	bool in_folder = g_str_has_prefix(fixture->error, fixture->folder);
	return fixture->error + (in_folder ? strlen(fixture->folder) + 1 : 0);
}

static const char *run_bytes(struct fixture *fixture, const char *bytes, gssize size) {
	char *path = xasprintf("%s/a.glsl", fixture->folder);
	assert_true(
		g_file_set_contents_full(path, bytes, size, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
	free(path);
	return choose(fixture, "a.glsl");
}

static const char *run(struct fixture *fixture, const char *text) {
	return run_bytes(fixture, text, -1);
}

static void assert_error(const char *error, const char *place, const char *words) {
	if (!g_str_has_prefix(error, place) || !strstr(error, words) || strchr(error, '\n')) {
		fail_msg("expected \"%s ... %s\", got \"%s\"", place, words, error);
	}
}

static void every_parameter_form_reaches_the_shader(void **state) {
	/* Each gives the colour (0.2, 0.4, 1.0). */
	static const char *const shaders[] = {
		"uniform float a; // = 0.2\nuniform float b /* = .4 */;\n" RETURNING("a, b, 1, 1"),
		"uniform float a;//=2e-1; remark\nuniform float b ; /* = -4. */\n" RETURNING(
			"a, b / -10., 1, 1"),
		"uniform float a /* = 0.2 */, b /* = 0.4 */, c; // = 1\n" RETURNING("a, b, c, 1"),
		"uniform highp float a, b; // = 0.2 // remark\n" RETURNING("a, a + b, 1, 1"),
		"uniform float a, // = 0.2\n b; // = 0.4\n" RETURNING("a, b, 1, 1"),
		"uniform int n; // = -5\n" RETURNING("-1. / float(n), .4, 1, 1"),
		"uniform bool a; // = true\nuniform bool b; // = 0\n" RETURNING(
			".2, b ? 0. : .4, a, 1"),
		"uniform vec2 v; // = vec2(0.2, 0.4)\n" RETURNING("v, 1, 1"),
		"uniform vec3 v; // = vec3(0.2)\n" RETURNING("v * vec3(1, 2, 5), 1"),
		"uniform vec4 v /* = vec4(vec2(0.2, 0.4), 1, 1.) */;\n" RETURNING("v"),
		"uniform ivec2 v; // = ivec2(1, 2)\nuniform ivec2 w; // = ivec2(5)\n" RETURNING(
			"vec2(v) / vec2(w), 1, 1"),
		"uniform bvec2 v; // = bvec2(false, true)\n" RETURNING(".2, v.x ? 0. : .4, v.y, 1"),
		"uniform mat2 m; // = mat2(0.2)\n" RETURNING("m * vec2(1, 2), 1, 1"),
		"// uniform float gone;\nuniform float unused; // = 1\n" RETURNING(".2, .4, 1, 1"),
		"uniform float a; // = 0.1\nfloat b = max(a, 0.) * 2., c, d = b + b;\n" RETURNING(
			"b, d, 1, 1"),
		"#version 100\n#extension GL_OES_standard_derivatives : enable\n" RETURNING(
			".2, .4 + fwidth(1.), 1, 1"),
		"#ifdef GL_NO_such_thing\n#extension GL_NO_such_thing : "
		"require\n#endif\n" RETURNING(".2, .4, 1, 1"),
		"#if 1\n#extension GL_OES_standard_derivatives : require\n#endif\n" RETURNING(
			".2, .4 + fwidth(1.), 1, 1"),
		"precision mediump float;\nuniform float big; // = 100000.5\n" RETURNING(
			"fract(big) * .4, .4, 1, 1"),
		RETURNING("progress * .8, ratio * .2, 1, 1"),
	};
	struct fixture *fixture = *state;
	for (size_t i = 0; i < LENGTH(shaders); i++) {
		assert_string_equal(run(fixture, shaders[i]), "");
		if (color_difference(picture_at(fixture->scene->target, 9, 9), 0x3366ff) > 1) {
			fail_msg("wrong colour from: %s", shaders[i]);
		}
	}
}

static void settings_override_defaults(void **state) {
	struct fixture *fixture = *state;
	const char *shader = "uniform vec3 color; // = vec3(0)\n" RETURNING("color, 1");
	set_parameter(fixture, "color", "vec3(1, 0, 0.2)");
	assert_string_equal(run(fixture, shader), "");
	assert_pixel(fixture->scene, 5, 5, 0xff0033, 1);
	set_parameter(fixture, "color", "vec2(1, 0)");
	assert_error(run(fixture, shader), "config.ini:12: ", "vec3(...) with 1 or 3 values");
	set_parameter(fixture, "colour", "vec3(1)");
	assert_error(run(fixture, shader), "config.ini:12: ", "did you mean 'color'");
}

static void extra_textures_are_upright(void **state) {
	struct fixture *fixture = *state;
	uint32_t pixels[] = {RED, GREEN, BLUE, 0x80808080};
	cairo_surface_t *png = cairo_image_surface_create_for_data(
		(unsigned char *)pixels, CAIRO_FORMAT_ARGB32, 2, 2, 8);
	char *path = xasprintf("%s/a.png", fixture->folder);
	cairo_surface_write_to_png(png, path);
	cairo_surface_destroy(png);
	free(path);

	assert_string_equal(
		run(fixture, "uniform sampler2D map; // = a.png\n" RETURNING("texture2D(map, uv)")),
		"");
	assert_pixel(fixture->scene, 0, 0, RED, 0);
	assert_pixel(fixture->scene, WIDTH - 1, HEIGHT - 1, WHITE, 0);
	const char *shader = "uniform sampler2D map;\n" RETURNING("texture2D(map, uv)");
	set_parameter(fixture, "map", "a.png");
	assert_string_equal(run(fixture, shader), "");
	assert_pixel(fixture->scene, 0, HEIGHT - 1, BLUE, 0);
	set_parameter(fixture, "map", "a.glsl");
	assert_error(run(fixture, shader), "config.ini:12: ", "a.glsl: not a PNG");
}

static void errors_name_the_users_line(void **state) {
	static const char *const cases[][3] = {
		{"/* a\n b */\n\n" RETURNING("missing"), "a.glsl:4: ", "missing"},
		{"#extension GL_OES_standard_derivatives : enable\nfloat a =\n oops;\n\n" RETURNING(
			 "1"),
			"a.glsl:3: ", "oops"},
		{"\nvec4 transition(vec2 uv) {\n return vec4(1);\n", "a.glsl:3: ", "syntax"},
		{"#if 1\n#endif\n#extension GL_NO_such_thing : require\n" RETURNING("1"),
			"a.glsl:", "GL_NO_such_thing"},
		{"\n#error stop\n" RETURNING("1"), "a.glsl:2: ", "stop"},
		{"\nuniform float a; // = 1,5\n" RETURNING("a"), "a.glsl:2: ", "not '1,5'"},
		{"uniform int a; // = 1.5\n" RETURNING("a"), "a.glsl:1: ", "type int"},
		{"uniform float a; // = 1e99\n" RETURNING("a"), "a.glsl:1: ", "type float"},
		{"\n\nuniform float a;\n" RETURNING("a"), "a.glsl:3: ", "give it a default"},
		{"uniform float a = 1.0;\n" RETURNING("a"), "a.glsl:1: ", "goes in a comment"},
		{"uniform float a[2];\n" RETURNING("1"), "a.glsl:1: ", "array"},
		{"uniform float progress;\n" RETURNING("1"), "a.glsl:1: ", "already declared"},
		{RETURNING("1") "/* open\n\n", "a.glsl:2: ", "never closed"},
		{"\nfloat caf\xe9;\n" RETURNING("1"), "a.glsl:2: ", "0xE9"},
		{"", "a.glsl:1: ", "no function"},
	};
	struct fixture *fixture = *state;
	for (size_t i = 0; i < LENGTH(cases); i++) {
		assert_error(run(fixture, cases[i][0]), cases[i][1], cases[i][2]);
	}
	assert_error(choose(fixture, "none.glsl"), "none.glsl: ", "No such file");
	assert_error(choose(fixture, "cubes"), "cubes: ", "it has cube,");
}

static void other_drivers_logs_are_understood(void **state) {
	static const char *const logs[] = {"0(9) : warning C7: hm\n0(25) : error C1008: bad\n",
		"ERROR: 0:25: bad\nERROR: 1 errors"};
	char name[] = "a.glsl";
	struct shader_source source = {.name = name, .line_count = 9};
	for (size_t i = 0; i < LENGTH(logs); i++) {
		char *error = transition_log_explain(&source, logs[i], 20);
		assert_string_equal(error, "a.glsl:5: bad");
		free(error);
	}
}

static void files_work_however_they_were_saved(void **state) {
	struct fixture *fixture = *state;
	char *dashes = g_strnfill(100000, '-');
	char *legacy = xasprintf(
		"// Ren\xe9 %s C:\\\r\nuniform float a; // = 0.2\r\n%s", dashes, RETURNING("a"));
	assert_string_equal(run(fixture, legacy), "");
	assert_pixel(fixture->scene, 0, 0, 0x333333, 1);

	const char *marked = "\xef\xbb\xbfuniform float a; // = 0.4\r\n" RETURNING("a");
	assert_string_equal(run(fixture, marked), "");
	assert_pixel(fixture->scene, 0, 0, 0x666666, 1);

	glong length;
	gunichar2 *wide = g_utf8_to_utf16(
		"\xef\xbb\xbf// \xc3\xa9\r\n\r\n" RETURNING("oops"), -1, NULL, &length, NULL);
	assert_error(run_bytes(fixture, (char *)wide, 2 * length), "a.glsl:3: ", "oops");
	g_free(wide);
	free(legacy);
	g_free(dashes);
}

static void up_is_the_users_on_every_output_transform(void **state) {
	struct fixture *fixture = *state;
	struct scene *scene = fixture->scene;
	struct picture *corner = scene_solid(scene, 4, 4, BLACK);
	image_row(&corner->image, 3)[0] = WHITE;
	scene_clear(scene);
	scene_add_picture(scene, corner, SCREEN)->side = SIDE_TO;
	/* Red: the picture's bottom left. Green: the picture. Blue: where uv is least. */
	assert_string_equal(run(fixture,
				    RETURNING("getToColor(vec2(0.05)).r, getToColor(uv).g, "
					      "max(uv.x, uv.y) < 0.1, 1")),
		"");
	for (int transform = 0; transform < 8; transform++) {
		scene->plan.transform = scene->quads[0].transform = transform;
		paint(scene);
		int white = 0, red = 0;
		for (int i = 0; i < 4; i++) {
			uint32_t pixel = picture_at(
				scene->target, i % 2 * (WIDTH - 1), i / 2 * (HEIGHT - 1));
			white += pixel == WHITE;
			red += pixel == RED;
		}
		assert_true(white == 1 && red == 3);
	}
}

static void ends_are_exact_and_later_sprites_lie_on_top(void **state) {
	struct fixture *fixture = *state;
	struct scene *scene = fixture->scene;
	struct picture *from = paint_copy(scene);
	assert_string_equal(run(fixture, RETURNING("0, 1, 0, 1")), "");
	scene->plan.shader_progress = 0;
	paint(scene);
	assert_int_equal(picture_difference(scene->target, from), 0);
	scene->plan.shader_progress = 1;
	paint(scene);
	assert_pixel(scene, 3, 3, 0x1040c0, 0);

	scene_add_picture(scene, scene_solid(scene, 1, 1, RED), BOX(0, 0, 8, 8));
	scene->plan.shader_progress = 0.75f;
	painter_trim(scene->painter);
	paint(scene);
	assert_pixel(scene, 3, 3, RED, 0);
	assert_pixel(scene, 9, 9, GREEN, 0);

	assert_string_not_equal(run(fixture, "broken"), "");
	paint(scene);
	assert_pixel(scene, 9, 9, 0x1040c0, 0);
}

static void shipped_shaders_start_and_end_without_a_jump(void **state) {
	struct fixture *fixture = *state;
	struct scene *scene = fixture->scene;
	struct picture *from = paint_copy(scene),
		       *to = scene_solid(scene, WIDTH, HEIGHT, 0xff1040c0);
	for (const struct embedded_file *file = shipped_shaders; file->name; file++) {
		scene->plan.shader_progress = 0.5f;
		assert_string_equal(choose(fixture, file->name), "");
		assert_true(picture_difference(scene->target, from) > 50);
		assert_true(picture_difference(scene->target, to) > 50);
		for (int end = 0; end < 2; end++) {
			scene->plan.shader_progress = end ? 0.9999f : 0.0001f;
			paint(scene);
			assert_in_range(picture_difference(scene->target, end ? to : from), 0, 3);
		}
	}
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
	const struct CMUnitTest tests[] = {
		TEST(every_parameter_form_reaches_the_shader),
		TEST(settings_override_defaults),
		TEST(extra_textures_are_upright),
		TEST(errors_name_the_users_line),
		TEST(other_drivers_logs_are_understood),
		TEST(files_work_however_they_were_saved),
		TEST(up_is_the_users_on_every_output_transform),
		TEST(ends_are_exact_and_later_sprites_lie_on_top),
		TEST(shipped_shaders_start_and_end_without_a_jump),
	};
	return cmocka_run_group_tests(tests, NULL, NULL);
}
