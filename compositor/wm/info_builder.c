/* SPDX-License-Identifier: MIT */
#include "wm/info_builder.h"

#include "wm/activity.h"
#include "wm/display.h"
#include "wm/surfaces.h"
#include "wm/task.h"
#include "wm/wm.h"

/* The overview has a card for this many of the most recent tasks. */
#define MAX_RECENT_TASKS 64

/* Whether some activity in it, other than one that stays hidden, passes the test. */
static bool shows_any(const struct transition *transition, const struct container *container,
	bool (*test)(const struct activity *activity)) {
	if (container->type == CONTAINER_ACTIVITY) {
		const struct change_info *change = transition_find(transition, container);
		bool shows = container->visible_requested || container->visible ||
			(change && change->visible_requested);
		return shows && test((const struct activity *)container);
	}
	const struct container *child;
	list_for_each_reverse (child, &container->children) {
		if (shows_any(transition, child, test)) {
			return true;
		}
	}
	return false;
}

static bool is_opaque(const struct activity *activity) {
	return !activity->translucent;
}

static bool shows_wallpaper(const struct activity *activity) {
	return activity->show_wallpaper;
}

static uint32_t flags_of(const struct transition *transition, const struct change_info *target) {
	const struct container *container = target->container;
	uint32_t flags = target->moved_to_top ? CHANGE_MOVED_TO_TOP : 0;
	if (container->type == CONTAINER_WALLPAPER) {
		return CHANGE_IS_WALLPAPER;
	}
	if (container->type == CONTAINER_TOKEN) {
		return CHANGE_IS_KEYGUARD;
	}
	const struct task *task = task_of(container);
	if (task) {
		flags |= task->home ? CHANGE_IS_HOME : 0;
		flags |= shows_any(transition, container, shows_wallpaper) ? CHANGE_SHOW_WALLPAPER
									   : 0;
		flags |= shows_any(transition, container, is_opaque) ? 0 : CHANGE_TRANSLUCENT;
		flags |= container->windowing_mode == MODE_FREEFORM ? CHANGE_IS_FREEFORM : 0;
	}
	return flags | (target->no_animation ? CHANGE_NO_ANIMATION : 0);
}

static struct change *describe(
	const struct transition *transition, const struct change_info *target) {
	const struct container *container = target->container;
	struct change *change = xzalloc(sizeof(*change));
	*change = (struct change){
		.container = container->id,
		.type = container->type,
		.display = display_of(container)->base.id,
		.leash = layer_ref(container->layer),
		.mode = change_info_mode(transition, target),
		.flags = flags_of(transition, target),
		.start_bounds = target->visible_requested ? target->bounds : container->bounds,
		.end_bounds = container->bounds,
		.end_offset_x = container->bounds.x - container->parent->bounds.x,
		.end_offset_y = container->bounds.y - container->parent->bounds.y,
	};
	if (target->display != change->display) {
		change->start_bounds = change->end_bounds;
	}
	if (container->type == CONTAINER_TASK) {
		change->task = task_describe((const struct task *)container);
	}
	return change;
}

static bool needs_root(const struct change_info *target, const struct display *display) {
	return target->container->type != CONTAINER_WALLPAPER &&
		display_of(target->container) == display;
}

/* The lowest container above all the display's targets, and above where they came from. */
static struct container *common_ancestor(
	const struct transition *transition, const struct display *display) {
	struct container *ancestor = NULL;
	const struct change_info *target;
	list_for_each (target, &transition->targets) {
		if (!needs_root(target, display)) {
			continue;
		}
		struct container *parent = target->container->parent;
		ancestor = ancestor ? ancestor : parent;
		if (target->parent != parent->id && target->display == display->base.id) {
			parent = display->area;
		}
		while (!container_is_within(parent, ancestor)) {
			ancestor = ancestor->parent;
		}
	}
	return ancestor;
}

static void add_root(struct transition_info *info, const struct transition *transition,
	const struct display *display, struct transaction *start) {
	struct container *ancestor = common_ancestor(transition, display);
	if (!ancestor) {
		return;
	}
	const struct change_info *top;
	list_for_each (top, &transition->targets) {
		if (needs_root(top, display)) {
			break;
		}
	}
	const struct container *holder = top->container;
	while (holder->parent != ancestor) {
		holder = holder->parent;
	}
	struct transition_root *root = xzalloc(sizeof(*root));
	root->display = display->base.id;
	root->display_bounds = display->base.bounds;
	root->offset_x = ancestor->bounds.x;
	root->offset_y = ancestor->bounds.y;
	root->leash = layer_create(transition->wm->runtime, LAYER_GROUP, "transition root");
	root->leash->temporary = true;
	transaction_set_order(start, root->leash, surfaces_order(holder));
	transaction_reparent(start, root->leash, ancestor->layer);
	list_append(&info->roots, root);
}

static void add_recent_tasks(struct transition_info *info, const struct transient *transient) {
	struct list tasks = {0};
	display_recent_tasks(display_of(&transient->launcher->base), &tasks);
	for (size_t i = 0; i < tasks.count && i < MAX_RECENT_TASKS; i++) {
		struct task *task = list_at(&tasks, i);
		struct task_info *description = task_describe(task);
		description->above_home = task->base.order > transient->restore_order;
		list_append(&info->recent_tasks, description);
	}
	list_finish(&tasks);
}

struct transition_info *transition_build_info(
	const struct transition *transition, struct transaction *start) {
	struct transition_info *info = xzalloc(sizeof(*info));
	info->id = transition->id;
	info->type = transition->type;
	info->flags = transition->flags;
	info->track = transition->track;

	const struct change_info *target;
	list_for_each (target, &transition->targets) {
		list_append(&info->changes, describe(transition, target));
	}
	list_for_each (target, &transition->targets) {
		struct change *change = list_at(&info->changes, target_index);
		change->parent = list_at(
			&info->changes, list_index(&transition->targets, target->parent_target));
	}
	const struct display *display;
	list_for_each (display, &transition->wm->root->children) {
		add_root(info, transition, display, start);
	}
	if (transition->transient.launcher) {
		add_recent_tasks(info, &transition->transient);
	}
	return info;
}
