/* SPDX-License-Identifier: MIT */
/* Frame plans over pictures in memory, for the painters' tests and their benchmark. */
#pragma once

#include <wlr/interfaces/wlr_buffer.h>

#include "paint/painter.h"
#include "paint/soft/soft_painter.h"

#define SCENE_CAPACITY 32

/* A buffer whose memory can be read only while it is open, as wlroots demands. */
struct picture {
	struct wlr_buffer buffer;
	struct wlr_texture *texture;
	struct image image;
	uint32_t drm_format;
	bool guarded; /* whether to enforce that */
	void *mapping;
	size_t mapping_size;
};

struct scene {
	struct wlr_renderer *renderer;
	struct painter *painter;
	struct picture *target;
	struct frame_plan plan;
	struct sprite sprites[SCENE_CAPACITY];
	struct quad quads[SCENE_CAPACITY];
	struct image images[SCENE_CAPACITY]; /* of the quads */
	struct picture *pictures[SCENE_CAPACITY];
	size_t picture_count;
};

struct scene *scene_create(int width, int height);
void scene_destroy(struct scene *scene);
/* Drops the sprites and keeps the pictures. */
void scene_clear(struct scene *scene);

/* Its last byte lies just before a page that cannot be read, less `slack` bytes. */
struct picture *scene_new_picture(
	struct scene *scene, int width, int height, uint32_t drm_format, int slack);
struct picture *scene_solid(struct scene *scene, int width, int height, uint32_t argb);
/* Something like a window, with a title bar and lines of text. Its X bytes are not 0xff. */
struct picture *scene_window(struct scene *scene, int width, int height, uint32_t rgb);
void picture_guard(struct picture *picture);

struct sprite *scene_add(struct scene *scene, enum sprite_kind kind, struct wlr_fbox outline);
/* Adds a quad to the last sprite. */
struct quad *scene_add_quad(struct scene *scene, struct picture *picture, struct wlr_fbox dest);
struct sprite *scene_add_picture(
	struct scene *scene, struct picture *picture, struct wlr_fbox dest);

/* Frames as the built-in transitions make them. Returns the name, or NULL past the last. */
const char *scene_stage(struct scene *scene, size_t index);

static inline uint32_t picture_at(const struct picture *picture, int x, int y) {
	return image_row(&picture->image, y)[x];
}

/* The largest difference in red, green or blue. */
int color_difference(uint32_t a, uint32_t b);
int picture_difference(const struct picture *a, const struct picture *b);
