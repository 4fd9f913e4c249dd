/* SPDX-License-Identifier: MIT */
/* The container tree says what should be so. This is Android's WindowContainer. */
#pragma once

#include "common/alloc.h"
#include "messages/transition_info.h"

struct wm;

enum windowing_mode {
	MODE_FULLSCREEN,
	MODE_SPLIT,
	MODE_FREEFORM,
};

struct container {
	struct wm *wm;
	uint32_t id;
	enum container_type type;
	struct container *parent;
	struct list children; /* bottom to top: by priority, then by order */
	struct layer *layer;

	/* Layers stack by band and then by order. Only the home task's band is not its priority. */
	int priority, band;
	int64_t order;

	struct box bounds; /* in the display's coordinates */
	enum windowing_mode windowing_mode;
	int side; /* 0 or 1, when it shares its parent side by side */
	bool organized; /* the shell wants its changes even when its parent reports one */

	bool visible_requested;
	bool visible; /* committed; only activities and tokens have their own */
	bool last_shown; /* what the window manager last wrote; the shell's writes bypass it */
	bool surface_stale; /* `last_shown` is not to be trusted */

	int records; /* unfinished transitions with a snapshot of it, which keep it alive */
	bool doomed; /* to be removed once no transition needs it */
};

/* `size` is that of the struct which starts with this container. It goes on top of its siblings. */
void *container_create(struct wm *wm, enum container_type type, size_t size,
	struct container *parent, enum layer_kind layer_kind);
void container_destroy(struct container *container);
/* Destroys what is doomed and no longer needed. */
void container_remove_doomed(struct container *container);

void container_set_label(struct container *container, const char *label);
void container_record(const struct container *container, enum record_kind kind, const char *state);

void container_set_band(struct container *container, int priority, int band);
void container_set_order(struct container *container, int64_t order);
void container_move_to_top(struct container *container);
void container_move_to_bottom(struct container *container);
void container_reparent(struct container *container, struct container *parent);

/* For activities and tokens. Every other container follows its children. */
void container_set_visible_requested(struct container *container, bool visible_requested);
bool container_is_visible(const struct container *container);
bool container_is_visible_requested(const struct container *container);

/* An activity, a wallpaper or another holder of windows. */
bool container_is_token(const struct container *container);
bool container_fills_parent(const struct container *container);
/* True for the container itself too. */
bool container_is_within(const struct container *container, const struct container *ancestor);
/* The nearest of that type, itself included, or NULL. */
struct container *container_ancestor(const struct container *container, enum container_type type);
struct container *container_find(struct container *root, uint32_t id);

const char *windowing_mode_name(enum windowing_mode mode);
