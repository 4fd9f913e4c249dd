/* SPDX-License-Identifier: MIT */
/* The software painter, through the interface that the compositor uses. */
#include <drm_fourcc.h>
#include <math.h>
#include <wlr/render/drm_format_set.h>
#include <wlr/render/wlr_renderer.h>

#include "check.h"
#include "paint/plain_painter.h"

enum {
	WIDTH = 96,
	HEIGHT = 64
};
#define SCREEN BOX(0, 0, WIDTH, HEIGHT)

static int set_up(void **state) {
	*state = scene_create(WIDTH, HEIGHT);
	return 0;
}

static int tear_down(void **state) {
	scene_destroy(*state);
	return 0;
}

static struct picture *noise(struct scene *scene, int width, int height, uint32_t format) {
	struct picture *picture = scene_new_picture(scene, width, height, format, 0);
	uint32_t seed = 7;
	for (int i = 0; i < width * height; i++) {
		image_row(&picture->image, 0)[i] = next_random(&seed);
	}
	return picture;
}

static void add_white(struct scene *scene) {
	memcpy(scene_add(scene, SPRITE_COLOR, SCREEN)->color, (float[]){1, 1, 1, 1},
		sizeof(float[4]));
}

static void assert_matches_wlroots(struct scene *scene, struct picture *reference, int tolerance) {
	assert_true(plain_paint(scene->renderer, &scene->plan, SIDE_TO, &reference->buffer));
	paint(scene);
	assert_in_range(picture_difference(scene->target, reference), 0, tolerance);
}

static void every_format_and_transform_matches_wlroots(void **state) {
	struct scene *scene = *state;
	struct picture *reference = scene_solid(scene, WIDTH, HEIGHT, 0);
	const struct wlr_drm_format_set *formats =
		wlr_renderer_get_texture_formats(scene->renderer, WLR_BUFFER_CAP_DATA_PTR);
	assert_true(formats->len > 8);
	for (size_t i = 0; i < formats->len; i++) {
		struct picture *picture = noise(scene, 53, 41, formats->formats[i].format);
		for (int transform = 0; transform < 8; transform++) {
			scene_clear(scene);
			struct wlr_fbox dest =
				transform % 2 ? BOX(9, 5, 34, 45) : BOX(9, 5, 45, 34);
			scene_add_picture(scene, picture, dest)->clip = BOX(12, 7, 80, 31);
			scene->quads[0].source = BOX(6, 3, 45, 34);
			scene->quads[0].transform = transform;
			assert_matches_wlroots(scene, reference, 1);
		}
	}
}

static void scaling_and_fading_match_wlroots(void **state) {
	struct scene *scene = *state;
	struct picture *reference = scene_solid(scene, WIDTH, HEIGHT, 0);
	struct picture *picture = noise(scene, 60, 50, DRM_FORMAT_XRGB8888);
	for (int transform = 0; transform < 8; transform++) {
		scene_clear(scene);
		add_white(scene);
		struct sprite *sprite = scene_add_picture(scene, picture, BOX(4, 4, 83, 40));
		sprite->alpha = 0.6f;
		sprite->clip = BOX(7, 7, 77, 34); /* wlroots darkens the edges */
		scene->quads[0].transform = transform;
		assert_matches_wlroots(scene, reference, 5);
	}
}

static void unscaled_quad_stays_sharp_between_pixels(void **state) {
	struct scene *scene = *state;
	struct picture *picture = noise(scene, 20, 20, DRM_FORMAT_XRGB8888);
	scene_add_picture(scene, picture, BOX(10.4, 5.6, 20, 20));
	paint(scene);
	for (int i = 0; i < 20; i++) {
		assert_pixel(scene, 10 + i, 6 + i, picture_at(picture, i, i), 0);
	}
	assert_pixel(scene, 30, 10, BLACK, 0);
}

static void scaled_edges_have_no_fringe(void **state) {
	struct scene *scene = *state;
	struct picture *framed = scene_solid(scene, 44, 44, BLACK);
	for (int i = 0; i < 40 * 40; i++) {
		image_row(&framed->image, 2 + i / 40)[2 + i % 40] = WHITE;
	}
	struct picture *white = scene_solid(scene, WIDTH, HEIGHT, WHITE);
	for (int size = 3; size < 70; size += 3) {
		scene_clear(scene);
		add_white(scene);
		scene_add_picture(scene, framed, BOX(3.3, 2.7, size * 1.1, size))->corner_radius =
			6;
		scene->quads[0].source = BOX(2, 2, 40, 40);
		paint(scene);
		assert_int_equal(picture_difference(scene->target, white), 0);
	}
}

