/* SPDX-License-Identifier: MIT */
/* One screen: its frame loop, and changes of mode, scale and rotation. */
#pragma once

#include <wlr/types/wlr_output.h>

#include "render/chrome.h"
#include "server/server.h"

struct output {
	struct outputs *outputs;
	struct wlr_output *wlr;
	struct hooks hooks;
	struct display *display; /* NULL while it is disabled; it stays when merely powered off */
	struct scene *scene;
	struct damage *damage; /* of painted frames; the scene has its own */
	struct still *still; /* or NULL */
	struct chrome_pictures chrome;

	/* A new size is committed only with the first frame that is laid out for it. */
	struct wlr_output_state pending;
	bool has_pending;
	float scale; /* what clients should draw for, which may still be pending */
	int drawn_width, drawn_height; /* logical, of the frame being drawn */

	bool powered; /* as asked, which cannot be done while another console is shown */
	bool damaged, painting;
	struct wl_event_source *retry_timer; /* frames wait for it after one has failed */
	bool awaits_retry;
	int failures_in_a_row;
	bool removed_on_request; /* so its end is not the user closing the window */
	uint64_t frame_number;
	double presented_ms, refresh_ms;
	bool shows_unlocked;
	uint32_t first_locked_commit; /* valid while `committed_locked` */
	bool committed_locked;

	struct {
		struct wl_signal lost_display;
	} events;
};

/* Returns NULL for an output that cannot be used. */
struct output *output_create(struct outputs *outputs, struct wlr_output *wlr);
void output_damage(struct output *output);
/* It is on, and no other console has the screen. */
bool output_is_lit(const struct output *output);
struct box output_layout_box(const struct output *output);

/* For a state that says whether the output is enabled. */
bool output_test(struct output *output, const struct wlr_output_state *state);
/* Returns false, and changes nothing, if the backend refuses. A NULL position keeps its place. */
bool output_apply(struct output *output, const struct wlr_output_state *state,
	const struct config_position *position);
bool output_set_power(struct output *output, bool on);

/* These two act at once, and leave `powered` as it is. Lighting shows a fresh frame. */
bool output_light(struct output *output);
bool output_darken(struct output *output);
/* None of its frames can be seen any more. */
void output_forget_picture(struct output *output);
