/* SPDX-License-Identifier: MIT */
#include "clients/common/buffer.h"

#include <err.h>
#include <sys/mman.h>
#include <unistd.h>
#include <wayland-client.h>

enum {
	MAX_SIDE = 16384
};

static void handle_release(void *data, struct wl_buffer *wl_buffer) {
	struct buffer *buffer = data;
	buffer->busy = false;
}

static const struct wl_buffer_listener buffer_listener = {.release = handle_release};

bool buffer_init(struct buffer *buffer, struct wl_shm *shm, int width, int height, bool opaque) {
	if (width < 1 || height < 1 || width > MAX_SIDE || height > MAX_SIDE) {
		warnx("cannot draw %dx%d pixels", width, height);
		return false;
	}
	int size = width * height * 4;
	int fd = memfd_create("segue-buffer", MFD_CLOEXEC);
	void *pixels = MAP_FAILED;
	if (fd >= 0 && ftruncate(fd, size) == 0) {
		pixels = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	}
	if (pixels == MAP_FAILED) {
		warn("cannot allocate %dx%d pixels", width, height);
	} else {
		*buffer = (struct buffer){.pixels = pixels, .width = width, .height = height};
		struct wl_shm_pool *pool = wl_shm_create_pool(shm, fd, size);
		buffer->wl_buffer = wl_shm_pool_create_buffer(pool, 0, width, height, width * 4,
			opaque ? WL_SHM_FORMAT_XRGB8888 : WL_SHM_FORMAT_ARGB8888);
		wl_buffer_add_listener(buffer->wl_buffer, &buffer_listener, buffer);
		wl_shm_pool_destroy(pool);
	}
	if (fd >= 0) {
		close(fd);
	}
	return pixels != MAP_FAILED;
}

void buffer_unmap(struct buffer *buffer) {
	if (buffer->pixels) {
		munmap(buffer->pixels, (size_t)buffer->width * buffer->height * 4);
		buffer->pixels = NULL;
	}
}

void buffer_finish(struct buffer *buffer) {
	buffer_unmap(buffer);
	wl_buffer_destroy(buffer->wl_buffer);
}