static void fine_stripes_shrink_to_even_grey(void **state) {
	struct scene *scene = *state;
	struct picture *stripes = scene_solid(scene, 400, 400, BLACK);
	for (int i = 0; i < 400 * 400; i++) {
		image_row(&stripes->image, 0)[i] = i % 2 ? WHITE : BLACK;
	}
	for (int transform = 0; transform < 2; transform++) {
		scene_clear(scene);
		scene_add_picture(scene, stripes, BOX(0, 0, 57, 31));
		scene->quads[0].transform = transform;
		paint(scene);
		for (int i = 0; i < 57; i++) {
			assert_pixel(scene, i, i / 2, 0x808080, 1);
		}
	}
}

static void corners_are_round_and_antialiased(void **state) {
	struct scene *scene = *state;
	scene_add_picture(scene, scene_solid(scene, 60, 50, WHITE), BOX(8, 8, 60, 50))
		->corner_radius = 20;
	paint(scene);
	int total = 0, partial = 0;
	for (int i = 0; i < WIDTH * HEIGHT; i++) {
		int level = (int)(picture_at(scene->target, i % WIDTH, i / WIDTH) & 0xff);
		total += level;
		partial += level > 0 && level < 255;
	}
	assert_float_equal(total / 255.0, 60 * 50 - (4 - M_PI) * 20 * 20, 1.5);
	assert_in_range(partial, 100, 160);
}

static void shadow_lies_outside_and_fades_away(void **state) {
	struct scene *scene = *state;
	add_white(scene);
	struct sprite *shadow = scene_add(scene, SPRITE_SHADOW, BOX(20, 20, 50, 24));
	shadow->extent = 10;
	shadow->corner_radius = 5;
	shadow->alpha = 0.5f;
	paint(scene);
	assert_pixel(scene, 20, 32, WHITE, 0);
	assert_pixel(scene, 19, 32, 0x8c8c8c, 1);
	assert_pixel(scene, 74, 32, 0xd8d8d8, 1);
	assert_pixel(scene, 45, 15, 0xd8d8d8, 1);
	assert_pixel(scene, 45, 54, WHITE, 0);
	assert_pixel(scene, 20, 20, 0xa0a0a0, 2);
}

static void quads_of_a_window_fade_as_one(void **state) {
	struct scene *scene = *state;
	scene_add_picture(scene, scene_solid(scene, 1, 1, BLUE), SCREEN);
	scene_add_picture(scene, scene_solid(scene, 40, 40, RED), BOX(0, 0, 40, 40))->alpha = 0.5f;
	scene_add_quad(scene, scene_solid(scene, 20, 20, GREEN), BOX(30, 10, 30, 20));
	paint(scene);
	assert_pixel(scene, 10, 20, 0x800080, 1);
	assert_pixel(scene, 35, 20, 0x008080, 1);
	assert_pixel(scene, 50, 20, 0x008080, 1);
	assert_pixel(scene, 50, 35, BLUE, 0);
}

static void blur_is_kept_by_id_until_trimmed(void **state) {
	struct scene *scene = *state;
	struct sprite *half =
		scene_add_picture(scene, scene_solid(scene, 1, 1, WHITE), BOX(0, 0, 48, 64));
	struct sprite *blur = scene_add(scene, SPRITE_BLUR, SCREEN);
	blur->extent = 12;
	paint(scene);
	assert_pixel(scene, 0, 0, WHITE, 0);
	assert_pixel(scene, 47, 30, 0x888888, 3);
	assert_pixel(scene, 95, 63, BLACK, 0);
	blur->alpha = 0.5f;
	paint(scene);
	assert_pixel(scene, 47, 30, 0xc4c4c4, 3);

	blur->alpha = 1;
	half->alpha = 0.5f;
	paint(scene);
	assert_pixel(scene, 0, 0, WHITE, 0);
	blur->id++;
	paint(scene);
	assert_pixel(scene, 0, 0, 0x808080, 1);
	half->alpha = 1;
	painter_trim(scene->painter);
	paint(scene);
	assert_pixel(scene, 0, 0, WHITE, 0);
}

