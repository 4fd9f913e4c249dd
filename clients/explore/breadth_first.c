/* SPDX-License-Identifier: MIT */
/* The core cannot be copied, so a state is kept as the moves that lead to it, and replayed. */
#include <glib.h>
#include <inttypes.h>
#include <stdio.h>

#include "clients/explore/fingerprint.h"
#include "clients/explore/search.h"

struct node {
	uint32_t parent;
	uint32_t move; /* its place in the parent's list of moves */
};

struct tree {
	struct search *search;
	GArray *nodes; /* struct node, by depth; the first is the start */
	GHashTable *seen; /* fingerprints */
	struct scenario moves;
	uint64_t tried;
};

static bool is_new(struct tree *tree, const struct world *world) {
	return g_hash_table_add(tree->seen, GSIZE_TO_POINTER(fingerprint(world)));
}

/* Leaves the node's moves in `tree->moves`. */
static void retrace(struct tree *tree, struct world *world, uint32_t index) {
	if (index > 0) {
		struct node node = ((const struct node *)tree->nodes->data)[index];
		retrace(tree, world, node.parent);
		world_move(world, &tree->moves.steps[node.move]);
	}
	moves_list(world, false, &tree->moves);
}

static bool try_move(struct tree *tree, const struct scenario *path, struct node node) {
	struct search *search = tree->search;
	struct world world;
	world_init(&world, &search->bugs);
	for (size_t i = 0; i < path->count; i++) {
		search_move(search, &world, &path->steps[i]);
	}
	tree->tried++;
	if (search_move(search, &world, &tree->moves.steps[node.move]) && !is_new(tree, &world)) {
		world_finish(&world);
		return true;
	}
	g_array_append_val(tree->nodes, node);
	return search_conclude(search, &world);
}

static bool expand(struct tree *tree, uint32_t index) {
	struct world origin;
	world_init(&origin, &tree->search->bugs);
	retrace(tree, &origin, index);
	bool held = true;
	for (uint32_t move = 0; held && move < tree->moves.count; move++) {
		held = try_move(tree, &origin.trail, (struct node){index, move});
	}
	world_finish(&origin);
	return held;
}

/* Returns whether it went through them all. */
static bool expand_level(struct tree *tree, uint32_t first, uint32_t end, int depth) {
	struct search *search = tree->search;
	for (uint32_t index = first; index < end; index++) {
		if (search_clock() >= search->stop_at || !expand(tree, index)) {
			return false;
		}
		if (search_progress_is_due(search)) {
			fprintf(stderr, "  depth %d: %.0f%% done, %u states so far\n", depth,
				100.0 * (index - first) / (end - first), tree->nodes->len);
		}
	}
	return true;
}

void search_breadth_first(struct search *search, int depth) {
	struct tree tree = {
		.search = search,
		.nodes = g_array_new(false, true, sizeof(struct node)),
		.seen = g_hash_table_new(NULL, NULL),
	};
	double began = search_clock();
	struct world start;
	world_init(&start, &search->bugs);
	is_new(&tree, &start);
	g_array_set_size(tree.nodes, 1);
	bool complete = search_conclude(search, &start);
	uint32_t first = 0;
	for (int level = 1; complete && level <= depth; level++) {
		uint32_t end = tree.nodes->len;
		complete = expand_level(&tree, first, end, level);
		first = end;
		printf("depth %d%s: %u states, %" PRIu64 " moves, %.1f s\n", level,
			complete ? "" : ", not completed", tree.nodes->len, tree.tried,
			search_clock() - began);
		fflush(stdout);
	}
	scenario_finish(&tree.moves);
	g_hash_table_unref(tree.seen);
	g_array_unref(tree.nodes);
}
