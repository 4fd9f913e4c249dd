/* SPDX-License-Identifier: MIT */
#include "wm/surfaces.h"

#include "wm/activity.h"
#include "wm/freeform.h"
#include "wm/layout.h"
#include "wm/sync.h"
#include "wm/task.h"
#include "wm/window.h"
#include "wm/wm.h"

#define BAND_HEIGHT ((int64_t)1 << 40)
#define DIM_COLOR 0x00000080
#define LETTERBOX_COLOR 0x14161cff

struct geometry {
	struct rect place;
	double scale;
	struct rect crop;
};

int64_t surfaces_order(const struct container *container) {
	return container->band * BAND_HEIGHT + container->order;
}

static struct geometry geometry_of(const struct container *container) {
	if (container->type == CONTAINER_WINDOW) {
		const struct window *window = (const struct window *)container;
		struct rect place = layout_window_place(window);
		bool scalable = window_activity(window) && window->content_width > 0;
		return (struct geometry){.place = place,
			.scale = scalable ? place.width / window->content_width : 1};
	}
	struct geometry geometry = {.place = rect_from_box(container->bounds), .scale = 1};
	if (container->parent) {
		geometry.place.x -= container->parent->bounds.x;
		geometry.place.y -= container->parent->bounds.y;
	}
	/* A freeform window's shadow, menus and dialogs reach beyond its task. */
	if ((container->type == CONTAINER_TASK || container->type == CONTAINER_TASK_FRAGMENT) &&
		container->windowing_mode != MODE_FREEFORM) {
		geometry.crop = (struct rect){0, 0, geometry.place.width, geometry.place.height};
	}
	return geometry;
}

bool surfaces_is_in_place(const struct container *container) {
	const struct layer *layer = container->layer;
	struct geometry geometry = geometry_of(container);
	return layer->parent == (container->parent ? container->parent->layer : NULL) &&
		layer->order == surfaces_order(container) &&
		rect_equal((struct rect){layer->x, layer->y, layer->width, layer->height},
			geometry.place) &&
		layer->scale == geometry.scale && rect_equal(layer->crop, geometry.crop) &&
		layer->alpha == 1 && layer->corner_radius == 0 && layer->shadow == 0 &&
		layer->mix.side == MIX_NONE && !layer->frozen;
}

void surfaces_reset(struct transaction *transaction, const struct container *container) {
	struct layer *layer = container->layer;
	struct geometry geometry = geometry_of(container);
	transaction_set_order(transaction, layer, surfaces_order(container));
	transaction_reparent(
		transaction, layer, container->parent ? container->parent->layer : NULL);
	transaction_set_position(transaction, layer, geometry.place.x, geometry.place.y);
	transaction_set_size(transaction, layer, geometry.place.width, geometry.place.height);
	transaction_set_number(transaction, layer, PROPERTY_SCALE, geometry.scale);
	transaction_set_crop(transaction, layer, geometry.crop);
	transaction_set_number(transaction, layer, PROPERTY_ALPHA, 1);
	transaction_set_number(transaction, layer, PROPERTY_CORNER_RADIUS, 0);
	transaction_set_number(transaction, layer, PROPERTY_SHADOW, 0);
	transaction_set_mix(transaction, layer, (struct mix){0});
	if (container->type == CONTAINER_WINDOW) {
		transaction_set_frozen(transaction, layer, false);
	}
}

static void place_decoration(struct transaction *transaction, struct layer *parent,
	struct layer *layer, struct rect place) {
	if (layer->parent != parent ||
		!rect_equal(
			(struct rect){layer->x, layer->y, layer->width, layer->height}, place)) {
		transaction_add_child(transaction, parent, layer, -BAND_HEIGHT, place);
	}
}

static bool needs_backdrop(const struct activity *activity) {
	const struct window *window = activity->window;
	if (activity->dialog || !window || !window->has_picture) {
		return activity->dialog;
	}
	struct rect place = layout_window_place(window);
	return !activity->translucent && !activity->show_wallpaper && !window->config.floating &&
		(place.width < activity->base.bounds.width ||
			place.height < activity->base.bounds.height);
}

