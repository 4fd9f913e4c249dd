/* SPDX-License-Identifier: MIT */
#include "wm/freeform.h"

#include <string.h>

#include "common/window_frame.h"
#include "wm/activity.h"
#include "wm/display.h"
#include "wm/window.h"
#include "wm/wm.h"

#define CASCADE_STEP 40
#define LEAST_IN_REACH 48
#define FOCUSED_BAR_COLOR 0x343a4aff
#define UNFOCUSED_BAR_COLOR 0x20232cff

/* The top activity that is no dialog. With `whole`, only one that has the task to itself. */
static const struct activity *main_activity(const struct container *container, bool whole) {
	if (container->type == CONTAINER_ACTIVITY) {
		const struct activity *activity = top_running_activity(container);
		return activity && !activity->dialog ? activity : NULL;
	}
	const struct container *child;
	list_for_each_reverse (child, &container->children) {
		const struct activity *activity = !whole || container_fills_parent(child)
			? main_activity(child, whole)
			: NULL;
		if (activity) {
			return activity;
		}
	}
	return NULL;
}

static bool needs_frame(const struct task *task) {
	const struct activity *activity = main_activity(&task->base, false);
	return activity && !(activity->window && activity->window->draws_own_frame);
}

struct box freeform_area(const struct task *task) {
	struct box area = display_of(&task->base)->usable;
	if (needs_frame(task) && area.height > TITLE_BAR_HEIGHT) {
		area.y += TITLE_BAR_HEIGHT;
		area.height -= TITLE_BAR_HEIGHT;
	}
	return area;
}

struct box freeform_keep_in_reach(const struct task *task, struct box bounds) {
	struct box area = freeform_area(task);
	int past_buttons = LEAST_IN_REACH + TITLE_BUTTON_NONE * TITLE_BUTTON_WIDTH;
	bounds.x = (int)fmax(fmin(bounds.x, area.x + area.width - LEAST_IN_REACH),
		area.x + fmin(0, past_buttons - bounds.width));
	bounds.y = (int)fmax(fmin(bounds.y, area.y + area.height - LEAST_IN_REACH), area.y);
	return bounds;
}

static bool is_corner_taken(const struct task *task, struct box bounds) {
	const struct task *other;
	list_for_each (other, &display_of(&task->base)->area->children) {
		if (other != task && other->base.windowing_mode == MODE_FREEFORM &&
			!box_empty(other->freeform_bounds) &&
			hypot(other->base.bounds.x - bounds.x, other->base.bounds.y - bounds.y) <
				CASCADE_STEP) {
			return true;
		}
	}
	return false;
}

/* In the middle, or down and to the right of those that are there, for as long as it fits. */
static struct box find_place(const struct task *task, int width, int height) {
	struct box area = freeform_area(task);
	struct box bounds = {area.x + (int)fmax(0, area.width - width) / 2,
		area.y + (int)fmax(0, area.height - height) / 2, width, height};
	while (bounds.x + width + CASCADE_STEP <= area.x + area.width &&
		bounds.y + height + CASCADE_STEP <= area.y + area.height &&
		is_corner_taken(task, bounds)) {
		bounds.x += CASCADE_STEP;
		bounds.y += CASCADE_STEP;
	}
	return bounds;
}

struct box freeform_default_bounds(const struct task *task) {
	struct box usable = display_of(&task->base)->usable;
	return find_place(
		task, (int)fmax(1, usable.width * 2.0 / 3), (int)fmax(1, usable.height * 2.0 / 3));
}

/* Its picture is its answer to what the task wants now, and not one from another mode or size. */
static bool has_answered(const struct task *task, const struct window *window) {
	if (!window || !window->has_picture || window->redraw_pending ||
		window->content_width <= 0 || (window->configured && !window->config.floating)) {
		return false;
	}
	return !task->freeform_sized || window->fixed_size ||
		(window->config.width == task->freeform_bounds.width &&
			window->config.height == task->freeform_bounds.height);
}

struct box freeform_lay_out(struct task *task, bool *by_client) {
	const struct activity *activity = main_activity(&task->base, true);
	const struct window *window = activity ? activity->window : NULL;
	struct box usable = display_of(&task->base)->usable;
	struct box *wish = &task->freeform_bounds;
	bool answered = has_answered(task, window);
	*by_client = answered || box_empty(*wish);
	if (box_empty(*wish) && !answered && activity) {
		return freeform_default_bounds(task);
	}
	if (box_empty(*wish)) {
		*by_client =
			!(activity && activity->starting_window); /* the splash has a size too */
		*wish = answered ? find_place(task, window->content_width, window->content_height)
				 : freeform_default_bounds(task);
	} else if (!box_equal(usable, task->freeform_usable)) {
		struct box moved = freeform_keep_in_reach(task, *wish);
		*by_client &= box_equal(moved, *wish);
		*wish = moved;
	}
	task->freeform_usable = usable;
	/* Fragments side by side are told their sizes, and so is the one that is left over. */
	task->freeform_sized |= !activity;
	if (!answered) {
		return *wish;
	}
	if (!task->freeform_sized) {
		wish->width = window->content_width;
		wish->height = window->content_height;
	}
	return (struct box){
		wish->x + (task->held_at_right ? wish->width - window->content_width : 0),
		wish->y + (task->held_at_bottom ? wish->height - window->content_height : 0),
		window->content_width, window->content_height};
}

static void remove_frame(struct transaction *transaction, struct task *task) {
	if (task->frame) {
		transaction_reparent(transaction, task->frame, NULL);
		layer_unref(task->frame);
		task->frame = NULL;
	}
}

void freeform_write_frame(struct transaction *transaction, struct task *task) {
	const struct container *base = &task->base;
	const struct activity *top = top_running_activity(base);
	if (!top) {
		return; /* it closes with its frame */
	}
	if (base->windowing_mode != MODE_FREEFORM || top->fullscreen || !needs_frame(task)) {
		remove_frame(transaction, task);
		return;
	}
	const struct activity *named = main_activity(base, false);
	bool focused = display_top_task(base->wm->focused_display) == task;
	uint32_t color = focused ? FOCUSED_BAR_COLOR : UNFOCUSED_BAR_COLOR;
	/* A transaction that is on its way could bring a replaced frame back. */
	if (task->frame && base->records == 0 &&
		(task->frame->color != color || strcmp(task->frame->text, named->title) != 0 ||
			strcmp(task->frame->app_id, named->app_id) != 0)) {
		remove_frame(transaction, task);
	}
	if (!task->frame) {
		task->frame = layer_create_text(
			base->wm->runtime, LAYER_FRAME, "frame", named->app_id, named->title);
		task->frame->color = color;
	}
	struct rect place = {
		0, -TITLE_BAR_HEIGHT, base->bounds.width, base->bounds.height + TITLE_BAR_HEIGHT};
	if (base->records > 0 || task->frame->parent != base->layer ||
		task->frame->width != place.width || task->frame->height != place.height) {
		transaction_add_child(transaction, base->layer, task->frame, INT64_MIN, place);
	}
}
