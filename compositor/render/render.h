/* SPDX-License-Identifier: MIT */
/*
 * Turns the layer tree into frames. At rest a frame goes through wlr_scene, for damage tracking
 * and direct scan-out. A frame with any scale, fade or corner goes through the painter.
 */
#pragma once

#include <wlr/types/wlr_output.h>

#include "common/text.h"
#include "render/flatten.h"
#include "server/server.h"

#define FRAME_SAMPLES 4096

struct output;

struct frame_stats {
	uint64_t frames, painted_frames, scanned_out_frames, failed_frames;
	/* Of the latest frames, as rings: by the wall clock, and on the processor in all threads.
	 */
	float times_ms[FRAME_SAMPLES], cpu_ms[FRAME_SAMPLES];
};

struct render {
	struct server *server;
	struct painter *painter;
	struct app_icons *icons;
	struct chrome *chrome;
	struct frame frame; /* kept for its memory */
	struct frame_stats stats;
	struct text shader_errors; /* since the configuration was last read */
	size_t picture_bytes;
	uint64_t last_key;
};

struct render *render_create(struct server *server);
/* Loads the configured shader of that kind, and returns whether there is one that works. */
bool render_load_shader(struct render *render, enum animation_kind kind);
/* Draws a frame for the output as `state` will leave it, commits both, and tells the clients. */
bool render_commit(struct render *render, struct output *output, struct wlr_output_state *state);
/* Call before the display takes a new state. Keeps how it looks, if that is to fade out. */
void render_keep_still(
	struct render *render, struct output *output, const struct wlr_output_state *coming);
/* A key for something other than a surface. See surfaces_key. */
uint64_t render_new_key(struct render *render);
