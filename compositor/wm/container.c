/* SPDX-License-Identifier: MIT */
#include "wm/container.h"

#include <stdlib.h>
#include <string.h>

#include "wm/activity.h"
#include "wm/display.h"
#include "wm/task.h"
#include "wm/window.h"
#include "wm/wm.h"

static bool is_above(const struct container *a, const struct container *b) {
	return a->priority != b->priority ? a->priority > b->priority : a->order > b->order;
}

static void insert(struct container *container) {
	struct list *siblings = &container->parent->children;
	size_t index = siblings->count;
	while (index > 0 && is_above(list_at(siblings, index - 1), container)) {
		index--;
	}
	list_insert(siblings, index, container);
}

static void resort(struct container *container) {
	list_remove(&container->parent->children, container);
	insert(container);
}

void *container_create(struct wm *wm, enum container_type type, size_t size,
	struct container *parent, enum layer_kind layer_kind) {
	struct container *container = xzalloc(size);
	container->wm = wm;
	container->id = ++wm->last_container_id;
	container->type = type;
	container->order = ++wm->top_order;
	container->layer = layer_create(wm->runtime, layer_kind, container_type_name(type));
	container->layer->container = container->id;
	container->visible_requested = type == CONTAINER_ROOT || type == CONTAINER_DISPLAY;
	container->parent = parent;
	if (parent) {
		container->bounds = parent->bounds;
		container->windowing_mode = parent->windowing_mode;
		insert(container);
		transaction_reparent(wm->pending, container->layer, parent->layer);
	}
	container_record(container, RECORD_CONTAINER, "added");
	wm->dirty = true;
	return container;
}

static void follow_children(struct container *container) {
	if (!container || container->type <= CONTAINER_DISPLAY || container_is_token(container)) {
		return;
	}
	struct container *child;
	list_for_each_reverse (child, &container->children) {
		if (child->visible_requested) {
			break;
		}
	}
	container_set_visible_requested(container, child != NULL);
}

void container_destroy(struct container *container) {
	struct container *child;
	while ((child = list_last(&container->children))) {
		container_destroy(child);
	}
	if (container->type == CONTAINER_WINDOW) {
		window_release((struct window *)container);
	} else if (container->type == CONTAINER_ACTIVITY) {
		activity_release((struct activity *)container);
	} else if (container->type == CONTAINER_TASK) {
		task_release((struct task *)container);
	} else if (container->type == CONTAINER_DISPLAY) {
		display_release((struct display *)container);
	}
	container_record(container, RECORD_CONTAINER, "removed");
	if (container->parent) {
		list_remove(&container->parent->children, container);
		follow_children(container->parent);
	}
	if (container->layer) {
		container->layer->retired = true;
		transaction_reparent(container->wm->pending, container->layer, NULL);
		layer_unref(container->layer);
	}
	list_finish(&container->children);
	free(container);
}

static bool is_needed(const struct container *container) {
	const struct container *child;
	list_for_each (child, &container->children) {
		if (is_needed(child)) {
			return true;
		}
	}
	return container->records > 0;
}

static bool can_remove(const struct container *container) {
	if (container->type == CONTAINER_WINDOW) {
		/* Its last picture is what the closing animation shows. */
		return container->parent->records == 0 && !container->parent->doomed;
	}
	return !is_needed(container) &&
		(container->type == CONTAINER_DISPLAY || !container->visible_requested);
}

void container_remove_doomed(struct container *container) {
	struct container *child;
	list_for_each_reverse (child, &container->children) {
		container_remove_doomed(child);
	}
	bool emptied = container->children.count == 0 &&
		(container->type == CONTAINER_TASK || container->type == CONTAINER_TASK_FRAGMENT);
	if ((container->doomed || emptied) && can_remove(container)) {
		container_destroy(container);
	}
}

