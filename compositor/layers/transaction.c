/* SPDX-License-Identifier: MIT */
#include "layers/transaction.h"

#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"

struct transaction *transaction_create(
	struct runtime *runtime, const char *phase, uint32_t transition) {
	struct transaction *transaction = xzalloc(sizeof(*transaction));
	*transaction =
		(struct transaction){.runtime = runtime, .phase = phase, .transition = transition};
	return transaction;
}

static void clear(struct transaction *transaction) {
	for (size_t i = 0; i < transaction->count; i++) {
		struct layer_write *write = &transaction->writes[i];
		if (write->property == PROPERTY_PARENT) {
			layer_unref(write->parent);
		}
		layer_unref(write->layer);
	}
	transaction->count = 0;
}

void transaction_destroy(struct transaction *transaction) {
	if (transaction) {
		clear(transaction);
		free(transaction->writes);
		free(transaction);
	}
}

static struct layer_write *next_slot(struct transaction *transaction) {
	if (transaction->count == transaction->capacity) {
		transaction->capacity = transaction->capacity ? transaction->capacity * 2 : 16;
		transaction->writes = xreallocarray(
			transaction->writes, transaction->capacity, sizeof(*transaction->writes));
	}
	return &transaction->writes[transaction->count++];
}

static struct layer_write *add(
	struct transaction *transaction, struct layer *layer, enum layer_property property) {
	struct layer_write *write = next_slot(transaction);
	*write = (struct layer_write){
		.layer = layer_ref(layer),
		.property = property,
		.writer = {transaction->phase, transaction->transition,
			transaction->runtime->now_ms, 0},
	};
	return write;
}

void transaction_merge(struct transaction *transaction, struct transaction *later) {
	for (size_t i = 0; i < later->count; i++) {
		*next_slot(transaction) = later->writes[i];
	}
	later->count = 0;
}

void transaction_set_shown(struct transaction *transaction, struct layer *layer, bool shown) {
	add(transaction, layer, PROPERTY_SHOWN)->flag = shown;
}

void transaction_reparent(
	struct transaction *transaction, struct layer *layer, struct layer *parent) {
	add(transaction, layer, PROPERTY_PARENT)->parent = layer_ref(parent);
}

void transaction_set_order(struct transaction *transaction, struct layer *layer, int64_t order) {
	add(transaction, layer, PROPERTY_ORDER)->order = order;
}

void transaction_set_position(
	struct transaction *transaction, struct layer *layer, double x, double y) {
	add(transaction, layer, PROPERTY_POSITION)->rect = (struct rect){.x = x, .y = y};
}

void transaction_set_size(
	struct transaction *transaction, struct layer *layer, double width, double height) {
	add(transaction, layer, PROPERTY_SIZE)->rect = (struct rect){0, 0, width, height};
}

void transaction_set_crop(struct transaction *transaction, struct layer *layer, struct rect crop) {
	add(transaction, layer, PROPERTY_CROP)->rect = crop;
}

void transaction_set_number(struct transaction *transaction, struct layer *layer,
	enum layer_property property, double value) {
	add(transaction, layer, property)->number = value;
}

void transaction_set_frozen(struct transaction *transaction, struct layer *layer, bool frozen) {
	add(transaction, layer, PROPERTY_FROZEN)->flag = frozen;
}

void transaction_set_mix(struct transaction *transaction, struct layer *layer, struct mix mix) {
	add(transaction, layer, PROPERTY_MIX)->mix = mix;
}

void transaction_add_child(struct transaction *transaction, struct layer *parent,
	struct layer *child, int64_t order, struct rect place) {
	transaction_set_order(transaction, child, order);
	transaction_reparent(transaction, child, parent);
	transaction_set_position(transaction, child, place.x, place.y);
	transaction_set_size(transaction, child, place.width, place.height);
	transaction_set_shown(transaction, child, true);
}

