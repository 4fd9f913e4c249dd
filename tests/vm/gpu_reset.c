/* SPDX-License-Identifier: MIT */
/*
 * Preloaded, it stands in for a GPU reset, which no virtual device can give. Once the file named by
 * GPU_RESET_FILE appears, the renderer in use reports its loss as wlroots' own would, and fails.
 */
#include <dlfcn.h>
#include <stdlib.h>
#include <unistd.h>
#include <wlr/render/wlr_renderer.h>

struct wlr_render_pass *wlr_renderer_begin_buffer_pass(struct wlr_renderer *renderer,
	struct wlr_buffer *buffer, const struct wlr_buffer_pass_options *options) {
	const char *path = getenv("GPU_RESET_FILE");
	if (path && unlink(path) == 0) {
		wl_signal_emit_mutable(&renderer->events.lost, NULL);
		return NULL;
	}
	__typeof__(&wlr_renderer_begin_buffer_pass) real = dlsym(RTLD_NEXT, __func__);
	return real(renderer, buffer, options);
}
