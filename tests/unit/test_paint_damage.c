/* SPDX-License-Identifier: MIT */
/* Painting only what is stale gives the same pixels as painting everything. */
#include <drm_fourcc.h>

#include "check.h"
#include "common/alloc.h"
#include "paint/damage.h"
#include "scene.h"

enum {
	WIDTH = 240,
	HEIGHT = 160,
	WINDOW_WIDTH = 90,
	WINDOW_HEIGHT = 60,
	CARDS = 4,
	BUFFERS = 3,
};

struct card {
	struct picture *picture;
	struct wlr_fbox place, redrawn;
	uint64_t key;
	uint32_t version;
	float alpha, radius;
	bool hidden;
};

struct bench {
	struct scene *scene;
	struct damage *damage;
	struct picture *buffers[BUFFERS];
	struct card cards[CARDS];
	uint32_t random;
};

static int pick(struct bench *bench, int count) {
	bench->random = bench->random * 1664525 + 1013904223;
	return (int)((bench->random >> 8) % count);
}

static int set_up(void **state) {
	struct bench *bench = xzalloc(sizeof(*bench));
	bench->scene = scene_create(WIDTH, HEIGHT);
	bench->damage = damage_create();
	for (int i = 0; i < BUFFERS; i++) {
		bench->buffers[i] =
			scene_new_picture(bench->scene, WIDTH, HEIGHT, DRM_FORMAT_XRGB8888, 0);
	}
	for (int i = 0; i < CARDS; i++) {
		bench->cards[i] = (struct card){
			.picture = scene_window(
				bench->scene, WINDOW_WIDTH, WINDOW_HEIGHT, 0x304050 * (i + 1)),
			.place = {45 * i, 30 * i, WINDOW_WIDTH, WINDOW_HEIGHT},
			.key = i + 1,
			.alpha = 1,
		};
	}
	*state = bench;
	return 0;
}

static int tear_down(void **state) {
	struct bench *bench = *state;
	damage_destroy(bench->damage);
	scene_destroy(bench->scene);
	free(bench);
	return 0;
}

static void fill(struct picture *picture, struct wlr_box box, uint32_t color) {
	for (int y = box.y; y < box.y + box.height; y++) {
		for (int x = box.x; x < box.x + box.width; x++) {
			image_row(&picture->image, y)[x] = color;
		}
	}
}

static void redraw(struct bench *bench, struct card *card) {
	struct wlr_box box = {pick(bench, WINDOW_WIDTH - 4), pick(bench, WINDOW_HEIGHT - 4), 5, 5};
	fill(card->picture, box, 0xff000000 | bench->random);
	card->version++;
	card->redrawn = (struct wlr_fbox){(double)box.x / WINDOW_WIDTH,
		(double)box.y / WINDOW_HEIGHT, 5.0 / WINDOW_WIDTH, 5.0 / WINDOW_HEIGHT};
}

static void change_something(struct bench *bench) {
	struct card *card = &bench->cards[pick(bench, CARDS)];
	struct card *other = &bench->cards[pick(bench, CARDS)];
	struct card swapped = *card;
	double scale = pick(bench, 2) ? 1 : 0.1 + pick(bench, 300) / 100.0;
	switch (pick(bench, 8)) {
	case 0:
		card->place = (struct wlr_fbox){pick(bench, 4 * WIDTH) / 4.0 - 40,
			pick(bench, 4 * HEIGHT) / 4.0 - 40, WINDOW_WIDTH * scale,
			WINDOW_HEIGHT * scale};
		break;
	case 1:
		card->alpha = pick(bench, 2) ? 1 : 0.5F;
		break;
	case 2:
		card->radius = (float)pick(bench, 12);
		break;
	case 3:
		card->hidden = pick(bench, 3) == 0;
		break;
	case 4:
		*card = *other;
		*other = swapped;
		break;
	default:
		redraw(bench, card);
	}
}

static void plan_cards(struct bench *bench) {
	scene_clear(bench->scene);
	bench->scene->plan.background[2] = 0.7F;
	for (const struct card *card = bench->cards; card < bench->cards + CARDS; card++) {
		if (card->hidden) {
			continue;
		}
		struct sprite *shadow = scene_add(bench->scene, SPRITE_SHADOW, card->place);
		shadow->clip = (struct wlr_fbox){0, 0, WIDTH, HEIGHT};
		shadow->extent = card->radius;
		shadow->color[3] = 0.5F;
		struct sprite *sprite = scene_add(bench->scene, SPRITE_PICTURE, card->place);
		sprite->clip = shadow->clip;
		sprite->alpha = card->alpha;
		sprite->corner_radius = card->radius;
		struct quad *quad = scene_add_quad(bench->scene, card->picture, card->place);
		quad->key = card->key;
		quad->version = card->version;
		quad->redrawn = card->redrawn;
	}
}

/* Returns how many pixels were stale. */
static int paint_and_compare(struct bench *bench, struct picture *buffer, struct wlr_box overlay) {
	struct scene *scene = bench->scene;
	plan_cards(bench);
	pixman_region32_t changed;
	pixman_region32_t stale;
	pixman_region32_init(&changed);
	pixman_region32_init(&stale);
	struct frame_plan partial = scene->plan;
	damage_next_frame(bench->damage, &partial, overlay, &buffer->buffer, &changed, &stale);
	partial.stale = &stale;
	assert_true(painter_paint(scene->painter, &partial, &buffer->buffer));
	assert_true(painter_paint(scene->painter, &scene->plan, &scene->target->buffer));
	assert_int_equal(picture_difference(buffer, scene->target), 0);
	fill(buffer, overlay, 0xffff00ff);
	pixman_box32_t box = *pixman_region32_extents(&stale);
	pixman_region32_fini(&changed);
	pixman_region32_fini(&stale);
	return (box.x2 - box.x1) * (box.y2 - box.y1);
}

static void any_change_reaches_every_buffer(void **state) {
	struct bench *bench = *state;
	for (int frame = 0; frame < 1200; frame++) {
		for (int changes = pick(bench, 3); changes > 0; changes--) {
			change_something(bench);
		}
		struct wlr_box cursor = {pick(bench, WIDTH - 4), pick(bench, HEIGHT - 4), 4, 4};
		paint_and_compare(bench, bench->buffers[frame < 800 ? 0 : pick(bench, BUFFERS)],
			pick(bench, 8) ? (struct wlr_box){0} : cursor);
	}
}

static void what_stays_is_left_alone(void **state) {
	struct bench *bench = *state;
	struct picture *buffer = bench->buffers[0];
	struct wlr_box none = {0};
	assert_int_equal(paint_and_compare(bench, buffer, none), WIDTH * HEIGHT);
	assert_int_equal(paint_and_compare(bench, buffer, none), 0);
	redraw(bench, &bench->cards[1]);
	assert_in_range(paint_and_compare(bench, buffer, none), 5 * 5, 16 * 16);
	damage_forget(bench->damage);
	assert_int_equal(paint_and_compare(bench, buffer, none), WIDTH * HEIGHT);
}

int main(void) {
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_setup_teardown(any_change_reaches_every_buffer, set_up, tear_down),
		cmocka_unit_test_setup_teardown(what_stays_is_left_alone, set_up, tear_down),
	};
	return cmocka_run_group_tests(tests, NULL, NULL);
}