/* The write holds a reference, so the layer survives its time without a parent. */
static void place(struct layer *layer, struct layer *parent) {
	for (const struct layer *above = parent; above; above = above->parent) {
		if (above == layer) {
			return;
		}
	}
	if (layer->parent) {
		list_remove(&layer->parent->children, layer);
		layer->references--;
	}
	layer->parent = parent;
	if (parent) {
		size_t index = parent->children.count;
		const struct layer *below;
		while ((below = list_at(&parent->children, index - 1)) &&
			below->order > layer->order) {
			index--;
		}
		list_insert(&parent->children, index, layer_ref(layer));
	}
}

static void apply_shown(const struct layer_write *write) {
	struct layer *layer = write->layer;
	if (layer->shown != write->flag && layer->container) {
		struct record record = {
			.kind = RECORD_LAYER,
			.container = layer->container,
			.container_type = layer->role,
			.transition = write->writer.transition,
			.built_ms = write->writer.built_ms,
			.state = write->flag ? "shown" : "hidden",
			.detail = write->writer.phase,
		};
		memcpy(record.label, layer->label, LABEL_SIZE);
		runtime_record(layer->runtime, record, NULL);
	}
	layer->shown = write->flag;
}

static void apply_write(const struct layer_write *write) {
	struct layer *layer = write->layer;
	switch (write->property) {
	case PROPERTY_SHOWN:
		apply_shown(write);
		break;
	case PROPERTY_PARENT:
		if (layer->parent != write->parent && !(layer->retired && write->parent)) {
			place(layer, write->parent);
		}
		break;
	case PROPERTY_ORDER:
		if (layer->order != write->order) {
			layer->order = write->order;
			place(layer, layer->parent);
		}
		break;
	case PROPERTY_POSITION:
		layer->x = write->rect.x;
		layer->y = write->rect.y;
		break;
	case PROPERTY_SIZE:
		layer->width = write->rect.width;
		layer->height = write->rect.height;
		break;
	case PROPERTY_SCALE:
		layer->scale = write->number;
		break;
	case PROPERTY_ALPHA:
		layer->alpha = write->number;
		break;
	case PROPERTY_CROP:
		layer->crop = write->rect;
		break;
	case PROPERTY_CORNER_RADIUS:
		layer->corner_radius = write->number;
		break;
	case PROPERTY_SHADOW:
		layer->shadow = write->number;
		break;
	case PROPERTY_BLUR:
		layer->blur = write->number;
		break;
	case PROPERTY_FROZEN:
		if (layer->frozen != write->flag && layer->content && layer->content->set_frozen) {
			layer->content->set_frozen(layer->content, write->flag);
		}
		layer->frozen = write->flag;
		break;
	case PROPERTY_MIX:
		layer->mix = write->mix;
		break;
	case PROPERTY_COUNT:
		break;
	}
}

void transaction_apply(struct transaction *transaction) {
	struct runtime *runtime = transaction->runtime;
	struct writer previous = {0};
	for (size_t i = 0; i < transaction->count; i++) {
		struct layer_write *write = &transaction->writes[i];
		struct writer writer = write->writer;
		if (writer.transition &&
			(writer.transition != previous.transition ||
				writer.phase != previous.phase)) {
			runtime_record(runtime,
				(struct record){
					.kind = RECORD_TRANSACTION,
					.transition = writer.transition,
					.built_ms = writer.built_ms,
					.state = writer.phase,
				},
				NULL);
		}
		previous = writer;
		writer.applied_ms = runtime->now_ms;
		if (write->property == PROPERTY_SHOWN && write->flag != write->layer->shown) {
			write->layer->shown_changer = writer;
		}
		apply_write(write);
		write->layer->writers[write->property] = writer;
		runtime->layer_writes++;
	}
	clear(transaction);
}

void transaction_commit(struct transaction *transaction) {
	transaction_apply(transaction);
	transaction_destroy(transaction);
}
