/* SPDX-License-Identifier: MIT */
/* A client's window, from its first configure to its last picture: Android's WindowState. */
#pragma once

#include "wm/container.h"

/* A window passes through these in order, and starts over only at DRAW_PENDING. */
enum draw_state {
	NO_SURFACE,
	DRAW_PENDING,
	COMMIT_DRAW_PENDING,
	READY_TO_SHOW,
	HAS_DRAWN,
};

struct window_config {
	int width, height; /* 0 leaves it to the client */
	int max_width, max_height;
	enum windowing_mode windowing_mode;
	bool floating; /* a dialog or a freeform window, which has edges of its own */
	bool activated, suspended, fullscreen;
};

/* Whoever draws a window. These calls must not call back into the core. */
struct window_client {
	/* With `redraw`, call window_finish_drawing once the client has drawn this config. */
	void (*configure)(
		struct window_client *client, const struct window_config *config, bool redraw);
	void (*close)(struct window_client *client);
	/* The window is gone: forget it. */
	void (*destroyed)(struct window_client *client);
};

struct window {
	struct container base;
	struct window_client *client;
	enum draw_state draw_state;
	struct window_config config; /* as last sent */
	bool configured;
	int content_width, content_height;
	bool fixed_size; /* so it is not told one */
	bool draws_own_frame;

	bool has_picture; /* it has drawn at least once */
	bool redraw_pending; /* the picture is not for the last config */
	bool waking; /* its token was just requested visible */
	double redraw_deadline; /* when the old picture will have to do */
	uint32_t frozen_by; /* the transition that will reveal its new size */
};

/* `width` and `height` are what the client has already been told, if anything. */
struct window *window_create(
	struct container *token, struct window_client *client, int width, int height);
void window_release(struct window *window);
/* The client is done with it. An activity finishes, and animates out with this last picture. */
void window_remove(struct window *window);

void window_finish_drawing(struct window *window);
void window_set_content_size(struct window *window, int width, int height);

void window_set_draw_state(struct window *window, enum draw_state state);
/* Takes a window that has finished drawing on to HAS_DRAWN. */
void window_commit_finish_drawing(struct window *window);
/* Stops waiting for a redraw, if there is an old picture to show. */
void window_give_up_redraw(struct window *window);
/* Tells the client what changed, and moves the draw state on. Part of surface placement. */
void window_update(struct window *window);

/* NULL if its token is no activity. */
struct activity *window_activity(const struct window *window);
const char *draw_state_name(enum draw_state state);
