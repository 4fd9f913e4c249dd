/* SPDX-License-Identifier: MIT */
#include "wm/windowing.h"

#include "wm/activity.h"
#include "wm/freeform.h"
#include "wm/navigation.h"
#include "wm/sync.h"
#include "wm/task.h"
#include "wm/transient_launch.h"
#include "wm/wm.h"

#define DIVIDER_COLOR 0x0b0d12ff
#define SMALLEST_SHARE 0.15
#define DISMISSING_SHARE 0.08
#define MIDDLE_PULL 0.02

/* Both the old ancestors and the new ones need a snapshot from before the move. */
static void reparent(struct container *container, struct container *parent) {
	struct transition *transition = controller_request(container->wm, TRANSIT_CHANGE);
	transition_collect(transition, container);
	transition_snapshot(transition, parent);
	sync_notify_reparent(container);
	container_reparent(container, parent);
}

static void dissolve(struct task *root) {
	transition_collect_existence_change(
		controller_request(root->base.wm, TRANSIT_CHANGE), &root->base);
	/* The side in use takes the root's place among the tasks, and the other goes just below. */
	int64_t order = root->base.order;
	struct container *child;
	list_for_each_reverse (child, &root->base.children) {
		if (top_running_activity(child)) {
			transient_launch_promote(root->base.wm->transient_launch, child);
			reparent(child, root->base.parent);
			child->windowing_mode = MODE_FULLSCREEN;
			child->side = 0;
			container_set_order(child, order--);
		}
	}
}

void windowing_dissolve_broken_splits(struct wm *wm) {
	struct display *display;
	list_for_each (display, &wm->root->children) {
		for (size_t i = 0; i < display->area->children.count; i++) {
			struct task *root = list_at(&display->area->children, i);
			size_t running = 0;
			const struct container *child;
			list_for_each (child, &root->base.children) {
				running += root->divider && top_running_activity(child);
			}
			if (running == 1) {
				dissolve(root);
			}
		}
	}
}

static struct task *find_partner(struct task *task) {
	struct list tasks = {0};
	display_recent_tasks(display_of(&task->base), &tasks);
	struct task *partner;
	list_for_each (partner, &tasks) {
		if (partner != task) {
			break;
		}
	}
	list_finish(&tasks);
	return partner ? task_of((struct container *)top_running_activity(&partner->base)) : NULL;
}

static const char *enter_split(struct task *task) {
	struct task *partner = find_partner(task);
	if (!partner) {
		return "there is no other task to split the screen with";
	}
	struct wm *wm = task->base.wm;
	struct display *display = display_of(&task->base);
	struct transition *transition = controller_request(wm, TRANSIT_CHANGE);
	transition_snapshot(transition, display->area);
	struct task *root = task_create(display->area);
	root->base.windowing_mode = MODE_SPLIT;
	root->base.bounds = display->usable;
	root->divider = layer_create(wm->runtime, LAYER_DIVIDER, "divider");
	root->divider->color = DIVIDER_COLOR;
	container_set_label(&root->base, "split");
	transition_collect_existence_change(transition, &root->base);
	reparent(&partner->base, &root->base);
	reparent(&task->base, &root->base);
	partner->base.side = 1;
	task->base.side = 0;
	container_set_band(&partner->base, 0, 0);
	container_set_band(&task->base, 0, 0);
	return NULL;
}

const char *windowing_set_mode(struct task *task, enum windowing_mode mode) {
	struct container *top = (struct container *)top_running_activity(&task->base);
	if (task->home) {
		return "home is always fullscreen";
	}
	if (!top) {
		return "the task is closing";
	}
	if (task->base.wm->locked) {
		return "the screen is locked";
	}
	task = task_of(top);
	struct task *root = root_task_of(top);
	if (root->base.windowing_mode == mode) {
		navigation_move_to_front(top);
		return NULL;
	}
	if (mode == MODE_SPLIT) {
		const char *refusal = enter_split(task);
		if (refusal) {
			return refusal;
		}
	} else {
		transition_collect(controller_request(task->base.wm, TRANSIT_CHANGE), &task->base);
		if (root != task) {
			dissolve(root);
		}
		task->base.windowing_mode = mode;
	}
	if (mode == MODE_FREEFORM) {
		if (box_empty(task->freeform_bounds)) {
			task->freeform_bounds = freeform_default_bounds(task);
		}
		task->freeform_sized = true;
	}
	navigation_raise(top);
	return NULL;
}

