/* SPDX-License-Identifier: MIT */
/* Finds a backend and a renderer. It falls back where it can, or says what is missing. */
#pragma once

#include "server/server.h"

bool backend_init(struct server *server);
/* Sets the server's renderer and allocator. It does not destroy any that were there. */
bool backend_create_renderer(struct server *server);
bool backend_start(struct server *server);
void backend_finish(struct server *server);
/* Returns NULL on a console, where outputs come from connectors. */
struct wlr_output *backend_add_output(struct server *server, int width, int height);

/* Makes a private $XDG_RUNTIME_DIR if there is none. Returns false if it cannot. */
bool backend_ensure_runtime_dir(void);
