/* SPDX-License-Identifier: MIT */
/* The KEY=VALUE words that describe a window of the probe; probe.c lists them. */
#pragma once

#include "clients/common/box.h"
#include "tests/clients/probe.h"

enum {
	ACK_NEVER = -1
};

struct size {
	int width, height;
};

struct settings {
	uint32_t argb;
	struct size size, min, max;
	bool stubborn, frames, repaint, commit, grab, desync, destroy_on_key, destroy_on_close;
	int inset, ack_ms, zone;
	int x, y;
	struct box rect;
	uint32_t layer, anchor, keyboard, edge, gravity, adjust;

	/* These last for one command, whose words they point into. */
	const char *title, *app_id;
	struct window *parent;
	struct wl_output *output;
	bool parent_given, fullscreen;
};

struct settings settings_default(void);

/* Changes nothing on an error, which the caller frees. */
char *settings_parse(struct settings *settings, const struct probe *probe, char **words);
