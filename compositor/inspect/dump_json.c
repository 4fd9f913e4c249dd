/* SPDX-License-Identifier: MIT */
#include "common/json_fields.h"
#include "core/core.h"
#include "inspect/describe.h"
#include "inspect/dump.h"
#include "wm/task.h"
#include "wm/unknown_visibility.h"
#include "wm/window.h"

#define DUMP_VERSION 1

static void put_rect(json_object *object, const char *key, struct rect rect) {
	json_object *inner = json_put_object(object, key);
	json_put_number(inner, "x", rect.x);
	json_put_number(inner, "y", rect.y);
	json_put_number(inner, "width", rect.width);
	json_put_number(inner, "height", rect.height);
}

static void put_activity(json_object *object, const struct activity *activity) {
	json_put_string(object, "app_id", activity->app_id);
	json_put_string(object, "title", activity->title);
	json_put_string(object, "state", activity_state_name(activity->state));
	json_put_bool(object, "client_visible", activity->client_visible);
	json_put_bool(object, "finishing", activity->finishing);
	json_put_bool(object, "translucent", activity->translucent);
	json_put_bool(object, "show_when_locked", activity->show_when_locked);
	json_put_string(object, "unknown_visibility",
		unknown_visibility_name(activity->unknown_visibility));
}

static void put_window(json_object *object, const struct window *window) {
	const struct activity *activity = window_activity(window);
	bool starting = activity && activity->starting_window == window;
	json_put_string(object, "app_id", activity ? activity->app_id : "");
	json_put_string(object, "title",
		activity && !starting ? activity->title : window->base.layer->label);
	json_put_string(object, "draw_state", draw_state_name(window->draw_state));
	json_put_bool(object, "starting", starting);
}

static json_object *container_json(const struct container *container) {
	json_object *object = json_object_new_object();
	json_put_int(object, "id", container->id);
	json_put_string(object, "type", container_type_name(container->type));
	json_put_string(object, "name", container->layer->label);
	json_put_bool(object, "visible", container_is_visible(container));
	json_put_bool(object, "visible_requested", container_is_visible_requested(container));
	struct rect bounds = rect_from_box(container->bounds);
	if (container->type == CONTAINER_TASK) {
		json_put_string(object, "app_id", task_app_id((const struct task *)container));
		json_put_bool(object, "home", ((const struct task *)container)->home);
		json_put_string(
			object, "windowing_mode", windowing_mode_name(container->windowing_mode));
	} else if (container->type == CONTAINER_ACTIVITY) {
		put_activity(object, (const struct activity *)container);
	} else if (container->type == CONTAINER_WINDOW) {
		const struct layer *layer = container->layer;
		put_window(object, (const struct window *)container);
		bounds = (struct rect){container->parent->bounds.x + layer->x,
			container->parent->bounds.y + layer->y, layer->width, layer->height};
	}
	put_rect(object, "bounds", bounds);
	json_object *children = json_put_array(object, "children");
	const struct container *child;
	list_for_each (child, &container->children) {
		json_object_array_add(children, container_json(child));
	}
	return object;
}

static json_object *layer_json(const struct layer *layer) {
	json_object *object = json_object_new_object();
	json_put_id(object, "container", layer->container);
	json_put_string(object, "role", layer->role);
	json_put_bool(object, "shown", layer->shown);
	json_put_number(object, "x", layer->x);
	json_put_number(object, "y", layer->y);
	json_put_number(object, "scale", layer->scale);
	json_put_number(object, "alpha", layer->alpha);
	json_put_number(object, "corner_radius", layer->corner_radius);
	if (layer->crop.width > 0) {
		put_rect(object, "crop", layer->crop);
	}
	json_object *writers = json_put_object(object, "writers");
	for (enum layer_property property = 0; property < PROPERTY_COUNT; property++) {
		if (layer->writers[property].phase) {
			json_put_string(writers, layer_property_name(property),
				describe_writer(&layer->writers[property]).text);
		}
	}
	json_object *children = json_put_array(object, "children");
	const struct layer *child;
	list_for_each (child, &layer->children) {
		json_object_array_add(children, layer_json(child));
	}
	return object;
}

static json_object *transition_json(const struct transition *transition) {
	json_object *object = json_object_new_object();
	json_put_int(object, "id", transition->id);
	json_put_string(object, "type", transition_type_name(transition->type));
	json_put_string(object, "state", transition_state_name(transition));
	json_put(object, "track",
		transition->track < 0 ? NULL : json_object_new_int(transition->track));
	json_put_bool(object, "recents", transition->flags & TRANSIT_FLAG_RECENTS);
	json_put_bool(object, "keyguard_going_away",
		transition->flags & TRANSIT_FLAG_KEYGUARD_GOING_AWAY);
	json_object *targets = json_put_array(object, "targets");
	const struct change_info *target;
	list_for_each (target, &transition->targets) {
		json_object_array_add(targets, json_object_new_int64(target->container->id));
	}
	return object;
}

json_object *dump_json(const struct core *core) {
	const struct wm *wm = core->wm;
	json_object *object = json_object_new_object();
	json_put_int(object, "version", DUMP_VERSION);
	json_put_number(object, "time_ms", core->runtime.now_ms);
	double deadline = core_next_deadline(core);
	if (deadline != NEVER) {
		json_put_number(object, "next_deadline_in_ms", deadline - core->runtime.now_ms);
	}
	json_put_bool(object, "idle", core_is_idle(core));
	json_put_bool(object, "locked", wm->locked);
	json_put_string(object, "recents", recents_phase_name(core->recents.phase));
	json_object *focus = json_put_object(object, "focus");
	json_put_id(focus, "requested", wm->focus.requested ? wm->focus.requested->container : 0);
	json_put_id(focus, "actual", wm->focus.focused ? wm->focus.focused->container : 0);
	json_put_id(focus, "display", wm->focused_display ? wm->focused_display->base.id : 0);
	json_put_int(focus, "waiting_keys", (int64_t)core->keys.waiting.count);
	json_object *transitions = json_put_array(object, "transitions");
	const struct transition *transition;
	list_for_each (transition, &wm->transitions.all) {
		json_object_array_add(transitions, transition_json(transition));
	}
	json_put(object, "containers", container_json(wm->root));
	json_put(object, "layers", layer_json(wm->root->layer));
	return object;
}

json_object *dump_record_json(const struct record *record, const char *report) {
	json_object *object = json_object_new_object();
	json_put_string(object, "event", record_kind_name(record->kind));
	json_put_number(object, "time_ms", record->time_ms);
	if (record->container || record->kind == RECORD_FOCUS ||
		record->kind == RECORD_FOCUS_REQUEST) {
		json_put_id(object, "container", record->container);
		json_put_string(object, "container_type", record->container_type);
	}
	if (record->container || record->label[0]) {
		json_put_string(object, "name", record->label);
	}
	if (record->transition) {
		json_put_int(object, "transition", record->transition);
	}
	if (record->state) {
		json_put_string(
			object, record->kind == RECORD_TARGET ? "mode" : "state", record->state);
	}
	if (record->kind == RECORD_TRANSITION) {
		json_put_string(object, "type", record->detail);
		json_put_bool(object, "recents", record->recents);
		json_put(object, "track",
			record->track < 0 ? NULL : json_object_new_int(record->track));
	} else if (record->kind == RECORD_TRANSACTION || record->kind == RECORD_LAYER) {
		json_put_number(object, "built_ms", record->built_ms);
	}
	json_put_string(object, "text", describe_record(record).text);
	if (report) {
		json_put_string(object, "report", report);
	}
	return object;
}
