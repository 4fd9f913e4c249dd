/* SPDX-License-Identifier: MIT */
/* segue-shader from outside: its output, its files and its exit status. */
#include <glib.h>
#include <glib/gstdio.h>
#include <sys/wait.h>

#include "check.h"
#include "paint/shader/pictures.h"

#define PREVIEW "preview tint.glsl --from red.png --to blue.png --out out.png "

struct fixture {
	char *build_folder, *folder;
	char **environment;
};

static void write_png(const char *name, int size, uint32_t color) {
	cairo_surface_t *png = cairo_image_surface_create(CAIRO_FORMAT_RGB24, size, size);
	struct image image = picture_image(png);
	kernels_portable.fill(image.data, color, size * size);
	cairo_surface_mark_dirty(png);
	assert_int_equal(cairo_surface_write_to_png(png, name), CAIRO_STATUS_SUCCESS);
	cairo_surface_destroy(png);
}

static int set_up(void **state) {
	struct fixture *fixture = *state = xzalloc(sizeof(*fixture));
	fixture->build_folder = g_canonicalize_filename(g_getenv("SEGUE_BUILD_DIR"), NULL);
	fixture->folder = g_dir_make_tmp("segue-shader-XXXXXX", NULL);
	fixture->environment = g_get_environ();
	assert_int_equal(g_chdir(fixture->folder), 0);
	write_png("red.png", 8, RED);
	write_png("blue.png", 20, BLUE);
	g_file_set_contents(
		"broken.glsl", "\nvec4 transition(vec2 uv) { return oops; }\n", -1, NULL);
	g_file_set_contents("tint.glsl",
		"uniform float green; // = 0\n"
		"vec4 transition(vec2 uv) {\n"
		"return mix(getFromColor(uv), getToColor(uv), progress) + vec4(0, green, 0, 0); "
		"}\n",
		-1, NULL);
	return 0;
}

static int tear_down(void **state) {
	static const char *const files[] = {
		"red.png", "blue.png", "out.png", "broken.glsl", "tint.glsl"};
	struct fixture *fixture = *state;
	for (size_t i = 0; i < LENGTH(files); i++) {
		g_remove(files[i]);
	}
	g_rmdir(fixture->folder);
	g_strfreev(fixture->environment);
	g_free(fixture->folder);
	g_free(fixture->build_folder);
	free(fixture);
	return 0;
}

/* Expects the words on standard output after a success, and on standard error otherwise. */
static void expect(struct fixture *fixture, const char *arguments, int status, const char *words) {
	char *line = xasprintf("segue-shader %s", arguments), *out, *errors;
	char **argv = g_strsplit(line, " ", -1);
	g_free(argv[0]);
	argv[0] = g_build_filename(fixture->build_folder, "segue-shader", NULL);
	int result;
	assert_true(g_spawn_sync(NULL, argv, fixture->environment, G_SPAWN_DEFAULT, NULL, NULL,
		&out, &errors, &result, NULL));
	if (!WIFEXITED(result) || WEXITSTATUS(result) != status ||
		!strstr(status ? errors : out, words)) {
		fail_msg("%s: wait status %d\n%s%s", line, result, out, errors);
	}
	g_free(out);
	g_free(errors);
	g_strfreev(argv);
	free(line);
}

static void preview_draws_the_frame(void **state) {
	expect(*state, PREVIEW "--progress 0.2 --set green=0.4", 0, "");
	char *error = NULL;
	cairo_surface_t *png = picture_read_png("out.png", &error);
	assert_non_null(png);
	struct image image = picture_image(png);
	assert_int_equal(image.width, 8);
	assert_in_range(color_difference(image_row(&image, 7)[7], 0xcc6633), 0, 1);
	cairo_surface_destroy(png);
}

static void check_and_list_report_each_shader(void **state) {
	expect(*state, "check tint.glsl iris", 0, "tint.glsl: ok\niris: ok\n");
	expect(*state, "check broken.glsl tint.glsl", 1, "broken.glsl:2: ");
	expect(*state, "list", 0, "\nslats\n  int count = 9\n");
}

static void bad_input_is_named(void **state) {
	expect(*state, PREVIEW "--progress 1 --to none.png", 1, "none.png: No such file");
	expect(*state, PREVIEW "--progress 1 --out none/out.png", 1, "none/out.png: No such file");
	expect(*state, "check tint.glsl --set green=yes", 1, "parameter 'green'");
	expect(*state, PREVIEW "--progress 1.5", 2, "from 0 to 1");
	expect(*state, "preview tint.glsl", 2, "--from");
	expect(*state, "check", 2, "at least one");
	expect(*state, "check --frob", 2, "'--frob'");
	expect(*state, "--help", 0, "usage:");
	expect(*state, "--version", 0, SEGUE_VERSION);
}

static void missing_egl_driver_is_explained(void **state) {
	struct fixture *fixture = *state;
	fixture->environment = g_environ_setenv(
		fixture->environment, "__EGL_VENDOR_LIBRARY_FILENAMES", "none.json", true);
	expect(fixture, "check tint.glsl", 1, "tint.glsl: shaders cannot run here: ");
	fixture->environment =
		g_environ_unsetenv(fixture->environment, "__EGL_VENDOR_LIBRARY_FILENAMES");
}

int main(void) {
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(preview_draws_the_frame),
		cmocka_unit_test(check_and_list_report_each_shader),
		cmocka_unit_test(bad_input_is_named),
		cmocka_unit_test(missing_egl_driver_is_explained),
	};
	return cmocka_run_group_tests(tests, set_up, tear_down);
}
