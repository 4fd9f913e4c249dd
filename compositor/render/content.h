/* SPDX-License-Identifier: MIT */
/* What a window's layer shows: the client's surfaces, or a picture of how they last were. */
#pragma once

#include "layers/layer.h"
#include "render/frame.h"
#include "server/hooks.h"

struct view;

struct picture {
	struct piece *pieces; /* each holds a lock on its buffer */
	size_t count;
	size_t bytes;
	struct box size;
	double x, y, scale; /* of a frozen window, within its task */
};

struct content {
	struct layer_content base;
	struct render *render;
	struct layer *layer;
	struct view *view; /* NULL once the client has let go */
	bool frozen;
	struct picture picture; /* while frozen, or without a view */
	struct picture old_picture; /* the frozen one, for as long as a resize fades it out */
	struct hooks old_picture_hooks;
	struct picture complete; /* from just before a subsurface went */
	struct wl_event_source *complete_timer;
};

/* The layer owns it. */
struct content *content_create(struct view *view, struct layer *layer);
/* Keeps the last picture and forgets the view. */
void content_detach(struct content *content);

/*
 * A client that is closing may take its subsurfaces down before its window. The picture from
 * before `leaving` went is kept for a moment, in case this is such a close.
 */
void content_keep_complete_picture(struct content *content, struct wlr_surface *leaving);
void content_forget_complete_picture(struct content *content);

/* Bottom to top, relative to the window's corner. */
void content_for_each_piece(
	struct content *content, void (*visit)(const struct piece *piece, void *data), void *data);
void content_for_each_kept_piece(const struct content *content, const struct picture *picture,
	void (*visit)(const struct piece *piece, void *data), void *data);
struct box content_size(const struct content *content);

/* Returns false if the surface has nothing to show. */
bool piece_from_surface(struct piece *piece, struct wlr_surface *surface, double x, double y);
