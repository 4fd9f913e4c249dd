/* SPDX-License-Identifier: MIT */
/*
 * One frame as a flat list of things to draw, bottom to top. Coordinates are pixels of the target
 * buffer, with the output's scale and rotation already applied. Colours are premultiplied RGBA.
 */
#pragma once

#include <pixman.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <wayland-server-protocol.h>
#include <wlr/util/box.h>

#include "common/animation_kind.h"

/* One surface's buffer, or a picture that the compositor drew. */
struct quad {
	struct wlr_texture *texture;
	struct wlr_buffer *buffer; /* where the pixels live; for a client, a wlr_client_buffer */
	struct wlr_fbox source; /* never empty, and inside the texture */
	struct wlr_fbox dest;
	enum wl_output_transform transform; /* as in wlr_render_texture_options */
	bool opaque; /* every pixel is, by format or by the client's word */

	uint64_t key; /* names the surface or picture from frame to frame */
	uint32_t version; /* counts its commits */
	struct wlr_fbox redrawn; /* by the latest commit, in shares of `dest` */
};

enum sprite_kind {
	SPRITE_PICTURE, /* its quads, which fade as one */
	SPRITE_COLOR, /* fills the clip */
	SPRITE_SHADOW, /* outside the outline, fading out over `extent` pixels */
	SPRITE_BLUR, /* blurs all below it by `extent` pixels; alpha mixes that with the sharp */
};

/* In a shader transition, the picture that a sprite belongs to. */
enum sprite_side {
	SIDE_BOTH,
	SIDE_FROM,
	SIDE_TO,
};

struct sprite {
	enum sprite_kind kind;
	enum sprite_side side;
	struct wlr_fbox clip; /* nothing is drawn outside it; it may be empty */
	struct wlr_fbox outline; /* with a corner radius, a second, antialiased clip */
	float corner_radius;
	float alpha; /* above 0, at most 1 */
	float color[4]; /* of a colour or a shadow */
	float extent;
	uint32_t id; /* the layer's; a new blur gets a new one, so a painter may cache by it */
	size_t first_quad, quad_count;
};

struct frame_plan {
	int width, height;
	enum wl_output_transform
		transform; /* the output's, so that a shader's "up" is the user's */
	float background[4]; /* opaque */
	struct sprite *sprites;
	size_t sprite_count;
	struct quad *quads;
	size_t quad_count;
	/* If not NULL, the target is right already outside this, and a painter may leave that. */
	const pixman_region32_t *stale;

	/*
	 * If any sprite has a side, the kind's shader mixes two pictures made of the sprites up to
	 * the last sided one. Those after it are drawn on top as usual.
	 */
	enum animation_kind shader_kind;
	float shader_progress;
};
