/* SPDX-License-Identifier: MIT */
#include "wm/starter.h"

#include "wm/display.h"
#include "wm/layout.h"
#include "wm/lifecycle.h"
#include "wm/navigation.h"
#include "wm/starting_window.h"
#include "wm/surfaces.h"
#include "wm/task.h"
#include "wm/unknown_visibility.h"
#include "wm/wm.h"

static enum placement placement_of(const struct start_request *request) {
	bool has_source = request->source && !request->source->finishing &&
		!display_of(&request->source->base)->base.doomed;
	return request->placement == PLACE_HOME || has_source ? request->placement : PLACE_NEW_TASK;
}

static struct container *create_fragment(struct container *task, int side) {
	struct container *fragment = container_create(
		task->wm, CONTAINER_TASK_FRAGMENT, sizeof(*fragment), task, LAYER_GROUP);
	fragment->side = side;
	return fragment;
}

static struct container *adjacent_fragment(struct container *fragment) {
	if (fragment->type != CONTAINER_TASK_FRAGMENT) {
		return fragment;
	}
	struct container *sibling;
	list_for_each_reverse (sibling, &fragment->parent->children) {
		if (sibling->side != fragment->side && top_running_activity(sibling)) {
			return sibling;
		}
	}
	return create_fragment(fragment->parent, !fragment->side);
}

static struct container *create_task(struct display *display, const struct start_request *request) {
	struct task *task = task_create(display->area);
	task->icon = request->icon;
	task->base.bounds = display->usable;
	task->base.windowing_mode = request->freeform ? MODE_FREEFORM : MODE_FULLSCREEN;
	container_set_band(&task->base, request->always_on_top, request->always_on_top);
	bool may_get_fragments = request->client && request->client->set_state;
	return may_get_fragments ? create_fragment(&task->base, 0) : &task->base;
}

static struct container *find_parent(struct display *display, const struct start_request *request) {
	switch (placement_of(request)) {
	case PLACE_HOME:
		return &display->home->base;
	case PLACE_NEW_FRAGMENT:
		return adjacent_fragment(request->source->base.parent);
	case PLACE_SAME_TASK:
	case PLACE_DIALOG:
		return request->source->base.parent;
	case PLACE_NEW_TASK:
		break;
	}
	return create_task(display, request);
}

static void collect_new_containers(struct activity *activity, uint32_t first_new_id) {
	struct transition *transition = controller_request(activity->base.wm, TRANSIT_OPEN);
	for (struct container *container = &activity->base; container->id >= first_new_id;
		container = container->parent) {
		transition_collect_existence_change(transition, container);
	}
}

static void arrange(struct activity *activity, bool new_task, struct task *previous_top) {
	struct wm *wm = activity->base.wm;
	struct task *task = task_of(&activity->base);
	struct display *display = display_of(&task->base);
	/* A call over the lock screen is not displaced by what cannot be shown there. */
	bool behind = activity->launch_behind || (display->occluded && !activity->show_when_locked);
	if (new_task && behind) {
		container_move_to_top(&previous_top->base);
		previous_top->last_active = previous_top->base.order;
	} else if (new_task) {
		wm->focused_display = display;
		wm->focused_token = 0;
	} else if (wm->runtime->now_ms - task->close_requested_ms < CLOSE_QUESTION_MS) {
		navigation_move_to_front(&activity->base);
	} else if (activity->base.parent != &task->base) {
		container_move_to_top(activity->base.parent);
	}
}

struct activity *activity_start(struct wm *wm, const struct start_request *request) {
	enum placement placement = placement_of(request);
	bool new_task = placement == PLACE_NEW_TASK;
	struct display *display = request->display ? request->display : wm->focused_display;
	struct task *previous_top = display_top_task(display);
	uint32_t first_new_id = wm->last_container_id + 1;

	struct activity *activity =
		activity_create(find_parent(display, request), request->app_id, request->title);
	activity->client = request->client;
	activity->dialog = placement == PLACE_DIALOG;
	activity->translucent = request->translucent || activity->dialog;
	activity->no_animation = request->no_animation;
	activity->launch_behind = request->launch_behind && new_task;
	activity->show_when_locked = request->show_when_locked;
	activity->show_wallpaper = placement == PLACE_HOME;
	/* It starts to run only after the snapshots, which must show the task without it. */
	activity->no_display = true;
	if (!request->no_display &&
		(new_task || task_of(&activity->base)->base.visible_requested)) {
		collect_new_containers(activity, first_new_id);
	}
	activity->no_display = request->no_display;
	if (activity->no_display) {
		lifecycle_start(activity);
		return activity;
	}

	arrange(activity, new_task, previous_top);
	unknown_visibility_notify_launched(activity);
	if (activity->launch_behind) {
		lifecycle_start(activity);
	} else if (new_task && !request->has_drawn && !activity->translucent && !wm->locked) {
		starting_window_add_splash(activity);
	}
	return activity;
}

/* The fragment fills the task, so nothing on screen changes and no transition is needed. */
static void wrap_in_fragment(struct activity *activity) {
	struct container *fragment = create_fragment(activity->base.parent, 0);
	struct transaction *pending = fragment->wm->pending;
	bool under_leash = activity->base.layer->parent != activity->base.parent->layer;
	container_reparent(&activity->base, fragment);
	surfaces_reset(pending, fragment);
	surfaces_show(pending, fragment);
	if (!under_leash) {
		surfaces_reset(pending, &activity->base);
	}
}

void activity_adopt(struct activity *placeholder, const struct start_request *request) {
	placeholder->client = request->client;
	placeholder->no_animation = request->no_animation;
	activity_set_names(placeholder, request->app_id, request->title);
	if (activity_acknowledges(placeholder)) {
		wrap_in_fragment(placeholder);
		lifecycle_repeat_state(placeholder);
	}
}

struct window_config activity_predict_config(struct wm *wm, const struct start_request *request) {
	enum placement placement = placement_of(request);
	struct display *display = request->display ? request->display : wm->focused_display;
	struct box area = display->usable;
	enum windowing_mode mode = MODE_FULLSCREEN;
	if (placement == PLACE_NEW_TASK && request->freeform) {
		mode = MODE_FREEFORM;
	} else if (placement == PLACE_DIALOG) {
		mode = request->source->base.windowing_mode;
		area = mode == MODE_FREEFORM ? area : request->source->base.bounds;
	}
	bool floating = placement == PLACE_DIALOG || mode == MODE_FREEFORM;
	return (struct window_config){
		.width = floating ? 0 : area.width,
		.height = floating ? 0 : area.height,
		.max_width = area.width,
		.max_height = area.height,
		.windowing_mode = mode,
		.floating = floating,
		.activated = placement != PLACE_HOME && !wm->locked,
	};
}

struct window *activity_add_window(
	struct activity *activity, struct window_client *client, int width, int height) {
	activity->window = window_create(&activity->base, client, width, height);
	activity->window->waking = true;
	lifecycle_notify_attached(activity);
	return activity->window;
}
