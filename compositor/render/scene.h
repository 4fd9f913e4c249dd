/* SPDX-License-Identifier: MIT */
/*
 * Keeps one output's wlr_scene equal to a plain frame. The leaves are our own, since those that
 * wlroots makes for surfaces cannot be cropped or frozen, and reset themselves at every commit.
 */
#pragma once

#include <wlr/types/wlr_output.h>

#include "render/frame.h"

struct scene *scene_create(struct wlr_output *output);
void scene_destroy(struct scene *scene);

bool scene_build_state(struct scene *scene, const struct frame *frame,
	struct wlr_output_state *state, bool *scanned_out);
/* Lets go of every buffer. The next frame is drawn whole. */
void scene_clear(struct scene *scene);
/* Passes a commit's new buffer and damage on at once, so that the old buffer is released. */
void scene_update_surface(struct scene *scene, struct wlr_surface *surface);
size_t scene_node_count(const struct scene *scene);