static void buffers_are_read_only_while_open(void **state) {
	struct scene *scene = *state;
	struct picture *odd = scene_new_picture(scene, 16, 16, DRM_FORMAT_XRGB8888, 1);
	memset(odd->image.data, 0x40, odd->image.stride * 16);
	struct picture *twice = scene_solid(scene, 16, 16, RED);
	picture_guard(odd);
	picture_guard(twice);
	scene_add_picture(scene, twice, BOX(0, 0, 16, 16));
	scene_add_picture(scene, odd, BOX(20, 0, 20, 20));
	scene_add_picture(scene, twice, BOX(50, 0, 30, 30));
	paint(scene);
	assert_pixel(scene, 15, 15, RED, 0);
	assert_pixel(scene, 39, 19, 0x404040, 0);
	assert_pixel(scene, 79, 29, RED, 0);
	assert_false(twice->buffer.accessing_data_ptr);
}

static void target_may_have_another_format(void **state) {
	struct scene *scene = *state;
	scene_add_picture(scene, scene_solid(scene, 1, 1, RED), SCREEN);
	scene->target = scene_new_picture(scene, WIDTH, HEIGHT, DRM_FORMAT_XBGR8888, 0);
	paint(scene);
	assert_pixel(scene, 95, 63, 0x0000ff, 0);
}

static double wild_number(uint32_t *seed) {
	static const double extremes[] = {0, 1e-9, 0.4, 1e5, -1e5, 1e12, -1e300, INFINITY, NAN};
	uint32_t pick = next_random(seed) % 80;
	return pick < LENGTH(extremes) ? extremes[pick] : next_random(seed) % 1100 / 10.0 - 10;
}

static struct wlr_fbox wild_box(uint32_t *seed) {
	double numbers[4];
	for (size_t i = 0; i < LENGTH(numbers); i++) {
		numbers[i] = wild_number(seed);
	}
	return BOX(numbers[0], numbers[1], numbers[2], numbers[3]);
}

static void wild_plans_replace_every_pixel_and_stay_in_bounds(void **state) {
	struct scene *scene = *state;
	struct picture *pictures[] = {noise(scene, 1, 1, DRM_FORMAT_ARGB8888),
		noise(scene, 7, 90, DRM_FORMAT_ARGB8888),
		noise(scene, 100, 70, DRM_FORMAT_XRGB8888),
		noise(scene, 40000, 2, DRM_FORMAT_XRGB8888),
		noise(scene, 60, 60, DRM_FORMAT_RGB565)};
	uint32_t seed = 3;
	for (int round = 0; round < 1500; round++) {
		scene_clear(scene);
		for (int i = 0; i < 6; i++) {
			enum sprite_kind kind = i % 2 ? SPRITE_PICTURE : next_random(&seed) % 4;
			struct sprite *sprite = scene_add(scene, kind, wild_box(&seed));
			sprite->clip = i % 3 ? SCREEN : wild_box(&seed);
			sprite->corner_radius =
				next_random(&seed) % 2 ? (float)wild_number(&seed) : 0;
			sprite->extent = (float)wild_number(&seed);
			sprite->alpha = (float)wild_number(&seed) / 50;
			for (int j = 0; kind == SPRITE_PICTURE && j < 3; j++) {
				struct picture *picture =
					pictures[next_random(&seed) % LENGTH(pictures)];
				struct quad *quad = scene_add_quad(scene, picture, wild_box(&seed));
				quad->transform = next_random(&seed) % 8;
				quad->source = j == 0 ? quad->source
					: j == 1      ? quad->dest
						      : wild_box(&seed);
			}
		}
		memset(scene->target->image.data, 0, scene->target->image.stride * HEIGHT);
		paint(scene);
		uint32_t common_bits = WHITE;
		for (int i = 0; i < WIDTH * HEIGHT; i++) {
			common_bits &= picture_at(scene->target, i, 0);
		}
		assert_int_equal(common_bits >> 24, 0xff);
	}
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
	const struct CMUnitTest tests[] = {
		TEST(every_format_and_transform_matches_wlroots),
		TEST(scaling_and_fading_match_wlroots),
		TEST(unscaled_quad_stays_sharp_between_pixels),
		TEST(scaled_edges_have_no_fringe),
		TEST(fine_stripes_shrink_to_even_grey),
		TEST(corners_are_round_and_antialiased),
		TEST(shadow_lies_outside_and_fades_away),
		TEST(quads_of_a_window_fade_as_one),
		TEST(blur_is_kept_by_id_until_trimmed),
		TEST(buffers_are_read_only_while_open),
		TEST(target_may_have_another_format),
		TEST(wild_plans_replace_every_pixel_and_stay_in_bounds),
	};
	return cmocka_run_group_tests(tests, NULL, NULL);
}
