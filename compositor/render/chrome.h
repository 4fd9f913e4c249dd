/* SPDX-License-Identifier: MIT */
/*
 * What the compositor shows over the layer tree, and which takes no input: the gesture bar, the
 * Back arrow, notices, the HUD and the icon of a drag.
 */
#pragma once

#include "render/frame.h"
#include "server/server.h"

/* One output's pictures. All zeroes is empty. */
struct chrome_pictures {
	struct bitmap *bar, *arrow, *notice, *hud, *lock_note;
	uint64_t notice_number;
	char *hud_text;
};

struct chrome *chrome_create(struct server *server);
void chrome_destroy(struct chrome *chrome);
void chrome_pictures_finish(struct chrome_pictures *pictures);

void chrome_add(struct render *render, struct frame *frame, struct output *output);

/* Shown for a few seconds, but never over the lock screen. */
void chrome_notify(struct render *render, const char *title, const char *body);
void chrome_dismiss_notice(struct render *render);
/* Returns whether it is on now. */
bool chrome_toggle_hud(struct render *render);
