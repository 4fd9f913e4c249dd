/* SPDX-License-Identifier: MIT */
/* A GPU reset takes the renderer and its textures. A new one is made, and the session goes on. */
#pragma once

#include <wlr/render/wlr_renderer.h>

#include "server/server.h"

void gpu_reset_watch(struct server *server);
/*
 * The texture of a wlr_client_buffer. One lost in a reset is made again if the client has kept its
 * buffer, since a window at rest has no reason to draw. Otherwise it is NULL.
 */
struct wlr_texture *gpu_reset_texture(struct wlr_buffer *buffer, struct wlr_renderer *renderer);
