/* SPDX-License-Identifier: MIT */
#include "wm/targets.h"

#include <stdlib.h>

#include "wm/activity.h"

static int depth_of(const struct container *container) {
	return container->parent ? depth_of(container->parent) + 1 : 0;
}

/* Negative if `a` comes first: it is above `b`, or inside it. */
static int compare_stacking(const struct container *a, const struct container *b) {
	int depth_difference = depth_of(a) - depth_of(b);
	for (int i = depth_difference; i > 0; i--) {
		a = a->parent;
	}
	for (int i = depth_difference; i < 0; i++) {
		b = b->parent;
	}
	if (a == b) {
		return -depth_difference;
	}
	while (a->parent != b->parent) {
		a = a->parent;
		b = b->parent;
	}
	return list_index(&a->parent->children, a) > list_index(&a->parent->children, b) ? -1 : 1;
}

static int compare_targets(const void *a, const void *b) {
	return compare_stacking((*(struct change_info *const *)a)->container,
		(*(struct change_info *const *)b)->container);
}

static void add_target(struct change_info *change) {
	change->is_target = true;
	change->was_target = true;
}

static enum transition_type reduced_mode(
	const struct transition *transition, const struct change_info *change) {
	enum transition_type mode = change_info_mode(transition, change);
	if (mode == TRANSIT_CHANGE) {
		return mode;
	}
	return transition_type_is_opening(mode) ? TRANSIT_OPEN : TRANSIT_CLOSE;
}

static bool can_be_animation_target(const struct container *container) {
	return container->type >= CONTAINER_TASK_DISPLAY_AREA &&
		container->type <= CONTAINER_ACTIVITY;
}

static bool can_promote(const struct transition *transition, const struct change_info *change) {
	const struct container *container = change->container;
	const struct change_info *parent = transition_find(transition, container->parent);
	if (!can_be_animation_target(container->parent) || !parent ||
		!change_info_has_changed(transition, parent)) {
		return false;
	}
	if (container->type == CONTAINER_WALLPAPER || change->parent != container->parent->id) {
		return false;
	}
	/* Whatever else shows in the parent would move with it, so it must be going the same way.
	 */
	const struct container *sibling;
	list_for_each (sibling, &container->parent->children) {
		const struct change_info *other = transition_find(transition, sibling);
		if (other && other->was_target) {
			if (reduced_mode(transition, other) != reduced_mode(transition, change)) {
				return false;
			}
		} else if (sibling->visible_requested) {
			return false;
		}
	}
	return true;
}

static void try_promote(struct transition *transition) {
	int deepest = 0;
	struct change_info *change;
	list_for_each (change, &transition->changes) {
		deepest = depth_of(change->container) > deepest ? depth_of(change->container)
								: deepest;
	}
	for (int depth = deepest; depth > 0; depth--) {
		list_for_each (change, &transition->changes) {
			if (!change->is_target || depth_of(change->container) != depth ||
				!can_promote(transition, change)) {
				continue;
			}
			struct change_info *parent =
				transition_find(transition, change->container->parent);
			parent->no_animation = change->no_animation &&
				(parent->no_animation || !parent->has_promoted_child);
			parent->has_promoted_child = true;
			add_target(parent);
			change->is_target = change->container->organized;
		}
	}
}

/* Links a target to its nearest target ancestor, through the organized ones that changed. */
static void populate_parent_changes(struct transition *transition, struct change_info *target) {
	struct change_info *ancestor = transition_find(transition, target->container->parent);
	while (ancestor && !ancestor->is_target) {
		ancestor = transition_find(transition, ancestor->container->parent);
	}
	if (!ancestor) {
		return;
	}
	struct change_info *link = target;
	for (struct container *between = target->container->parent; between != ancestor->container;
		between = between->parent) {
		struct change_info *change = transition_find(transition, between);
		if (target->container->type != CONTAINER_WALLPAPER && between->organized &&
			change_info_has_changed(transition, change)) {
			add_target(change);
			link->parent_target = change;
			link = change;
		}
	}
	link->parent_target = ancestor;
}

void targets_calculate(struct transition *transition) {
	struct change_info *change;
	list_for_each (change, &transition->changes) {
		change->is_target = change->was_target = change->has_promoted_child = false;
		change->parent_target = NULL;
		change->no_animation = change->container->type == CONTAINER_ACTIVITY &&
			((struct activity *)change->container)->no_animation;
		if (change->participant && change_info_has_changed(transition, change)) {
			add_target(change);
		}
	}
	try_promote(transition);
	list_for_each (change, &transition->changes) {
		if (change->is_target) {
			populate_parent_changes(transition, change);
		}
	}
	list_finish(&transition->targets);
	list_for_each (change, &transition->changes) {
		if (change->is_target) {
			list_append(&transition->targets, change);
		}
	}
	if (transition->targets.count > 1) {
		qsort(transition->targets.items, transition->targets.count, sizeof(void *),
			compare_targets);
	}
}
