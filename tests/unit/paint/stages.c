/* SPDX-License-Identifier: MIT */
/* One typical frame of each built-in transition. */
#include <drm_fourcc.h>

#include "common/alloc.h"
#include "scene.h"

/* A box of the frame's shape, with its centre given as parts of the frame. */
static struct wlr_fbox box_at(const struct scene *scene, double x, double y, double scale) {
	double width = scene->plan.width, height = scene->plan.height;
	return (struct wlr_fbox){
		(x - scale / 2) * width, (y - scale / 2) * height, width * scale, height * scale};
}

static void add_home(struct scene *scene, double scale) {
	int width = scene->plan.width, height = scene->plan.height, cell = width / 12;
	struct picture *wallpaper = scene_new_picture(scene, width, height, DRM_FORMAT_XRGB8888, 0);
	struct picture *home = scene_solid(scene, width, height, 0);
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			image_row(&wallpaper->image, y)[x] =
				0x3060a0 + (x * 160 / width << 16) + (y * 120 / height << 8);
			if (x % cell > cell / 2 && y % cell > cell / 2 && y < 3 * cell &&
				x < 11 * cell) {
				image_row(&home->image, y)[x] =
					x / cell % 2 ? 0xfff0b030 : 0xc0209060;
			}
		}
	}
	scene_add_picture(scene, wallpaper, box_at(scene, 0.5, 0.5, 1));
	scene_add_picture(scene, home, box_at(scene, 0.5, 0.5, scale));
}

static struct picture *new_window(struct scene *scene, uint32_t rgb) {
	return scene_window(scene, scene->plan.width, scene->plan.height, rgb);
}

static void add_card(
	struct scene *scene, struct picture *picture, struct wlr_fbox box, float alpha) {
	struct sprite *shadow = scene_add(scene, SPRITE_SHADOW, box);
	shadow->extent = (float)scene->plan.width / 48;
	shadow->alpha = 0.4f * alpha;
	struct sprite *card = scene_add_picture(scene, picture, box);
	card->alpha = alpha;
	card->corner_radius = shadow->corner_radius = (float)scene->plan.width / 64;
}

static void stage_open(struct scene *scene) {
	add_home(scene, 1);
	add_card(scene, new_window(scene, 0x203050), box_at(scene, 0.5, 0.5, 0.9), 0.7f);
}

static void stage_open_zooming(struct scene *scene) {
	add_home(scene, 0.95);
	add_card(scene, new_window(scene, 0x203050), box_at(scene, 0.5, 0.5, 0.9), 0.7f);
}

static void stage_icon(struct scene *scene) {
	add_home(scene, 1);
	add_card(scene, new_window(scene, 0x203050), box_at(scene, 0.3, 0.4, 0.17), 0.8f);
}

static void stage_group(struct scene *scene) {
	stage_open(scene);
	scene_add_quad(scene,
		scene_window(scene, scene->plan.width / 2, scene->plan.height / 2, 0xa02020),
		box_at(scene, 0.6, 0.6, 0.45));
}

static void stage_slide(struct scene *scene) {
	add_card(scene, new_window(scene, 0x203050), box_at(scene, -0.1103, 0.5, 1), 1);
	add_card(scene, new_window(scene, 0x702030), box_at(scene, 0.9103, 0.5, 1), 1);
}

static void stage_dialog(struct scene *scene) {
	scene_add_picture(scene, new_window(scene, 0x203050), box_at(scene, 0.5, 0.5, 1));
	scene_add(scene, SPRITE_COLOR, box_at(scene, 0.5, 0.5, 1))->alpha = 0.3f;
	add_card(scene,
		scene_window(scene, scene->plan.width / 2, scene->plan.height / 2, 0x206040),
		box_at(scene, 0.5, 0.5, 0.47), 0.8f);
}

static void add_overview(struct scene *scene, float blur_alpha) {
	add_home(scene, 1);
	struct sprite *blur = scene_add(scene, SPRITE_BLUR, box_at(scene, 0.5, 0.5, 1));
	blur->extent = (float)scene->plan.width / 48;
	blur->alpha = blur_alpha;
	scene_add(scene, SPRITE_COLOR, blur->outline)->alpha = 0.35f;
	struct picture *title =
		scene_solid(scene, scene->plan.width / 8, scene->plan.height / 30, 0xc0c0c0c0);
	for (int i = 0; i < 3; i++) {
		struct wlr_fbox box = box_at(scene, -0.13 + 0.64 * i, 0.52, 0.6);
		add_card(scene, new_window(scene, 0x802030 >> 4 * i), box, 1);
		scene_add_picture(scene, title,
			(struct wlr_fbox){box.x, box.y - 1.5 * title->image.height,
				title->image.width, title->image.height});
	}
}

static void stage_overview(struct scene *scene) {
	add_overview(scene, 1);
}

static void stage_overview_entering(struct scene *scene) {
	add_overview(scene, 0.6f);
}

static void stage_rotated(struct scene *scene) {
	add_home(scene, 1);
	add_card(scene, scene_window(scene, scene->plan.height, scene->plan.width, 0x203050),
		box_at(scene, 0.5, 0.5, 0.9), 0.7f);
	scene->quads[scene->plan.quad_count - 1].transform = WL_OUTPUT_TRANSFORM_90;
}

const char *scene_stage(struct scene *scene, size_t index) {
	static const struct {
		const char *name;
		void (*build)(struct scene *scene);
	} stages[] = {
		{"open", stage_open},
		{"open-zooming-home", stage_open_zooming},
		{"open-with-subsurface", stage_group},
		{"near-icon", stage_icon},
		{"slide", stage_slide},
		{"dialog", stage_dialog},
		{"overview", stage_overview},
		{"overview-entering", stage_overview_entering},
		{"open-rotated", stage_rotated},
	};
	if (index >= LENGTH(stages)) {
		return NULL;
	}
	stages[index].build(scene);
	return stages[index].name;
}
