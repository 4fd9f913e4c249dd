/* SPDX-License-Identifier: MIT */
#include "render/still.h"

#include <drm_fourcc.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <wlr/interfaces/wlr_buffer.h>
#include <wlr/render/pixman.h>
#include <wlr/render/swapchain.h>

#include "output/outputs.h"
#include "paint/painter.h"
#include "render/render.h"

struct still {
	struct wlr_buffer *buffer;
	struct wlr_texture *texture;
	uint64_t key;
	bool locked;
};

struct memory_buffer {
	struct wlr_buffer base;
	void *pixels;
	size_t size;
};

static void destroy_buffer(struct wlr_buffer *base) {
	struct memory_buffer *buffer = (struct memory_buffer *)base;
	munmap(buffer->pixels, buffer->size);
	free(buffer);
}

static bool begin_access(
	struct wlr_buffer *base, uint32_t flags, void **data, uint32_t *format, size_t *stride) {
	*data = ((struct memory_buffer *)base)->pixels;
	*format = DRM_FORMAT_XRGB8888;
	*stride = base->width * sizeof(uint32_t);
	return true;
}

static void end_access(struct wlr_buffer *base) {
}

static struct wlr_buffer *create_in_memory(int width, int height) {
	static const struct wlr_buffer_impl impl = {
		.destroy = destroy_buffer,
		.begin_data_ptr_access = begin_access,
		.end_data_ptr_access = end_access,
	};
	size_t size = (size_t)width * height * sizeof(uint32_t);
	void *pixels = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	if (pixels == MAP_FAILED) {
		return NULL;
	}
	/* Faulting in small pages would cost more than the painting. */
	madvise(pixels, size, MADV_HUGEPAGE);
	struct memory_buffer *buffer = xzalloc(sizeof(*buffer));
	*buffer = (struct memory_buffer){.pixels = pixels, .size = size};
	wlr_buffer_init(&buffer->base, &impl, width, height);
	wlr_buffer_lock(&buffer->base);
	wlr_buffer_drop(&buffer->base);
	return &buffer->base;
}

struct still *still_create(const struct frame *frame) {
	struct wlr_output *wlr = frame->output->wlr;
	struct still *still = xzalloc(sizeof(*still));
	still->key = render_new_key(frame->render);
	still->locked = frame->render->server->core->wm->locked;
	/* The processor may be very slow to read a buffer that was made for a screen. */
	if (wlr_renderer_is_pixman(wlr->renderer)) {
		still->buffer = create_in_memory(frame->plan.width, frame->plan.height);
	} else if (wlr->swapchain) {
		still->buffer = wlr_swapchain_acquire(wlr->swapchain, NULL);
	}
	if (still->buffer && painter_paint(frame->render->painter, &frame->plan, still->buffer)) {
		still->texture = wlr_texture_from_buffer(wlr->renderer, still->buffer);
	}
	if (!still->texture) {
		still_destroy(still);
		return NULL;
	}
	return still;
}

void still_destroy(struct still *still) {
	if (still) {
		wlr_texture_destroy(still->texture);
		wlr_buffer_unlock(still->buffer);
		free(still);
	}
}

void still_add(const struct still *still, struct frame *frame, const struct brush *brush) {
	if (!still || (frame->render->server->core->wm->locked && !still->locked)) {
		return;
	}
	frame_add_sprite(frame, SPRITE_PICTURE, brush, 0);
	frame_add_piece(frame, brush,
		&(struct piece){
			.quad = {
				.texture = still->texture,
				.buffer = still->buffer,
				.source = {0, 0, still->buffer->width, still->buffer->height},
				.dest = {0, 0, frame->screen.width, frame->screen.height},
				.transform = frame->transform,
				.opaque = true,
				.key = still->key,
			}});
	frame->plain = false;
}
