/* SPDX-License-Identifier: MIT */
/* A fullscreen orange window, in a buffer that the display device can scan out. */
#include <drm_fourcc.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "clients/common/toplevel.h"
#include "linux-dmabuf-v1-client-protocol.h"
#include "xdg-shell-client-protocol.h"

#define ORANGE 0xffff8000

struct window {
	struct client client;
	struct surface surface;
	struct toplevel toplevel;
	struct zwp_linux_dmabuf_v1 *dmabuf;
	struct wl_buffer *buffer;
	int device;
};

static void require(bool condition, const char *what) {
	if (!condition) {
		perror(what);
		exit(EXIT_FAILURE);
	}
}

static struct wl_buffer *create_buffer(const struct window *window, int width, int height) {
	int device = window->device;
	int fd = -1;
	uint32_t handle = 0;
	uint32_t stride = 0;
	uint64_t size = 0;
	uint64_t offset = 0;
	require(!drmModeCreateDumbBuffer(device, width, height, 32, 0, &handle, &stride, &size) &&
			!drmModeMapDumbBuffer(device, handle, &offset) &&
			!drmPrimeHandleToFD(device, handle, DRM_CLOEXEC | DRM_RDWR, &fd),
		"cannot make a buffer");
	uint32_t *pixels = mmap(NULL, size, PROT_WRITE, MAP_SHARED, device, (off_t)offset);
	require(pixels != MAP_FAILED, "cannot map the buffer");
	for (size_t i = 0; i < size / sizeof(*pixels); i++) {
		pixels[i] = ORANGE;
	}
	struct zwp_linux_buffer_params_v1 *params =
		zwp_linux_dmabuf_v1_create_params(window->dmabuf);
	zwp_linux_buffer_params_v1_add(params, fd, 0, 0, stride, DRM_FORMAT_MOD_INVALID >> 32,
		DRM_FORMAT_MOD_INVALID & UINT32_MAX);
	return zwp_linux_buffer_params_v1_create_immed(
		params, width, height, DRM_FORMAT_XRGB8888, 0);
}

static void draw(void *data) {
	struct window *window = data;
	struct toplevel *toplevel = &window->toplevel;
	if (!toplevel->owes_ack) {
		return;
	}
	toplevel_ack(toplevel);
	if (!window->buffer) {
		window->buffer =
			create_buffer(window, toplevel->state.width, toplevel->state.height);
	}
	wl_surface_attach(window->surface.wl_surface, window->buffer, 0, 0);
	wl_surface_damage(window->surface.wl_surface, 0, 0, INT32_MAX, INT32_MAX);
	wl_surface_commit(window->surface.wl_surface);
}

int main(void) {
	static const struct surface_listener deaf = {0};
	struct window window = {.device = open("/dev/dri/card0", O_RDWR | O_CLOEXEC)};
	require(window.device >= 0, "/dev/dri/card0");
	require(client_init(&window.client), "cannot connect");
	window.dmabuf = client_bind(&window.client, &zwp_linux_dmabuf_v1_interface, 3);
	require(window.dmabuf != NULL, "the compositor has no linux-dmabuf");
	surface_init(&window.surface, &window.client, NULL, &deaf, NULL);
	toplevel_init(&window.toplevel, &window.surface, "dmabuf", "dmabuf");
	xdg_toplevel_set_fullscreen(window.toplevel.xdg_toplevel, NULL);
	wl_surface_commit(window.surface.wl_surface);
	window.client.loop.settle = draw;
	window.client.loop.data = &window;
	return loop_run(&window.client.loop);
}
