/* SPDX-License-Identifier: MIT */
#include "shell/default_handler.h"

#include "shell/choreography.h"

/* Each merge puts off the finish, so a flood of transitions must end one now and then. */
#define MAX_MERGED 6

static struct shell *shell_of(struct transition_handler *handler) {
	return ((struct default_handler *)handler)->shell;
}

static bool uses_shader(const struct shell *shell, const struct playback *playback) {
	enum animation_kind kind;
	return choreography_choose(playback->info, &kind) && shell->styles[kind].uses_shader;
}

/* A task that is sliding out to the left comes back from the left. */
static bool should_mirror(
	const struct shell *shell, const struct transition_info *info, enum animation_kind kind) {
	const struct change *change;
	list_for_each (change, &info->changes) {
		struct pose pose;
		if (kind == ANIMATION_TASK_SWITCH && transition_type_is_opening(change->mode) &&
			animator_pose(&shell->animator, change->leash, &pose)) {
			return pose.rect.x + pose.rect.width / 2 <
				change->end_bounds.x + change->end_bounds.width / 2.0;
		}
	}
	return false;
}

/* The newcomer's layers go above those that the transitions before it are still moving. */
static void raise_roots(const struct playback *active, struct playback *incoming) {
	const struct transition_root *root;
	list_for_each (root, &incoming->info->roots) {
		for (size_t i = 0; i <= active->merged.count; i++) {
			const struct playback *earlier =
				i == 0 ? active : list_at(&active->merged, i - 1);
			const struct transition_root *old =
				transition_info_root(earlier->info, root->display);
			if (old && old->leash->parent == root->leash->parent &&
				old->leash->order >= root->leash->order) {
				struct transaction *raise =
					transaction_create(root->leash->runtime, "merge", 0);
				transaction_set_order(raise, root->leash, old->leash->order + 1);
				transaction_commit(raise);
			}
		}
	}
}

static void start_motions(struct shell *shell, struct playback *playback,
	const struct playback *owner, enum animation_kind kind) {
	const struct transition_info *info = playback->info;
	bool in_place = choreography_stays_in_place(kind);
	bool mirrored = should_mirror(shell, info, kind);
	if (!in_place) {
		playback_setup_hierarchy(playback, choreography_openers_on_top(kind));
	}
	const struct change *change;
	list_for_each (change, &info->changes) {
		struct motion_plan plan;
		if (!choreography_plan(kind, &shell->styles[kind], change, mirrored, &plan)) {
			if (change->mode != TRANSIT_CHANGE) {
				animator_drop(&shell->animator, change->leash);
			}
			continue;
		}
		const struct transition_root *root = transition_info_root(info, change->display);
		bool under_root =
			!in_place && !change->parent && !(change->flags & CHANGE_IS_WALLPAPER);
		plan.parent_x =
			under_root ? root->offset_x : change->end_bounds.x - change->end_offset_x;
		plan.parent_y =
			under_root ? root->offset_y : change->end_bounds.y - change->end_offset_y;
		plan.owner = owner;
		plan.duration_ms *= shell->animation_scale;
		animator_start(&shell->animator, &plan);
	}
}

static void animate(struct shell *shell, struct playback *playback, struct playback *owner) {
	enum animation_kind kind;
	if (choreography_choose(playback->info, &kind)) {
		start_motions(shell, playback, owner, kind);
	} else {
		const struct change *change;
		list_for_each (change, &playback->info->changes) {
			if (!change_is_order_only(change)) {
				animator_drop(&shell->animator, change->leash);
			}
			playback_cut(playback, change);
		}
	}
	owner->finish_ms = fmax(shell->runtime->now_ms, animator_end_time(&shell->animator, owner));
}

static bool start(struct transition_handler *handler, struct playback *playback) {
	animate(shell_of(handler), playback, playback);
	transaction_apply(playback->start_transaction);
	return true;
}

static void hurry(struct transition_handler *handler, struct playback *active) {
	active->finish_ms = shell_of(handler)->runtime->now_ms;
}

static bool merge(
	struct transition_handler *handler, struct playback *active, struct playback *incoming) {
	struct shell *shell = shell_of(handler);
	if ((incoming->info->flags & (TRANSIT_FLAG_RECENTS | TRANSIT_FLAG_INTERACTIVE)) ||
		active->merged.count >= MAX_MERGED || uses_shader(shell, active) ||
		uses_shader(shell, incoming)) {
		hurry(handler, active);
		return false;
	}
	animate(shell, incoming, active);
	playback_start_merged(incoming);
	raise_roots(active, incoming);
	return true;
}

void default_handler_init(struct default_handler *handler, struct shell *shell) {
	*handler = (struct default_handler){
		.base = {.start = start, .merge = merge, .hurry = hurry},
		.shell = shell,
	};
	shell_add_handler(shell, &handler->base);
}
