/* SPDX-License-Identifier: MIT */
#include "wm/display.h"

#include <stdlib.h>

#include "wm/activity.h"
#include "wm/keyguard.h"
#include "wm/task.h"
#include "wm/transient_launch.h"
#include "wm/windowing.h"
#include "wm/wm.h"

/* Like Android's FallbackHome, it lets home cover other tasks when no launcher runs. */
static void add_fallback_home(struct display *display) {
	display->home = task_create(display->area);
	display->home->home = true;
	container_set_band(&display->home->base, 0, -1);
	container_set_label(&display->home->base, "home");

	struct activity *fallback = activity_create(&display->home->base, "", "fallback home");
	fallback->windowless = true;
	fallback->show_wallpaper = true;
	fallback->base.visible = !display->base.wm->locked;
	container_set_visible_requested(&fallback->base, fallback->base.visible);
}

struct display *display_create(struct wm *wm, const char *name, int width, int height) {
	struct display *display =
		container_create(wm, CONTAINER_DISPLAY, sizeof(*display), wm->root, LAYER_GROUP);
	container_set_label(&display->base, name);
	display->base.organized = true;
	display->base.bounds = (struct box){0, 0, width, height};
	display->usable = display->base.bounds;
	display->area = container_create(wm, CONTAINER_TASK_DISPLAY_AREA, sizeof(*display->area),
		&display->base, LAYER_GROUP);
	container_set_band(display->area, STRATUM_TASKS, STRATUM_TASKS);
	add_fallback_home(display);
	if (wm->locked) {
		keyguard_cover_new_display(display);
	}
	if (!wm->focused_display) {
		wm->focused_display = display;
	}
	return display;
}

void display_configure(struct display *display, int width, int height, int rotation) {
	struct box bounds = {0, 0, width, height};
	if (box_equal(bounds, display->base.bounds) && rotation == display->rotation) {
		return;
	}
	transition_collect(controller_request(display->base.wm, TRANSIT_CHANGE), &display->base);
	display->base.bounds = bounds;
	display->area->bounds = bounds;
	display->usable = bounds;
	display->rotation = rotation;
}

void display_set_usable(struct display *display, struct box usable) {
	usable = box_empty(usable) ? display->base.bounds : usable;
	if (!box_equal(usable, display->usable)) {
		display->usable = usable;
		display->base.wm->dirty = true;
	}
}

struct display *display_of(const struct container *container) {
	return (struct display *)container_ancestor(container, CONTAINER_DISPLAY);
}

struct display *display_next(const struct display *display) {
	const struct list *displays = &display->base.parent->children;
	size_t index = list_index(displays, display);
	for (size_t step = 1; step < displays->count; step++) {
		struct display *next = list_at(displays, (index + step) % displays->count);
		if (!next->base.doomed) {
			return next;
		}
	}
	return (struct display *)display;
}

bool display_remove(struct display *display) {
	struct wm *wm = display->base.wm;
	struct display *heir = display_next(display);
	if (heir == display) {
		return false;
	}
	/* The shell ends whatever plays on it when the display changes. */
	struct transition *transition = controller_request(wm, TRANSIT_CHANGE);
	transition->flags |= TRANSIT_FLAG_SYNC;
	struct task *heirs_top = display_top_task(heir);
	struct container *child;
	list_for_each_reverse (child, &display->area->children) {
		if (child != &display->home->base) {
			windowing_move_to_display((struct task *)child, heir);
		}
	}
	/* The user's place is on the display that had the focus. */
	bool was_at_work = wm->focused_display == display && !display->home->base.visible_requested;
	if (!was_at_work) {
		container_move_to_top(&heirs_top->base);
	}
	if (wm->focused_display == display) {
		wm->focused_display = heir;
	}
	display->base.doomed = true;
	return true;
}

void display_release(struct display *display) {
	layer_unref(display->lock_shield);
}

static struct task *find_top_task(const struct display *display, const struct task *ignored) {
	struct task *top = display->home;
	struct task *task;
	list_for_each_reverse (task, &display->area->children) {
		bool later = top == ignored || task->base.order > top->base.order;
		if (task != ignored && later && top_running_activity(&task->base)) {
			top = task;
		}
	}
	return top;
}

struct task *display_top_task(const struct display *display) {
	return find_top_task(display, NULL);
}

struct activity *display_top_activity(const struct display *display) {
	struct task *top = display_top_task(display);
	if (top == display->home && transient_launch_is_on_top(display)) {
		struct task *behind = find_top_task(display, top);
		top = transient_launch_hides(display->base.wm->transient_launch, &behind->base)
			? behind
			: top;
	}
	return top_running_activity(&top->base);
}

static int compare_recency(const void *a, const void *b) {
	int64_t first = (*(struct task *const *)a)->last_active;
	int64_t second = (*(struct task *const *)b)->last_active;
	return (first < second) - (first > second);
}

void display_recent_tasks(const struct display *display, struct list *tasks) {
	struct task *task;
	list_for_each_reverse (task, &display->area->children) {
		if (!task->home && top_running_activity(&task->base)) {
			list_append(tasks, task);
		}
	}
	if (tasks->count > 1) {
		qsort(tasks->items, tasks->count, sizeof(void *), compare_recency);
	}
}
