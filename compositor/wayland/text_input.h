/* SPDX-License-Identifier: MIT */
/* text-input-v3: the text fields of apps, and which of them is being typed in. */
#pragma once

#include <wlr/types/wlr_text_input_v3.h>

#include "server/server.h"

struct text_inputs {
	struct server *server;
	struct hooks hooks;
	struct list fields;
	struct wlr_text_input_v3 *active; /* enabled, and in the surface that has the keyboard */

	struct {
		struct wl_signal
			changed; /* `active` or its state; it can come while the core settles */
	} events;
};

struct text_inputs *text_inputs_create(struct server *server);
