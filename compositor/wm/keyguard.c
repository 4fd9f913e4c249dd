/* SPDX-License-Identifier: MIT */
#include "wm/keyguard.h"

#include "wm/activity.h"
#include "wm/lifecycle.h"
#include "wm/sync.h"
#include "wm/visibility.h"
#include "wm/wm.h"

#define KEYGUARD_COLOR 0x0b0d12ff
/* Large enough for any size that the display takes while it is covered. */
#define COVER ((struct rect){0, 0, 65536, 65536})

static void record(struct wm *wm, const char *state) {
	runtime_record(wm->runtime, (struct record){.kind = RECORD_KEYGUARD, .state = state}, NULL);
}

struct token *keyguard_token(const struct display *display) {
	return display->base.wm->locked ? token_find(display, STRATUM_KEYGUARD) : NULL;
}

static struct token *ensure_token(struct display *display) {
	struct token *token = token_find(display, STRATUM_KEYGUARD);
	if (!token) {
		struct wm *wm = display->base.wm;
		token = token_create(display, STRATUM_KEYGUARD, "keyguard");
		token->keyboard = KEYBOARD_EXCLUSIVE;
		struct layer *cover =
			layer_create_color(wm->runtime, "keyguard cover", KEYGUARD_COLOR);
		transaction_add_child(wm->pending, token->base.layer, cover, INT64_MIN, COVER);
		layer_unref(cover);
	}
	token->base.doomed = false;
	return token;
}

void keyguard_cover_new_display(struct display *display) {
	struct token *token = ensure_token(display);
	container_set_visible_requested(&token->base, true);
	visibility_commit(&token->base, true);
}

/*
 * The shield is no transition's target, so no late transaction can lift it. It hides the apps
 * until the shell has ended their animations and shown the keyguard itself.
 */
static void raise_shield(struct display *display) {
	struct wm *wm = display->base.wm;
	if (!display->lock_shield) {
		display->lock_shield =
			layer_create_color(wm->runtime, "lock shield", KEYGUARD_COLOR);
		display->lock_shield->temporary = true;
		transaction_add_child(
			wm->pending, display->base.layer, display->lock_shield, INT64_MAX, COVER);
	}
}

void keyguard_lock(struct wm *wm) {
	if (wm->locked) {
		return;
	}
	controller_abort_queued(wm);
	sync_hurry(wm, 0);
	wm_settle(wm);

	wm->locked = true;
	wm->focused_token = 0;
	record(wm, "locked");
	struct transition *transition = controller_request(wm, TRANSIT_SLEEP);
	wm->locking_transition = transition->id;
	struct display *display;
	list_for_each (display, &wm->root->children) {
		raise_shield(display);
		ensure_token(display);
	}
	sync_hurry(wm, 0);
	wm_settle(wm);
}

void keyguard_unlock(struct wm *wm) {
	if (!wm->locked) {
		return;
	}
	struct transition *transition = controller_request(wm, TRANSIT_TO_BACK);
	transition->flags |= TRANSIT_FLAG_KEYGUARD_GOING_AWAY;
	struct display *display;
	list_for_each (display, &wm->root->children) {
		token_remove(keyguard_token(display));
	}
	wm->locked = false;
	record(wm, "unlocked");
}

void keyguard_update_occlusion(struct display *display) {
	struct wm *wm = display->base.wm;
	bool occluded = wm->locked && !display->base.doomed &&
		display_top_activity(display)->show_when_locked;
	if (occluded == display->occluded) {
		return;
	}
	display->occluded = occluded;
	if (!wm->locked) {
		return;
	}
	record(wm, occluded ? "occluded" : "unoccluded");
	enum transition_type type =
		occluded ? TRANSIT_KEYGUARD_OCCLUDE : TRANSIT_KEYGUARD_UNOCCLUDE;
	struct transition *transition = controller_request(wm, type);
	/* Nothing else that it has collected can be seen. */
	if (transition->type != TRANSIT_SLEEP) {
		transition->type = type;
	}
}

void keyguard_notify_finished(struct transition *transition) {
	struct wm *wm = transition->wm;
	if (transition->id != wm->locking_transition) {
		return;
	}
	wm->locking_transition = 0;
	struct display *display;
	list_for_each (display, &wm->root->children) {
		if (display->lock_shield) {
			transaction_reparent(wm->pending, display->lock_shield, NULL);
			layer_unref(display->lock_shield);
			display->lock_shield = NULL;
		}
	}
}
