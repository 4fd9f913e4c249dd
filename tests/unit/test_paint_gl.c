/* SPDX-License-Identifier: MIT */
/* The GLES2 painter on surfaceless EGL, against the software painter on the same plans. */
#include "paint/gl/gl_painter.h"

#include <GLES2/gl2ext.h>

#include "check.h"
#include "paint/shader/load.h"
#include "paint/shader/transitions.h"

enum {
	WIDTH = 480,
	HEIGHT = 270
};

/* In levels of 255, for the worst channel of any pixel. */
#define TOLERANCE 5
#define MEAN_TOLERANCE 1.0

struct fixture {
	struct gl_context context;
	struct gl_painter *painter;
	struct gl_surface target;
	struct transition_program *transition;
	bool external;
};

static int set_up(void **state) {
	struct fixture *fixture = *state = xzalloc(sizeof(*fixture));
	assert_null(gl_context_init_private(&fixture->context));
	assert_true(gl_context_enter(&fixture->context));
	char *error = NULL;
	fixture->painter = gl_painter_create(&error);
	assert_string_equal(error ? error : "", "");
	assert_true(gl_surface_ensure(&fixture->target, WIDTH, HEIGHT));
	return 0;
}

static int tear_down(void **state) {
	struct fixture *fixture = *state;
	transition_program_destroy(fixture->transition);
	gl_surface_finish(&fixture->target);
	gl_painter_destroy(fixture->painter);
	gl_context_leave(&fixture->context);
	gl_context_finish(&fixture->context);
	free(fixture);
	return 0;
}

static void swap_red_and_blue(const struct image *image) {
	uint32_t *pixels = image->data;
	for (int i = 0; i < image->width * image->height; i++) {
		pixels[i] = (pixels[i] & 0xff00ff00) | (pixels[i] >> 16 & 0xff) |
			(pixels[i] & 0xff) << 16;
	}
}

/* As wlroots imports a video frame. */
static void make_external(struct fixture *fixture, struct gl_picture *picture) {
	EGLImage image = eglCreateImage(fixture->context.display, fixture->context.context,
		EGL_GL_TEXTURE_2D, (EGLClientBuffer)(uintptr_t)picture->texture, NULL);
	assert_non_null(image);
	glDeleteTextures(1, &picture->texture);
	picture->target = GL_TEXTURE_EXTERNAL_OES;
	glGenTextures(1, &picture->texture);
	glBindTexture(picture->target, picture->texture);
	((PFNGLEGLIMAGETARGETTEXTURE2DOESPROC)eglGetProcAddress("glEGLImageTargetTexture2DOES"))(
		picture->target, image);
	eglDestroyImage(fixture->context.display, image);
}

static void paint_with_gl(struct fixture *fixture, struct scene *scene) {
	struct gl_picture pictures[SCENE_CAPACITY];
	for (size_t i = 0; i < scene->plan.quad_count; i++) {
		const struct image *image = &scene->images[i];
		swap_red_and_blue(image);
		pictures[i] = (struct gl_picture){GL_TEXTURE_2D,
			gl_texture_create(image->width, image->height, image->data), image->width,
			image->height, image->format == PIXMAN_x8r8g8b8};
		swap_red_and_blue(image);
		if (fixture->external) {
			make_external(fixture, &pictures[i]);
		}
	}
	glBindFramebuffer(GL_FRAMEBUFFER, fixture->target.framebuffer);
	struct gl_job job = {&scene->plan, pictures, fixture->transition, SIDE_TO};
	assert_true(gl_paint(fixture->painter, &job));
	glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, scene->target->image.data);
	swap_red_and_blue(&scene->target->image);
	for (size_t i = 0; i < scene->plan.quad_count; i++) {
		glDeleteTextures(1, &pictures[i].texture);
	}
	assert_int_equal(glGetError(), GL_NO_ERROR);
}

static void compare(struct fixture *fixture, struct scene *scene, const char *name) {
	struct picture *expected = paint_copy(scene);
	paint_with_gl(fixture, scene);
	double mean = 0;
	for (int i = 0; i < WIDTH * HEIGHT; i++) {
		mean += color_difference(
			picture_at(scene->target, i, 0), picture_at(expected, i, 0));
	}
	mean /= WIDTH * HEIGHT;
	int worst = picture_difference(scene->target, expected);
	print_message("%s: worst %d, mean %.2f\n", name, worst, mean);
	assert_in_range(worst, 0, TOLERANCE);
	assert_true(mean <= MEAN_TOLERANCE);
}

