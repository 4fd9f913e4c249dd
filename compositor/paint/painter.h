/* SPDX-License-Identifier: MIT */
/* Draws the frames that wlr_scene cannot: scaled, rounded, shadowed, blurred or mixed. */
#pragma once

#include "paint/frame_plan.h"

struct shader_settings;
struct wlr_renderer;

/* Whether it is GLES2 run on the CPU by Mesa, which is far slower than the software path. */
bool painter_finds_gpu_emulated(struct wlr_renderer *renderer);

/* Picks the software or the GLES2 path to suit the renderer, and a plain one for any other. */
struct painter *painter_create(struct wlr_renderer *renderer);
/* Call it before the renderer is destroyed. */
void painter_destroy(struct painter *painter);

/* Brings `target`, a buffer from the output's swapchain, up to date: at least `plan->stale`. */
bool painter_paint(
	struct painter *painter, const struct frame_plan *plan, struct wlr_buffer *target);

/* Gives back what was kept between frames. Called when the screen comes to rest. */
void painter_trim(struct painter *painter);

/*
 * Loads a kind's shader, or with NULL drops it. On failure the kind has no shader, and `*error`
 * is "FILE:LINE: message", to free.
 */
bool painter_set_shader(struct painter *painter, enum animation_kind kind,
	const struct shader_settings *settings, char **error);
