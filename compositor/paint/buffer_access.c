/* SPDX-License-Identifier: MIT */
#include "paint/buffer_access.h"

#include <stdlib.h>
#include <wlr/render/pixman.h>
#include <wlr/types/wlr_buffer.h>

#include "common/alloc.h"

/* `twin` is wlroots' own view of the buffer. Its pointer may be stale, but its format holds. */
static bool open_image(
	struct image *image, struct wlr_buffer *buffer, pixman_image_t *twin, uint32_t flags) {
	struct image opened = {
		.width = buffer->width,
		.height = buffer->height,
		.format = pixman_image_get_format(twin),
	};
	uint32_t drm_format;
	if (!wlr_buffer_begin_data_ptr_access(
		    buffer, flags, &opened.data, &drm_format, &opened.stride)) {
		return false;
	}
	if (opened.stride < (size_t)opened.width * PIXMAN_FORMAT_BPP(opened.format) / 8) {
		wlr_buffer_end_data_ptr_access(buffer);
		return false;
	}
	*image = opened;
	return true;
}

static void open_quad(struct buffer_access *access, const struct quad *quad, size_t index) {
	if (!quad->buffer || !quad->texture || !wlr_texture_is_pixman(quad->texture)) {
		return;
	}
	/* A client buffer has no memory of its own. Its pixman texture keeps the source alive. */
	struct wlr_client_buffer *client_buffer = wlr_client_buffer_get(quad->buffer);
	struct wlr_buffer *buffer = client_buffer ? client_buffer->source : quad->buffer;
	if (!buffer) {
		return;
	}
	if (buffer->accessing_data_ptr) {
		for (size_t i = 0; i < index; i++) {
			if (access->opened[i] == buffer) {
				access->images[index] = access->images[i];
			}
		}
	} else if (open_image(&access->images[index], buffer,
			   wlr_pixman_texture_get_image(quad->texture),
			   WLR_BUFFER_DATA_PTR_ACCESS_READ)) {
		access->opened[index] = buffer;
	}
}

bool buffer_access_begin(struct buffer_access *access, struct wlr_renderer *renderer,
	const struct frame_plan *plan, struct wlr_buffer *target) {
	*access = (struct buffer_access){.target_buffer = target, .count = plan->quad_count};
	pixman_image_t *twin = wlr_pixman_renderer_get_buffer_image(renderer, target);
	if (!twin || !open_image(&access->target, target, twin, WLR_BUFFER_DATA_PTR_ACCESS_WRITE)) {
		return false;
	}
	access->images = xzalloc((access->count + 1) * sizeof(*access->images));
	access->opened = xzalloc((access->count + 1) * sizeof(*access->opened));
	for (size_t i = 0; i < access->count; i++) {
		open_quad(access, &plan->quads[i], i);
	}
	return true;
}

void buffer_access_end(struct buffer_access *access) {
	for (size_t i = access->count; i-- > 0;) {
		if (access->opened[i]) {
			wlr_buffer_end_data_ptr_access(access->opened[i]);
		}
	}
	wlr_buffer_end_data_ptr_access(access->target_buffer);
	free(access->images);
	free(access->opened);
}