void windowing_move_to_display(struct task *root, struct display *display) {
	reparent(&root->base, display->area);
	transient_launch_release(root->base.wm->transient_launch, &root->base);
	root->icon = (struct box){0};
}

void windowing_send_to_display(struct container *container, struct display *display) {
	struct task *root = root_task_of(container);
	if (root->home || !top_running_activity(&root->base)) {
		return;
	}
	if (display != display_of(container)) {
		windowing_move_to_display(root, display);
	}
	navigation_move_to_front(container);
}

static void collect_drag(struct container *container) {
	struct transition *transition = controller_request(container->wm, TRANSIT_CHANGE);
	transition->flags |= TRANSIT_FLAG_INTERACTIVE;
	transition_collect(transition, container);
}

void windowing_drag_divider(struct task *split_root, double ratio) {
	windowing_set_split_ratio(split_root, fabs(ratio - 0.5) < MIDDLE_PULL ? 0.5 : ratio);
}

void windowing_release_divider(struct task *split_root, double ratio) {
	struct container *child;
	list_for_each (child, &split_root->base.children) {
		double others_share = child->side == 0 ? 1 - ratio : ratio;
		if (others_share < DISMISSING_SHARE && top_running_activity(child)) {
			windowing_set_mode((struct task *)child, MODE_FULLSCREEN);
			return;
		}
	}
}

void windowing_set_split_ratio(struct task *split_root, double ratio) {
	collect_drag(&split_root->base);
	split_root->split_ratio = clamp(ratio, SMALLEST_SHARE, 1 - SMALLEST_SHARE);
}

static void wish_for(struct task *task, struct box bounds) {
	task->freeform_sized |= bounds.width != task->freeform_bounds.width ||
		bounds.height != task->freeform_bounds.height;
	task->freeform_bounds = bounds;
	task->held_at_right = task->held_at_bottom = false;
}

void windowing_set_freeform_bounds(struct task *task, struct box bounds) {
	collect_drag(&task->base);
	wish_for(task, bounds);
}

bool windowing_place(struct task *task, struct rect percent) {
	if (task->base.windowing_mode != MODE_FREEFORM) {
		return false;
	}
	struct box usable = display_of(&task->base)->usable;
	struct box bounds = {usable.x + (int)(usable.width * percent.x / 100),
		usable.y + (int)(usable.height * percent.y / 100),
		(int)fmax(FREEFORM_LEAST_WIDTH, usable.width * percent.width / 100),
		(int)fmax(FREEFORM_LEAST_HEIGHT, usable.height * percent.height / 100)};
	task->freeform_sized = true;
	wish_for(task, freeform_keep_in_reach(task, bounds));
	task->base.wm->dirty = true;
	if (task->base.visible_requested) {
		transition_collect(controller_request(task->base.wm, TRANSIT_CHANGE), &task->base);
	}
	return true;
}

void windowing_toggle_zoom(struct task *task) {
	struct box area = freeform_area(task);
	transition_collect(controller_request(task->base.wm, TRANSIT_CHANGE), &task->base);
	if (!box_equal(task->freeform_bounds, area)) {
		task->unzoomed_bounds = task->base.bounds;
		wish_for(task, area);
	} else if (box_empty(task->unzoomed_bounds)) {
		wish_for(task, freeform_default_bounds(task));
	} else {
		wish_for(task, freeform_keep_in_reach(task, task->unzoomed_bounds));
	}
}