static void write_decorations(struct transaction *transaction, struct container *container) {
	if (container->type == CONTAINER_TASK && ((struct task *)container)->divider) {
		struct rect place = rect_from_box(layout_divider(container));
		place.x -= container->bounds.x;
		place.y -= container->bounds.y;
		place_decoration(
			transaction, container->layer, ((struct task *)container)->divider, place);
	}
	if (container->type == CONTAINER_TASK) {
		freeform_write_frame(transaction, (struct task *)container);
	}
	if (container->type != CONTAINER_ACTIVITY) {
		return;
	}
	struct activity *activity = (struct activity *)container;
	if (needs_backdrop(activity)) {
		if (!activity->backdrop) {
			activity->backdrop = layer_create_color(container->wm->runtime,
				activity->dialog ? "dim" : "letterbox",
				activity->dialog ? DIM_COLOR : LETTERBOX_COLOR);
		}
		place_decoration(transaction, container->layer, activity->backdrop,
			(struct rect){0, 0, container->bounds.width, container->bounds.height});
	} else if (activity->backdrop) {
		transaction_reparent(transaction, activity->backdrop, NULL);
		layer_unref(activity->backdrop);
		activity->backdrop = NULL;
	}
}

void surfaces_reset_contents(struct transaction *transaction, struct container *container) {
	write_decorations(transaction, container);
	struct container *child;
	list_for_each (child, &container->children) {
		if (child->type == CONTAINER_WINDOW) {
			if (!((struct window *)child)->frozen_by) {
				surfaces_reset(transaction, child);
			}
		} else if (child->visible_requested && child->records <= 1) {
			surfaces_reset(transaction, child);
			surfaces_reset_contents(transaction, child);
		}
	}
}

static void write_shown(struct transaction *transaction, struct container *container, bool shown) {
	transaction_set_shown(transaction, container->layer, shown);
	container->last_shown = shown;
}

void surfaces_show(struct transaction *transaction, struct container *container) {
	write_shown(transaction, container, true);
}

void surfaces_show_at_once(struct container *token) {
	struct transaction *pending = token->wm->pending;
	struct window *window;
	list_for_each (window, &token->children) {
		window_give_up_redraw(window);
		window_commit_finish_drawing(window);
	}
	for (struct container *container = token; container; container = container->parent) {
		if (!container->last_shown) {
			surfaces_reset(pending, container);
			write_shown(pending, container, true);
		}
	}
}

/* Whatever transactions are on their way, a locked screen shows only what is allowed there. */
static bool is_locked_out(const struct container *container) {
	return container->wm->locked && container->type == CONTAINER_ACTIVITY &&
		!((const struct activity *)container)->show_when_locked;
}

/* By a finish transaction, or by a lock that has gone. A start on its way will show it itself. */
static bool is_wrongly_hidden(const struct container *container) {
	bool awaits_start =
		container->last_shown && !container->layer->writers[PROPERTY_SHOWN].transition;
	return !container->layer->shown &&
		(container->visible_requested || sync_found_visible(container)) && !awaits_start &&
		container_is_visible(container) && !is_locked_out(container);
}

static void prepare_window(struct window *window, bool held) {
	struct container *container = &window->base;
	struct transaction *pending = container->wm->pending;
	bool shown = container_is_visible(container);
	if (shown != container->last_shown && (shown || container->parent->records == 0)) {
		write_shown(pending, container, shown);
	}
	bool awaits_start = window->frozen_by || (container->layer->frozen && held);
	if (!awaits_start && !surfaces_is_in_place(container)) {
		surfaces_reset(pending, container);
	}
}

static bool has_frozen_window(const struct container *container) {
	const struct container *child;
	list_for_each (child, &container->children) {
		if (child->layer->frozen) {
			return true;
		}
	}
	return false;
}

static void prepare(struct container *container, bool held) {
	struct transaction *pending = container->wm->pending;
	if (container->type == CONTAINER_WINDOW) {
		prepare_window((struct window *)container, held);
		return;
	}
	held |= container->records > 0;
	if (container->records == 0) {
		bool shown = container_is_visible(container);
		if (shown != container->last_shown ||
			(container->surface_stale && shown != container->layer->shown)) {
			write_shown(pending, container, shown);
		}
		container->surface_stale = false;
		if (!surfaces_is_in_place(container) && !has_frozen_window(container)) {
			surfaces_reset(pending, container);
		}
	}
	/* Showing cannot wait for the transitions that hold it: the screen would have a hole. */
	if (container->surface_stale && is_wrongly_hidden(container)) {
		write_shown(pending, container, true);
	}
	if (is_locked_out(container) && container->layer->shown) {
		write_shown(pending, container, false);
	}
	bool resizing = container->type == CONTAINER_TASK ? container->records > 0
							  : has_frozen_window(container);
	if (!resizing) {
		write_decorations(pending, container);
	}
	struct container *child;
	list_for_each (child, &container->children) {
		prepare(child, held);
	}
}

void surfaces_prepare(struct wm *wm) {
	prepare(wm->root, false);
}
