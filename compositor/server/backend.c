/* SPDX-License-Identifier: MIT */
#include "server/backend.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <wlr/backend.h>
#include <wlr/backend/headless.h>
#include <wlr/backend/multi.h>
#include <wlr/backend/wayland.h>
#include <wlr/config.h>
#include <wlr/render/allocator.h>
#include <wlr/render/pixman.h>
#include <wlr/util/log.h>
#if WLR_HAS_X11_BACKEND
#include <wlr/backend/x11.h>
#include <xcb/xcb.h>
#endif

#include "paint/painter.h"
#include "server/loop.h"

bool backend_ensure_runtime_dir(void) {
	const char *current = getenv("XDG_RUNTIME_DIR");
	if (current && access(current, W_OK | X_OK) == 0) {
		return true;
	}
	const char *temporary = getenv("TMPDIR");
	char *path = xasprintf("%s/segue-runtime-%u",
		temporary && *temporary == '/' ? temporary : "/tmp", (unsigned)getuid());
	struct stat status;
	bool usable = (mkdir(path, 0700) == 0 || errno == EEXIST) && lstat(path, &status) == 0 &&
		S_ISDIR(status.st_mode) && status.st_uid == getuid() && (status.st_mode & 077) == 0;
	if (usable) {
		wlr_log(WLR_ERROR, "XDG_RUNTIME_DIR is %s; using %s. Clients need the same value.",
			current ? "not a writable folder" : "not set", path);
		setenv("XDG_RUNTIME_DIR", path, 1);
	} else {
		wlr_log(WLR_ERROR,
			"XDG_RUNTIME_DIR is unusable, and %s is not yours alone. "
			"Set it to a private folder: export XDG_RUNTIME_DIR=$(mktemp -d)",
			path);
	}
	free(path);
	return usable;
}

static bool is_nested(struct wlr_backend *backend) {
#if WLR_HAS_X11_BACKEND
	if (wlr_backend_is_x11(backend)) {
		return true;
	}
#endif
	return wlr_backend_is_wl(backend);
}

static void note_virtual_backend(struct wlr_backend *backend, void *data) {
	struct wlr_backend **found = data;
	if (is_nested(backend) || (!*found && wlr_backend_is_headless(backend))) {
		*found = backend;
	}
}

static struct wlr_backend *virtual_backend(const struct server *server) {
	struct wlr_backend *found = NULL;
	if (wlr_backend_is_multi(server->backend)) {
		wlr_multi_for_each_backend(server->backend, note_virtual_backend, &found);
	} else {
		note_virtual_backend(server->backend, &found);
	}
	return found;
}

struct wlr_output *backend_add_output(struct server *server, int width, int height) {
	struct wlr_backend *backend = virtual_backend(server);
	if (!backend) {
		return NULL;
	}
	if (wlr_backend_is_headless(backend)) {
		return wlr_headless_add_output(backend, width, height);
	}
#if WLR_HAS_X11_BACKEND
	if (wlr_backend_is_x11(backend)) {
		return wlr_x11_output_create(backend);
	}
#endif
	return wlr_wl_output_create(backend);
}

static void explain_missing_backend(void) {
	const char *wayland = getenv("WAYLAND_DISPLAY");
	const char *x11 = getenv("DISPLAY");
	if (getenv("WLR_BACKENDS")) {
		wlr_log(WLR_ERROR, "cannot start WLR_BACKENDS=%s; see the cause above",
			getenv("WLR_BACKENDS"));
	} else if (wayland || x11) {
		wlr_log(WLR_ERROR,
			"cannot open a window on %s=%s. Check that desktop, or unset the variable "
			"to use the console.",
			wayland ? "WAYLAND_DISPLAY" : "DISPLAY", wayland ? wayland : x11);
	} else if (access("/dev/dri", F_OK) != 0) {
		wlr_log(WLR_ERROR,
			"there is no desktop to open a window on, and no display device "
			"in /dev/dri. To run without a screen, set WLR_BACKENDS=headless.");
	} else {
		wlr_log(WLR_ERROR,
			"cannot take the seat. Log in on a console with logind, or "
			"start seatd and join its group. "
			"To run without a screen, set WLR_BACKENDS=headless.");
	}
}

