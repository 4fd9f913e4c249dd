/* SPDX-License-Identifier: MIT */
/*
 * A transaction is a list of layer changes that reach the screen together or not at all.
 * Building one changes nothing, so it can be stale when applied.
 */
#pragma once

#include "layers/layer.h"

struct layer_write {
	struct layer *layer;
	enum layer_property property;
	struct writer writer;
	union {
		bool flag;
		double number;
		int64_t order;
		struct rect rect;
		struct layer *parent;
		struct mix mix;
	};
};

struct transaction {
	struct runtime *runtime;
	const char *phase;
	uint32_t transition;
	struct layer_write *writes;
	size_t count, capacity;
};

/*
 * `phase` and `transition` name the author in traces, as in "transition 17 finish". The history
 * keeps the transactions that belong to a transition, and every write that shows or hides.
 */
struct transaction *transaction_create(
	struct runtime *runtime, const char *phase, uint32_t transition);
void transaction_destroy(struct transaction *transaction);

/* Applies the changes in order and leaves the transaction empty. */
void transaction_apply(struct transaction *transaction);
/* Applies and destroys. */
void transaction_commit(struct transaction *transaction);

/* Moves the changes of `later` to the end of `transaction`, where they win. */
void transaction_merge(struct transaction *transaction, struct transaction *later);

void transaction_set_shown(struct transaction *transaction, struct layer *layer, bool shown);
/* A NULL parent takes the layer off the screen. One that would make a loop is ignored. */
void transaction_reparent(
	struct transaction *transaction, struct layer *layer, struct layer *parent);
/* Among siblings the higher order is on top, and of equals the one placed last. */
void transaction_set_order(struct transaction *transaction, struct layer *layer, int64_t order);
void transaction_set_position(
	struct transaction *transaction, struct layer *layer, double x, double y);
void transaction_set_size(
	struct transaction *transaction, struct layer *layer, double width, double height);
void transaction_set_crop(struct transaction *transaction, struct layer *layer, struct rect crop);
/* For scale, alpha, corner radius, shadow and blur. */
void transaction_set_number(struct transaction *transaction, struct layer *layer,
	enum layer_property property, double value);
void transaction_set_frozen(struct transaction *transaction, struct layer *layer, bool frozen);
void transaction_set_mix(struct transaction *transaction, struct layer *layer, struct mix mix);

/* Puts a new layer under a parent at the given place and size, and shows it. */
void transaction_add_child(struct transaction *transaction, struct layer *parent,
	struct layer *child, int64_t order, struct rect place);
