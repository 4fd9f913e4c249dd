/* SPDX-License-Identifier: MIT */
/* The probe's surfaces: each has a role, answers its configures and draws one colour. */
#pragma once

#include "clients/common/buffer.h"
#include "tests/clients/settings.h"

enum role {
	ROLE_TOPLEVEL,
	ROLE_POPUP,
	ROLE_SUBSURFACE,
	ROLE_LAYER,
	ROLE_LOCK,
};

struct window {
	struct probe *probe;
	char *name;
	enum role role;
	struct settings settings;
	struct wl_surface *surface;
	struct xdg_surface *xdg_surface;
	void *role_proxy;

	struct box pending, configured;
	uint32_t pending_states; /* a bit for each xdg_toplevel state */
	uint32_t serial;
	bool owes_ack, mapped, frame_requested;
	/* Between unmap and map, a configure that was on its way is not answered. */
	bool withdrawn;
	unsigned frames;
	struct timer late_ack;

	struct buffer *buffer;
	struct buffer *spare; /* with `repaint`, the one before */
	uint32_t buffer_argb;
	int buffer_inset;
};

/* Returns NULL or an error, which the caller frees. */
char *window_create(
	struct probe *probe, const char *name, enum role role, const struct settings *settings);
void window_destroy(struct window *window);
struct window *window_find(const struct probe *probe, const char *name);

/* Sends the settings that are state of the role. */
void window_apply(struct window *window);
/* Acknowledges the latest configure, if that is owed, and draws. */
void window_answer(struct window *window);
/* Draws at the size last acknowledged. */
void window_draw(struct window *window);
void window_unmap(struct window *window);

/* Answers the configures that have come, as each window's `ack` setting allows. */
void windows_settle(void *data);
/* Gives the output a lock surface, if the probe is locking. */
void windows_cover_output(const struct object *output);

/* Returns false for an event that should be reported as it is. */
bool window_handle_event(struct object *object, const char *event, union wl_argument *arguments);
