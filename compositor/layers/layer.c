/* SPDX-License-Identifier: MIT */
#include "layers/layer.h"

#include <stdlib.h>

#include "common/alloc.h"

struct layer *layer_create(struct runtime *runtime, enum layer_kind kind, const char *role) {
	struct layer *layer = xzalloc(sizeof(*layer));
	layer->runtime = runtime;
	layer->id = ++runtime->last_layer_id;
	layer->references = 1;
	layer->kind = kind;
	layer->role = role;
	layer->scale = 1;
	layer->alpha = 1;
	runtime->layer_count++;
	return layer;
}

struct layer *layer_create_color(struct runtime *runtime, const char *role, uint32_t color) {
	struct layer *layer = layer_create(runtime, LAYER_COLOR, role);
	layer->color = color;
	return layer;
}

struct layer *layer_create_mirror(struct layer *window) {
	struct layer *layer = layer_create(window->runtime, LAYER_MIRROR, "snapshot");
	layer->mirrored = layer_ref(window);
	return layer;
}

struct layer *layer_create_text(struct runtime *runtime, enum layer_kind kind, const char *role,
	const char *app_id, const char *text) {
	struct layer *layer = layer_create(runtime, kind, role);
	replace_string(&layer->app_id, app_id);
	replace_string(&layer->text, text);
	return layer;
}

struct layer *layer_ref(struct layer *layer) {
	if (layer) {
		layer->references++;
	}
	return layer;
}

void layer_unref(struct layer *layer) {
	if (!layer || --layer->references > 0) {
		return;
	}
	struct layer *child;
	list_for_each (child, &layer->children) {
		child->parent = NULL;
		layer_unref(child);
	}
	list_finish(&layer->children);
	if (layer->content) {
		layer->content->release(layer->content);
	}
	layer_unref(layer->mirrored);
	layer->runtime->layer_count--;
	free(layer->app_id);
	free(layer->text);
	free(layer);
}

const struct layer *layer_find_obstacle(const struct layer *layer, const struct layer *root) {
	for (; layer->shown; layer = layer->parent) {
		if (layer == root) {
			return NULL;
		}
		if (!layer->parent) {
			break;
		}
	}
	return layer;
}

const char *layer_property_name(enum layer_property property) {
	static const char *const names[PROPERTY_COUNT] = {
		[PROPERTY_SHOWN] = "shown",
		[PROPERTY_PARENT] = "parent",
		[PROPERTY_ORDER] = "order",
		[PROPERTY_POSITION] = "position",
		[PROPERTY_SCALE] = "scale",
		[PROPERTY_ALPHA] = "alpha",
		[PROPERTY_CROP] = "crop",
		[PROPERTY_CORNER_RADIUS] = "corner_radius",
		[PROPERTY_SIZE] = "size",
		[PROPERTY_SHADOW] = "shadow",
		[PROPERTY_BLUR] = "blur",
		[PROPERTY_FROZEN] = "frozen",
		[PROPERTY_MIX] = "mix",
	};
	return names[property];
}
