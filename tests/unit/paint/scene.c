/* SPDX-License-Identifier: MIT */
#include "scene.h"

#include <drm_fourcc.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>
#include <wlr/render/pixman.h>

#include "common/alloc.h"

static void protect(struct picture *picture, int protection) {
	if (mprotect(picture->mapping, picture->mapping_size - getpagesize(), protection) != 0) {
		abort();
	}
}

static void picture_destroy(struct wlr_buffer *buffer) {
	struct picture *picture = CONTAINER_OF(buffer, struct picture, buffer);
	munmap(picture->mapping, picture->mapping_size);
	free(picture);
}

static bool picture_open(
	struct wlr_buffer *buffer, uint32_t flags, void **data, uint32_t *format, size_t *stride) {
	struct picture *picture = CONTAINER_OF(buffer, struct picture, buffer);
	if (picture->guarded) {
		protect(picture, PROT_READ);
	}
	*data = picture->image.data;
	*format = picture->drm_format;
	*stride = picture->image.stride;
	return true;
}

static void picture_close(struct wlr_buffer *buffer) {
	struct picture *picture = CONTAINER_OF(buffer, struct picture, buffer);
	if (picture->guarded) {
		protect(picture, PROT_NONE);
	}
}

void picture_guard(struct picture *picture) {
	picture->guarded = true;
	picture_close(&picture->buffer);
}

struct picture *scene_new_picture(
	struct scene *scene, int width, int height, uint32_t drm_format, int slack) {
	static const struct wlr_buffer_impl impl = {
		.destroy = picture_destroy,
		.begin_data_ptr_access = picture_open,
		.end_data_ptr_access = picture_close,
	};
	size_t stride = width * sizeof(uint32_t), size = stride * height + slack;
	size_t page = getpagesize(), usable = (size + page - 1) / page * page;
	struct picture *picture = xzalloc(sizeof(*picture));
	picture->mapping_size = usable + page;
	picture->mapping =
		mmap(NULL, picture->mapping_size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	protect(picture, PROT_READ | PROT_WRITE);
	picture->image = (struct image){
		(char *)picture->mapping + usable - size, width, height, .stride = stride};
	picture->drm_format = drm_format;
	wlr_buffer_init(&picture->buffer, &impl, width, height);
	picture->texture = wlr_texture_from_buffer(scene->renderer, &picture->buffer);
	picture->image.format =
		pixman_image_get_format(wlr_pixman_texture_get_image(picture->texture));
	scene->pictures[scene->picture_count++] = picture;
	return picture;
}

struct scene *scene_create(int width, int height) {
	struct scene *scene = xzalloc(sizeof(*scene));
	scene->renderer = wlr_pixman_renderer_create();
	scene->painter = painter_create(scene->renderer);
	scene->target = scene_new_picture(scene, width, height, DRM_FORMAT_XRGB8888, 0);
	scene->plan = (struct frame_plan){
		.width = width,
		.height = height,
		.background = {0, 0, 0, 1},
		.sprites = scene->sprites,
		.quads = scene->quads,
	};
	return scene;
}

void scene_destroy(struct scene *scene) {
	painter_destroy(scene->painter);
	for (size_t i = 0; i < scene->picture_count; i++) {
		wlr_texture_destroy(scene->pictures[i]->texture);
		wlr_buffer_drop(&scene->pictures[i]->buffer);
	}
	wlr_renderer_destroy(scene->renderer);
	free(scene);
}

void scene_clear(struct scene *scene) {
	scene->plan.sprite_count = scene->plan.quad_count = 0;
}

struct picture *scene_solid(struct scene *scene, int width, int height, uint32_t argb) {
	struct picture *picture = scene_new_picture(scene, width, height, DRM_FORMAT_ARGB8888, 0);
	for (int i = 0; i < width * height; i++) {
		image_row(&picture->image, 0)[i] = argb;
	}
	return picture;
}

struct picture *scene_window(struct scene *scene, int width, int height, uint32_t rgb) {
	struct picture *picture = scene_new_picture(scene, width, height, DRM_FORMAT_XRGB8888, 0);
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			bool ink = y % 24 >= 12 && x > 16 &&
				x < width / 2 + y / 24 * 97 % (width / 2 + 1) &&
				(x / 3 + y / 4 * 3) % 5 < 2;
			uint32_t paper = 0xe0e0e0 + x * 31 / width + (y * 31 / height << 16);
			image_row(&picture->image, y)[x] = y < height / 12 || ink ? rgb : paper;
		}
	}
	return picture;
}

struct sprite *scene_add(struct scene *scene, enum sprite_kind kind, struct wlr_fbox outline) {
	struct sprite *sprite = &scene->sprites[scene->plan.sprite_count++];
	*sprite = (struct sprite){
		.kind = kind,
		.clip = {0, 0, scene->plan.width, scene->plan.height},
		.outline = outline,
		.alpha = 1,
		.color = {0, 0, 0, 1},
		.first_quad = scene->plan.quad_count,
	};
	return sprite;
}

struct quad *scene_add_quad(struct scene *scene, struct picture *picture, struct wlr_fbox dest) {
	scene->sprites[scene->plan.sprite_count - 1].quad_count++;
	scene->images[scene->plan.quad_count] = picture->image;
	struct quad *quad = &scene->quads[scene->plan.quad_count++];
	*quad = (struct quad){
		.texture = picture->texture,
		.buffer = &picture->buffer,
		.source = {0, 0, picture->image.width, picture->image.height},
		.dest = dest,
	};
	return quad;
}

struct sprite *scene_add_picture(
	struct scene *scene, struct picture *picture, struct wlr_fbox dest) {
	struct sprite *sprite = scene_add(scene, SPRITE_PICTURE, dest);
	scene_add_quad(scene, picture, dest);
	return sprite;
}

int color_difference(uint32_t a, uint32_t b) {
	int largest = 0;
	for (int shift = 0; shift < 24; shift += 8) {
		largest =
			max_int(largest, abs((int)(a >> shift & 0xff) - (int)(b >> shift & 0xff)));
	}
	return largest;
}

int picture_difference(const struct picture *a, const struct picture *b) {
	int largest = 0;
	for (int y = 0; y < a->image.height; y++) {
		for (int x = 0; x < a->image.width; x++) {
			largest = max_int(largest,
				color_difference(picture_at(a, x, y), picture_at(b, x, y)));
		}
	}
	return largest;
}
