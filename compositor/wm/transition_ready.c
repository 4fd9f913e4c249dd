/* SPDX-License-Identifier: MIT */
#include "wm/transition_ready.h"

#include <string.h>

#include "wm/info_builder.h"
#include "wm/surfaces.h"
#include "wm/targets.h"
#include "wm/transient_launch.h"
#include "wm/visibility.h"
#include "wm/window.h"
#include "wm/wm.h"

static void show_with_ancestors(const struct transition *transition, struct container *container,
	struct transaction *start) {
	for (; container->type > CONTAINER_DISPLAY; container = container->parent) {
		const struct change_info *change = transition_find(transition, container);
		if (change && !change->is_target && !container->last_shown) {
			surfaces_reset(start, container);
		}
		surfaces_show(start, container);
	}
}

static void show_token(
	const struct transition *transition, struct container *token, struct transaction *start) {
	struct window *window;
	list_for_each (window, &token->children) {
		window_commit_finish_drawing(window);
		if (window->draw_state == HAS_DRAWN) {
			surfaces_show(start, &window->base);
		}
	}
	show_with_ancestors(transition, token, start);
}

void transition_commit_visible(struct transition *transition, struct transaction *start) {
	struct change_info *change;
	list_for_each (change, &transition->changes) {
		struct container *token = change->container;
		if (change->participant && container_is_token(token) && token->visible_requested) {
			visibility_commit(token, true);
			show_token(transition, token, start);
			/* Where a transient launch ends is not known yet. */
			change->visible_at_end = !transition->transient.launcher;
		}
	}
}

/* What was resized or moved to another parent takes its new place as the animation starts. */
static void write_start_geometry(const struct transition *transition, struct transaction *start) {
	struct window *window;
	list_for_each (window, &transition->wm->windows) {
		if (window->frozen_by == transition->id) {
			window->frozen_by = 0;
			window_give_up_redraw(window);
			surfaces_reset(start, &window->base);
		}
	}
	const struct change_info *change;
	list_for_each (change, &transition->changes) {
		struct container *container = change->container;
		bool moved = !box_equal(change->bounds, container->bounds) ||
			change->parent != container->parent->id ||
			change->windowing_mode != container->windowing_mode;
		if (moved || change->is_target) {
			surfaces_reset(start, container);
		}
		if (moved && container->visible_requested) {
			show_with_ancestors(transition, container, start);
		}
		if (moved || (change->is_target && !change->visible_requested)) {
			surfaces_reset_contents(start, container);
		}
	}
}

/* It has no show or hide: the shell adds those. Being built now, it can be stale by the end. */
static struct transaction *build_finish_transaction(
	const struct transition *transition, const struct transition_info *info) {
	struct transaction *finish =
		transaction_create(transition->wm->runtime, "finish", transition->id);
	const struct change_info *target;
	list_for_each_reverse (target, &transition->targets) {
		surfaces_reset(finish, target->container);
	}
	/* The finish transaction of an earlier transition may put it back under its old parent. */
	const struct change_info *change;
	list_for_each (change, &transition->changes) {
		if (!change->is_target && change->parent != change->container->parent->id) {
			surfaces_reset(finish, change->container);
		}
	}
	const struct transition_root *root;
	list_for_each (root, &info->roots) {
		transaction_reparent(finish, root->leash, NULL);
	}
	return finish;
}

static void record_targets(const struct transition *transition) {
	const struct change_info *target;
	list_for_each (target, &transition->targets) {
		struct record record = {
			.kind = RECORD_TARGET,
			.transition = transition->id,
			.container = target->container->id,
			.container_type = container_type_name(target->container->type),
			.state = transition_type_name(change_info_mode(transition, target)),
		};
		memcpy(record.label, target->container->layer->label, LABEL_SIZE);
		runtime_record(transition->wm->runtime, record, NULL);
	}
}

void transition_ready(struct transition *transition) {
	struct wm *wm = transition->wm;
	/* A reordering belongs to the transition that was collecting when it happened. */
	if (transition == wm->transitions.collecting) {
		transition_collect_order_changes(transition);
	}
	targets_calculate(transition);

	struct transaction *start = transaction_create(wm->runtime, "start", transition->id);
	transition_commit_visible(transition, start);
	write_start_geometry(transition, start);
	controller_move_to_playing(transition);
	record_targets(transition);
	transient_launch_add_consumer(transition);

	struct transition_info *info = transition_build_info(transition, start);
	message_send(wm->mailboxes,
		(struct message){
			.type = MESSAGE_READY,
			.transition = transition->id,
			.info = info,
			.start_transaction = start,
			.finish_transaction = build_finish_transaction(transition, info),
		});
}