/* wlroots misses an emulated GPU behind a KMS device, as in a virtual machine with no 3D. */
static bool is_usable(struct wlr_renderer *renderer) {
	bool asked_for = getenv("WLR_RENDERER") || getenv("WLR_RENDERER_ALLOW_SOFTWARE");
	return renderer && (asked_for || !painter_finds_gpu_emulated(renderer));
}

bool backend_create_renderer(struct server *server) {
	if (!server->options.embedded) {
		server->renderer = wlr_renderer_autocreate(server->backend);
		server->allocator = is_usable(server->renderer)
			? wlr_allocator_autocreate(server->backend, server->renderer)
			: NULL;
		if (server->allocator) {
			return true;
		}
		wlr_log(WLR_ERROR, "no usable GPU renderer; drawing on the CPU");
		wlr_renderer_destroy(server->renderer);
	}
	server->renderer = wlr_pixman_renderer_create();
	server->allocator = wlr_allocator_autocreate(server->backend, server->renderer);
	if (!server->allocator) {
		wlr_log(WLR_ERROR, "cannot allocate buffers for this backend, even on the CPU");
	}
	return server->allocator != NULL;
}

static void handle_backend_destroy(void *owner, void *data) {
	struct server *server = owner;
	hooks_finish(&server->backend_hooks);
	server->backend = NULL;
	server_quit(server);
}

#if WLR_HAS_X11_BACKEND
static bool will_use_x11(void) {
	const char *backends = getenv("WLR_BACKENDS");
	bool has_wayland = getenv("WAYLAND_DISPLAY") || getenv("WAYLAND_SOCKET");
	return getenv("DISPLAY") && (backends ? strstr(backends, "x11") != NULL : !has_wayland);
}

/*
 * wlroots uses these atoms but makes none, so on an X server with no window manager yet, its window
 * would have no title and could not be closed. The connection keeps the server from resetting.
 */
static xcb_connection_t *create_x11_atoms(void) {
	static const char *const names[] = {"WM_PROTOCOLS", "WM_DELETE_WINDOW", "_NET_WM_NAME",
		"UTF8_STRING", "_VARIABLE_REFRESH"};
	xcb_connection_t *connection = xcb_connect(NULL, NULL);
	for (size_t i = 0; i < LENGTH(names); i++) {
		free(xcb_intern_atom_reply(connection,
			xcb_intern_atom(connection, false, strlen(names[i]), names[i]), NULL));
	}
	return connection;
}
#endif

static void create_backend(struct server *server) {
#if WLR_HAS_X11_BACKEND
	xcb_connection_t *connection = will_use_x11() ? create_x11_atoms() : NULL;
#endif
	server->backend = wlr_backend_autocreate(server->loop, &server->session);
#if WLR_HAS_X11_BACKEND
	xcb_disconnect(connection);
#endif
}

bool backend_init(struct server *server) {
	/* Without this, libseat takes ten seconds to find that there is nothing to drive. */
	bool hopeless = !server->options.embedded && !getenv("WLR_BACKENDS") &&
		!getenv("WAYLAND_DISPLAY") && !getenv("WAYLAND_SOCKET") && !getenv("DISPLAY") &&
		access("/dev/dri", F_OK) != 0;
	/* A kiosk may get its touchscreen later. */
	setenv("WLR_LIBINPUT_NO_DEVICES", "1", 0);
	if (server->options.embedded) {
		server->backend = wlr_headless_backend_create(server->loop);
		wlr_headless_add_output(server->backend, 1280, 720);
	} else if (!hopeless) {
		create_backend(server);
	}
	if (!server->backend) {
		explain_missing_backend();
		return false;
	}
	hooks_add(&server->backend_hooks, &server->backend->events.destroy, server,
		handle_backend_destroy);
	struct wlr_backend *found = virtual_backend(server);
	server->nested = found && is_nested(found);
	return backend_create_renderer(server);
}

bool backend_start(struct server *server) {
	if (!wlr_backend_start(server->backend)) {
		wlr_log(WLR_ERROR, "cannot start the backend; see the cause above");
		return false;
	}
	return true;
}

void backend_finish(struct server *server) {
	if (server->backend) {
		wlr_backend_destroy(server->backend);
	}
}
