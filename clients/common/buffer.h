/* SPDX-License-Identifier: MIT */
/* A wl_buffer in shared memory, four bytes to a pixel. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct wl_shm;

struct buffer {
	struct wl_buffer *wl_buffer;
	uint32_t *pixels; /* NULL once unmapped */
	int width, height;
	/* The owner sets it when attaching; the compositor's release clears it. */
	bool busy;
};

/* The pixels start as zeroes. Says why and returns false if the size cannot be had. */
bool buffer_init(struct buffer *buffer, struct wl_shm *shm, int width, int height, bool opaque);
void buffer_finish(struct buffer *buffer);

/* Gives up this side's view of the pixels; the compositor keeps its own. */
void buffer_unmap(struct buffer *buffer);