static void built_in_transitions_agree(void **state) {
	struct fixture *fixture = *state;
	const char *name = "";
	for (size_t i = 0; name; i++) {
		struct scene *scene = scene_create(WIDTH, HEIGHT);
		if ((name = scene_stage(scene, i))) {
			compare(fixture, scene, name);
		}
		gl_painter_trim(fixture->painter);
		scene_destroy(scene);
	}
}

static void transforms_agree_on_plain_and_external_textures(void **state) {
	struct fixture *fixture = *state;
	struct scene *scene = scene_create(WIDTH, HEIGHT);
	struct picture *window = scene_window(scene, 100, 90, 0x802020);
	for (int i = 0; i < 8; i++) {
		struct wlr_fbox dest = BOX(i % 4 * 120 + 0.3, i < 4 ? 5 : 140, 111, 97);
		scene_add_picture(scene, window, dest)->corner_radius = 9;
		scene->quads[i].source = BOX(3.5, 2, 90, 80.25);
		scene->quads[i].transform = i;
	}
	compare(fixture, scene, "transforms");
	fixture->external = true;
	compare(fixture, scene, "external");
	for (int i = 0; i < 8; i++) {
		scene->quads[i].dest.width = 9.5 + i;
		scene->quads[i].dest.height = 30 - 3 * i;
	}
	compare(fixture, scene, "shrunk");
	scene_destroy(scene);
}

static void shader_transitions_agree(void **state) {
	struct fixture *fixture = *state;
	struct scene *scene = scene_create(WIDTH, HEIGHT);
	char name[] = "dissolve", *error = NULL;
	struct shader_settings settings = {.shader = name};
	struct shader_source *source = shader_load(&settings, &error);
	fixture->transition = transition_program_create(source, CHANNELS_RGB, &error);
	shader_source_destroy(source);
	assert_true(painter_set_shader(scene->painter, scene->plan.shader_kind, &settings, &error));

	struct wlr_fbox box = BOX(20, 20, 400, 200);
	scene_add_picture(scene, scene_window(scene, 400, 200, 0xa02020), box)->side = SIDE_FROM;
	scene_add_picture(scene, scene_solid(scene, 1, 1, BLUE), box)->side = SIDE_TO;
	struct sprite *blur = scene_add(scene, SPRITE_BLUR, box);
	blur->clip = BOX(0, 0, WIDTH, 60);
	blur->extent = 16;
	scene->plan.shader_progress = 0.5f;
	scene->plan.transform = WL_OUTPUT_TRANSFORM_90;
	compare(fixture, scene, name);
	scene_destroy(scene);
}

static GLint get_integer(GLenum name) {
	GLint values[4];
	glGetIntegerv(name, values);
	return values[0];
}

static void gl_state_is_put_back(void **state) {
	struct fixture *fixture = *state;
	struct scene *scene = scene_create(WIDTH, HEIGHT);
	scene_add_picture(scene, scene_solid(scene, 1, 1, RED), BOX(0, 0, WIDTH, HEIGHT));
	scene_add(scene, SPRITE_BLUR, BOX(0, 0, WIDTH, HEIGHT))->extent = 8;
	glViewport(3, 0, 10, 10);
	glScissor(0, 0, 1, 1);
	glEnable(GL_SCISSOR_TEST);
	glBlendFunc(GL_ZERO, GL_ONE);
	paint_with_gl(fixture, scene);

	assert_pixel(scene, 200, 200, RED, 0);
	assert_int_equal(get_integer(GL_VIEWPORT), 3);
	assert_int_equal(get_integer(GL_FRAMEBUFFER_BINDING), fixture->target.framebuffer);
	assert_int_equal(get_integer(GL_BLEND_SRC_RGB), GL_ZERO);
	assert_int_equal(get_integer(GL_CURRENT_PROGRAM), 0);
	assert_int_equal(get_integer(GL_TEXTURE_BINDING_2D), 0);
	assert_true(glIsEnabled(GL_SCISSOR_TEST));
	assert_false(glIsEnabled(GL_BLEND));
	GLint enabled;
	glGetVertexAttribiv(0, GL_VERTEX_ATTRIB_ARRAY_ENABLED, &enabled);
	assert_false(enabled);
	scene_destroy(scene);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
	const struct CMUnitTest tests[] = {
		TEST(built_in_transitions_agree),
		TEST(transforms_agree_on_plain_and_external_textures),
		TEST(shader_transitions_agree),
		TEST(gl_state_is_put_back),
	};
	return cmocka_run_group_tests(tests, NULL, NULL);
}
