/* SPDX-License-Identifier: MIT */
/* The search field as a text input, for on-screen keyboards and input methods. */
#pragma once

#include "clients/common/box.h"
#include "clients/common/client.h"

struct screen;

struct text_entry {
	struct zwp_text_input_manager_v3 *manager; /* NULL if the compositor has none */
	struct zwp_text_input_v3 *input;
	struct screen *screen; /* the one entered */

	/* As last committed; `query` is NULL while it is disabled. */
	char *query;
	struct box field;

	/* Until the next `done`. */
	char *preedit, *text;
	uint32_t bytes_to_delete;
	bool edited_by_method;
};

void text_entry_init(struct text_entry *entry, struct client *client);
void text_entry_finish(struct text_entry *entry);
/* Tells the compositor what has changed. */
void text_entry_update(struct text_entry *entry);
void text_entry_forget_screen(struct text_entry *entry, const struct screen *screen);
