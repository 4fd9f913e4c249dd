/* SPDX-License-Identifier: MIT */
#include "core/core.h"

#include <stdlib.h>

#include "wm/keyguard.h"
#include "wm/navigation.h"
#include "wm/sync.h"

struct core *core_create(const struct bugs *bugs, struct key_sink *sink) {
	struct core *core = xzalloc(sizeof(*core));
	core->runtime.bugs = *bugs;
	core->wm = wm_create(&core->runtime, &core->mailboxes);
	shell_init(&core->shell, &core->runtime, &core->mailboxes);
	default_handler_init(&core->default_handler, &core->shell);
	recents_init(&core->recents, &core->shell);
	core->gestures.back_edges = true;
	core->keys.sink = sink;
	return core;
}

void core_destroy(struct core *core) {
	core->runtime.history.listener = NULL;
	key_dispatcher_finish(&core->keys);
	recents_finish(&core->recents);
	shell_finish(&core->shell);
	wm_destroy(core->wm);
	mailboxes_finish(&core->mailboxes);
	history_finish(&core->runtime.history);
	free(core);
}

bool core_deliver(struct core *core, bool to_shell) {
	struct message *message =
		list_shift(to_shell ? &core->mailboxes.to_shell : &core->mailboxes.to_wm);
	if (!message) {
		return false;
	}
	if (to_shell) {
		recents_handle_message(&core->recents, message);
		shell_handle_message(&core->shell, message);
	} else {
		wm_handle_message(core->wm, message);
		wm_settle(core->wm);
	}
	message_destroy(message);
	return true;
}

void core_settle(struct core *core) {
	wm_settle(core->wm);
	recents_update(&core->recents);
	shell_update(&core->shell);
	while (!core->messages_held && (core_deliver(core, false) || core_deliver(core, true))) {
	}
	/* Once a settle, so that a client sees no focus that came and went within it. */
	if (focus_resolver_resolve(&core->wm->focus, core->wm->root->layer)) {
		core->keys.sink->focus(core->keys.sink, core->wm->focus.focused);
	}
	key_dispatcher_update(core);
	if (core->wm->dirty || (!core->messages_held && !mailboxes_empty(&core->mailboxes))) {
		core_settle(core); /* a key has acted on the overview */
	}
}

double core_next_deadline(const struct core *core) {
	return fmin(fmin(core->wm->next_deadline, shell_next_deadline(&core->shell)),
		fmin(recents_next_deadline(&core->recents),
			key_dispatcher_next_deadline(&core->keys)));
}

void core_advance(struct core *core, double now_ms) {
	do {
		core->runtime.now_ms =
			fmax(core->runtime.now_ms, fmin(now_ms, core_next_deadline(core)));
		core_settle(core);
	} while (core->runtime.now_ms < now_ms);
}

bool core_is_at_rest(const struct core *core) {
	return wm_is_at_rest(core->wm) && mailboxes_empty(&core->mailboxes) &&
		shell_is_idle(&core->shell) && !shell_is_animating(&core->shell) &&
		core->recents.phase == RECENTS_IDLE;
}

bool core_is_idle(const struct core *core) {
	bool overview_is_still = core->recents.phase == RECENTS_OVERVIEW && core->recents.active &&
		!core->wm->transitions.collecting && mailboxes_empty(&core->mailboxes) &&
		core->wm->next_deadline == NEVER && shell_next_deadline(&core->shell) == NEVER;
	return (overview_is_still || core_is_at_rest(core)) && !core->keys.sink->awaited;
}

/* While recents is under way it takes these commands. Returns whether it did. */
static bool ask_recents(struct core *core, enum recents_wish wish) {
	if (core->recents.phase == RECENTS_IDLE || core->wm->locked) {
		return false;
	}
	gestures_forget(core);
	recents_grant(&core->recents, wish);
	sync_hurry(core->wm, HURRY_OWN_MS);
	return true;
}

bool core_home(struct core *core) {
	if (!ask_recents(core, WISH_HOME)) {
		return navigation_go_home(core->wm);
	}
	/* A task may have come to the front that the shell has yet to hear of. */
	struct display *display = core->wm->focused_display;
	if (display_top_task(display) != display->home) {
		navigation_go_home(core->wm);
	}
	return true;
}

bool core_back(struct core *core) {
	if (core->recents.phase == RECENTS_ENDING) {
		return true;
	}
	return ask_recents(core, WISH_RETURN) || navigation_go_back(core->wm);
}

void core_recents(struct core *core) {
	if (!core->wm->locked) {
		const struct container *display = &core->wm->focused_display->base;
		gestures_forget(core);
		recents_request(&core->recents, display->id, display->bounds);
		recents_grant(&core->recents, WISH_OVERVIEW);
		sync_hurry(core->wm, HURRY_OTHERS_MS);
	}
}

void core_previous_task(struct core *core) {
	if (!ask_recents(core, WISH_OLDER_TASK)) {
		navigation_previous_task(core->wm);
	}
}

void core_lock(struct core *core) {
	/* The lock cancels recents that plays; one that has yet to must not wait for the finger. */
	if (!core->recents.active) {
		ask_recents(core, WISH_RETURN);
	}
	gestures_forget(core);
	key_dispatcher_drop_all(&core->keys);
	keyguard_lock(core->wm);
}

void core_unlock(struct core *core) {
	key_dispatcher_drop_all(&core->keys);
	keyguard_unlock(core->wm);
}