void container_set_label(struct container *container, const char *label) {
	size_t length = strnlen(label, LABEL_SIZE - 1);
	while (length > 0 && (label[length] & 0xc0) == 0x80) {
		length--; /* never half a character */
	}
	memcpy(container->layer->label, label, length);
	container->layer->label[length] = '\0';
}

void container_record(const struct container *container, enum record_kind kind, const char *state) {
	const struct transition *collecting = container->wm->transitions.collecting;
	struct record record = {
		.kind = kind,
		.container = container->id,
		.container_type = container_type_name(container->type),
		.transition = kind == RECORD_VISIBLE_REQUESTED && collecting ? collecting->id : 0,
		.state = state,
	};
	if (container->layer) {
		memcpy(record.label, container->layer->label, LABEL_SIZE);
	}
	runtime_record(container->wm->runtime, record, NULL);
}

void container_set_band(struct container *container, int priority, int band) {
	container->priority = priority;
	container->band = band;
	resort(container);
}

void container_set_order(struct container *container, int64_t order) {
	container->order = order;
	container->wm->dirty = true;
	resort(container);
}

void container_move_to_top(struct container *container) {
	container_set_order(container, ++container->wm->top_order);
}

void container_move_to_bottom(struct container *container) {
	container_set_order(container, --container->wm->bottom_order);
}

void container_reparent(struct container *container, struct container *parent) {
	struct container *old_parent = container->parent;
	list_remove(&old_parent->children, container);
	container->parent = parent;
	insert(container);
	follow_children(parent);
	follow_children(old_parent);
	container->wm->dirty = true;
}

void container_set_visible_requested(struct container *container, bool visible_requested) {
	if (container->visible_requested == visible_requested) {
		return;
	}
	container->visible_requested = visible_requested;
	container_record(
		container, RECORD_VISIBLE_REQUESTED, visible_requested ? "visible" : "invisible");
	follow_children(container->parent);
}

static bool window_has_drawn(const struct container *container) {
	return ((const struct window *)container)->draw_state == HAS_DRAWN;
}

bool container_is_visible(const struct container *container) {
	if (container->type <= CONTAINER_DISPLAY) {
		return true;
	}
	if (container->type == CONTAINER_WINDOW) {
		return container->parent->visible && window_has_drawn(container);
	}
	if (container_is_token(container)) {
		return container->visible;
	}
	const struct container *child;
	list_for_each_reverse (child, &container->children) {
		if (container_is_visible(child)) {
			return true;
		}
	}
	return false;
}

bool container_is_visible_requested(const struct container *container) {
	if (container->type == CONTAINER_WINDOW) {
		return container->parent->visible_requested && window_has_drawn(container);
	}
	return container->visible_requested;
}

bool container_is_token(const struct container *container) {
	return container->type >= CONTAINER_ACTIVITY && container->type <= CONTAINER_TOKEN;
}

bool container_fills_parent(const struct container *container) {
	if (container->type == CONTAINER_TASK &&
		container->parent->type == CONTAINER_TASK_DISPLAY_AREA) {
		return container->windowing_mode != MODE_FREEFORM;
	}
	return box_equal(container->bounds, container->parent->bounds);
}

bool container_is_within(const struct container *container, const struct container *ancestor) {
	while (container && container != ancestor) {
		container = container->parent;
	}
	return container != NULL;
}

struct container *container_ancestor(const struct container *container, enum container_type type) {
	while (container && container->type != type) {
		container = container->parent;
	}
	return (struct container *)container;
}

struct container *container_find(struct container *root, uint32_t id) {
	if (root->id == id) {
		return root;
	}
	struct container *child;
	list_for_each_reverse (child, &root->children) {
		struct container *found = container_find(child, id);
		if (found) {
			return found;
		}
	}
	return NULL;
}

const char *windowing_mode_name(enum windowing_mode mode) {
	static const char *const names[] = {"fullscreen", "split", "freeform"};
	return names[mode];
}
