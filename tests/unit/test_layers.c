/* SPDX-License-Identifier: MIT */
/* The layer tree, transactions and the focus resolver. */
#include <stdlib.h>

#include "layers/focus_resolver.h"
#include "world.h"

#define TREE_TEST(test) cmocka_unit_test_setup_teardown(test, setup, teardown)

/* Two shown children of a shown root, b above a. */
struct tree {
	struct runtime runtime;
	struct layer *root, *a, *b;
	struct transaction *first, *second;
};

static int setup(void **state) {
	struct tree *tree = xzalloc(sizeof(*tree));
	tree->root = layer_create(&tree->runtime, LAYER_GROUP, "root");
	tree->a = layer_create(&tree->runtime, LAYER_WINDOW, "window");
	tree->b = layer_create(&tree->runtime, LAYER_WINDOW, "window");
	tree->first = transaction_create(&tree->runtime, "start", 1);
	tree->second = transaction_create(&tree->runtime, "finish", 2);
	transaction_set_shown(tree->first, tree->root, true);
	transaction_add_child(tree->first, tree->root, tree->a, 1, (struct rect){0});
	transaction_add_child(tree->first, tree->root, tree->b, 2, (struct rect){0});
	transaction_apply(tree->first);
	*state = tree;
	return 0;
}

static int teardown(void **state) {
	struct tree *tree = *state;
	transaction_destroy(tree->first);
	transaction_destroy(tree->second);
	layer_unref(tree->root);
	layer_unref(tree->a);
	layer_unref(tree->b);
	assert_int_equal(tree->runtime.layer_count, 0);
	history_finish(&tree->runtime.history);
	free(tree);
	return 0;
}

static void nothing_changes_until_all_does(void **state) {
	struct tree *tree = *state;
	transaction_set_shown(tree->first, tree->a, false);
	transaction_set_position(tree->first, tree->b, 3, 4);
	assert_true(tree->a->shown && tree->b->x == 0);
	transaction_apply(tree->first);
	assert_true(!tree->a->shown && tree->b->x == 3 && tree->b->y == 4);
	assert_int_equal(tree->first->count, 0);
}

static void merged_writes_win_and_keep_their_author(void **state) {
	struct tree *tree = *state;
	tree->runtime.now_ms = 10;
	transaction_set_number(tree->second, tree->a, PROPERTY_ALPHA, 0.25);
	tree->runtime.now_ms = 20;
	transaction_set_number(tree->first, tree->a, PROPERTY_ALPHA, 0.5);
	transaction_set_number(tree->first, tree->a, PROPERTY_SCALE, 2);
	transaction_merge(tree->first, tree->second);
	assert_int_equal(tree->second->count, 0);
	tree->runtime.now_ms = 30;
	transaction_apply(tree->first);
	assert_true(tree->a->alpha == 0.25 && tree->a->scale == 2);
	struct writer writer = tree->a->writers[PROPERTY_ALPHA];
	assert_string_equal(writer.phase, "finish");
	assert_true(writer.transition == 2 && writer.built_ms == 10 && writer.applied_ms == 30);
	assert_int_equal(tree->a->writers[PROPERTY_SCALE].transition, 1);
	assert_null(tree->a->writers[PROPERTY_BLUR].phase);
}

static void siblings_stack_by_order_and_then_by_arrival(void **state) {
	struct tree *tree = *state;
	assert_ptr_equal(list_last(&tree->root->children), tree->b);
	transaction_set_order(tree->first, tree->a, 2);
	transaction_apply(tree->first);
	assert_ptr_equal(list_last(&tree->root->children), tree->a);
	transaction_set_order(tree->first, tree->a, -1);
	transaction_apply(tree->first);
	assert_ptr_equal(list_last(&tree->root->children), tree->b);
}

static void a_layer_cannot_go_inside_itself(void **state) {
	struct tree *tree = *state;
	transaction_reparent(tree->first, tree->b, tree->a);
	transaction_reparent(tree->first, tree->a, tree->b);
	transaction_apply(tree->first);
	assert_ptr_equal(tree->b->parent, tree->a);
	assert_ptr_equal(tree->a->parent, tree->root);
}

static void parents_transactions_and_mirrors_keep_a_layer_alive(void **state) {
	struct tree *tree = *state;
	struct layer *layer = tree->a;
	tree->a = NULL;
	layer_unref(layer);
	assert_int_equal(tree->runtime.layer_count, 3);
	transaction_set_shown(tree->second, layer, false);
	transaction_reparent(tree->first, layer, NULL);
	transaction_apply(tree->first);
	assert_int_equal(tree->runtime.layer_count, 3);
	struct layer *mirror = layer_create_mirror(layer);
	transaction_apply(tree->second);
	assert_int_equal(tree->runtime.layer_count, 4);
	layer_unref(mirror);
	assert_int_equal(tree->runtime.layer_count, 2);
}

static void focus_needs_the_whole_chain_and_comes_back_by_itself(void **state) {
	struct tree *tree = *state;
	struct focus_resolver resolver = {0};
	focus_resolver_request(&resolver, tree->a);
	assert_true(focus_resolver_resolve(&resolver, tree->root));
	assert_false(focus_resolver_resolve(&resolver, tree->root));
	for (int shown = 0; shown <= 1; shown++) {
		transaction_set_shown(tree->first, tree->root, shown);
		transaction_apply(tree->first);
		assert_true(focus_resolver_resolve(&resolver, tree->root));
		assert_ptr_equal(resolver.focused, shown ? tree->a : NULL);
	}
	focus_resolver_finish(&resolver);
}

static void a_request_that_fails_leaves_nobody_focused(void **state) {
	struct tree *tree = *state;
	struct focus_resolver resolver = {0};
	focus_resolver_request(&resolver, tree->a);
	focus_resolver_resolve(&resolver, tree->root);
	transaction_reparent(tree->first, tree->b, NULL);
	transaction_apply(tree->first);
	focus_resolver_request(&resolver, tree->b);
	assert_true(focus_resolver_resolve(&resolver, tree->root));
	assert_null(resolver.focused);
	focus_resolver_finish(&resolver);
}

int main(void) {
	const struct CMUnitTest tests[] = {
		TREE_TEST(nothing_changes_until_all_does),
		TREE_TEST(merged_writes_win_and_keep_their_author),
		TREE_TEST(siblings_stack_by_order_and_then_by_arrival),
		TREE_TEST(a_layer_cannot_go_inside_itself),
		TREE_TEST(parents_transactions_and_mirrors_keep_a_layer_alive),
		TREE_TEST(focus_needs_the_whole_chain_and_comes_back_by_itself),
		TREE_TEST(a_request_that_fails_leaves_nobody_focused),
	};
	return cmocka_run_group_tests(tests, NULL, NULL);
}
