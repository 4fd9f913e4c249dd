/* SPDX-License-Identifier: MIT */
/* A wl_surface that is drawn with cairo, at the output's scale and only where it changed. */
#pragma once

#include <cairo.h>

#include "clients/common/box.h"
#include "clients/common/client.h"

/* Any of these may be NULL. */
struct surface_listener {
	void (*focus)(void *data, bool focused);
	void (*key)(void *data, const struct key *key);
	void (*contact)(void *data, const struct contact *contact);
	void (*scroll)(void *data, double pixels_down);
};

struct surface {
	struct client *client;
	struct wl_surface *wl_surface;
	const struct surface_listener *listener;
	void *data;
	bool opaque;
	double scale;
	/* Of the last picture; zero before the first. */
	int width, height;
	/* Set until the compositor wants another frame. */
	struct wl_callback *frame;

	struct wp_fractional_scale_v1 *fractional_scale;
	struct wp_viewport *viewport;
	bool knows_fractional_scale;
	cairo_region_t *damage;
	struct list canvases;
};

/* `output` is where it will appear, or NULL if that is not known. */
void surface_init(struct surface *surface, struct client *client, const struct output *output,
	const struct surface_listener *listener, void *data);
void surface_finish(struct surface *surface);
struct surface *surface_from_wl(struct wl_surface *wl_surface);

/* A new size or scale damages everything by itself. */
void surface_damage(struct surface *surface, struct box box);
void surface_damage_all(struct surface *surface);
bool surface_is_damaged(const struct surface *surface);

/* Commits a picture. `paint` gets a context that is cleared and clipped to what is out of date. */
void surface_draw(
	struct surface *surface, int width, int height, void (*paint)(void *data, cairo_t *cairo));

/* Makes the next commit ask for a frame callback. */
void surface_request_frame(struct surface *surface);

/* Frees what can be freed, for a surface that will not change soon. */
void surface_trim(struct surface *surface);
