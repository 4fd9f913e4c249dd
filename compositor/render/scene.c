/* SPDX-License-Identifier: MIT */
#include "render/scene.h"

#include <stdlib.h>
#include <wlr/render/pixman.h>
#include <wlr/types/wlr_scene.h>
#include <wlr/util/transform.h>

#include "common/alloc.h"
#include "common/list.h"
#include "wayland/surfaces.h"

struct leaf {
	uint64_t key; /* a piece's, or a colour layer's id */
	struct wlr_scene_node *node;
	struct wlr_buffer *buffer; /* what it was last given */
	struct wlr_client_buffer *live; /* the same, if the client may update it in place */
};

struct scene {
	struct wlr_scene *wlr;
	struct wlr_scene_output *output;
	struct list leaves; /* bottom to top */
};

struct scene *scene_create(struct wlr_output *output) {
	struct scene *scene = xzalloc(sizeof(*scene));
	scene->wlr = wlr_scene_create();
	scene->output = wlr_scene_output_create(scene->wlr, output);
	return scene;
}

static void destroy_leaves_from(struct scene *scene, size_t first) {
	while (scene->leaves.count > first) {
		struct leaf *leaf = scene->leaves.items[--scene->leaves.count];
		if (leaf->live) {
			leaf->live->n_ignore_locks--;
		}
		wlr_scene_node_destroy(leaf->node);
		free(leaf);
	}
}

void scene_clear(struct scene *scene) {
	destroy_leaves_from(scene, 0);
}

void scene_destroy(struct scene *scene) {
	scene_clear(scene);
	list_finish(&scene->leaves);
	wlr_scene_node_destroy(&scene->wlr->tree.node);
	free(scene);
}

size_t scene_node_count(const struct scene *scene) {
	return (size_t)wl_list_length(&scene->wlr->tree.children);
}

static struct leaf *find_leaf(
	const struct scene *scene, size_t first, enum wlr_scene_node_type type, uint64_t key) {
	for (size_t i = first; i < scene->leaves.count; i++) {
		struct leaf *leaf = list_at(&scene->leaves, i);
		if (leaf->key == key && leaf->node->type == type) {
			return leaf;
		}
	}
	return NULL;
}

/* Finds or makes the leaf, and puts it at that height. */
static struct leaf *take_leaf(
	struct scene *scene, size_t index, enum wlr_scene_node_type type, uint64_t key) {
	struct leaf *leaf = find_leaf(scene, index, type, key);
	if (leaf && leaf == list_at(&scene->leaves, index)) {
		return leaf;
	}
	if (!leaf) {
		leaf = xzalloc(sizeof(*leaf));
		leaf->key = key;
		leaf->node = type == WLR_SCENE_NODE_RECT
			? &wlr_scene_rect_create(&scene->wlr->tree, 0, 0, (float[4]){0})->node
			: &wlr_scene_buffer_create(&scene->wlr->tree, NULL)->node;
	}
	list_remove(&scene->leaves, leaf);
	const struct leaf *displaced = list_at(&scene->leaves, index);
	if (displaced) {
		wlr_scene_node_place_below(leaf->node, displaced->node);
	}
	list_insert(&scene->leaves, index, leaf);
	return leaf;
}

static void set_buffer(struct leaf *leaf, struct wlr_buffer *buffer, struct wlr_surface *surface,
	const pixman_region32_t *damage) {
	if (leaf->live) {
		leaf->live->n_ignore_locks--;
	}
	/* As wlroots does for its own leaves: this lock must not stop uploads into the same
	 * texture. */
	leaf->live = surface ? surface->buffer : NULL;
	if (leaf->live) {
		leaf->live->n_ignore_locks++;
	}
	leaf->buffer = buffer;
	wlr_scene_buffer_set_buffer_with_damage(
		wlr_scene_buffer_from_node(leaf->node), buffer, damage);
}

void scene_update_surface(struct scene *scene, struct wlr_surface *surface) {
	struct leaf *leaf = find_leaf(scene, 0, WLR_SCENE_NODE_BUFFER, surfaces_key(surface));
	if (leaf && surface->buffer) {
		set_buffer(leaf, &surface->buffer->base, surface, &surface->buffer_damage);
	}
}

static struct rect whole_pixels(struct wlr_fbox box) {
	return (struct rect){round(box.x), round(box.y), round(box.width), round(box.height)};
}

static void set_rect(struct leaf *leaf, struct rect rect, const float color[4]) {
	struct wlr_scene_rect *node = wlr_scene_rect_from_node(leaf->node);
	wlr_scene_node_set_position(leaf->node, (int)rect.x, (int)rect.y);
	wlr_scene_rect_set_size(node, (int)rect.width, (int)rect.height);
	wlr_scene_rect_set_color(node, color);
}

static struct wlr_fbox cropped_source(
	const struct quad *quad, struct rect dest, struct rect visible) {
	struct wlr_fbox share = {(visible.x - dest.x) / dest.width,
		(visible.y - dest.y) / dest.height, visible.width / dest.width,
		visible.height / dest.height};
	wlr_fbox_transform(&share, &share, wlr_output_transform_invert(quad->transform), 1, 1);
	struct wlr_fbox source = quad->source;
	/* To a 256th, like a viewport, so that the sums stay exact and within the texture. */
	double x = round((source.x + share.x * source.width) * 256) / 256;
	double y = round((source.y + share.y * source.height) * 256) / 256;
	return (struct wlr_fbox){x, y,
		fmin(round(share.width * source.width * 256) / 256, source.x + source.width - x),
		fmin(round(share.height * source.height * 256) / 256,
			source.y + source.height - y)};
}

static void set_picture(struct leaf *leaf, const struct quad *quad, struct wlr_surface *surface,
	struct rect visible) {
	struct wlr_scene_buffer *node = wlr_scene_buffer_from_node(leaf->node);
	struct rect dest = whole_pixels(quad->dest);
	/* pixman would blend a single-pixel buffer with the nothing around it. */
	bool one_pixel = quad->source.width <= 1 && quad->source.height <= 1;
	struct wlr_fbox source = one_pixel ? quad->source : cropped_source(quad, dest, visible);
	wlr_scene_buffer_set_filter_mode(
		node, one_pixel ? WLR_SCALE_FILTER_NEAREST : WLR_SCALE_FILTER_BILINEAR);
	pixman_region32_t opaque;
	pixman_region32_init_rect(
		&opaque, 0, 0, quad->opaque ? (int)visible.width : 0, (int)visible.height);
	if (surface && !quad->opaque) {
		pixman_region32_copy(&opaque, &surface->opaque_region);
		pixman_region32_translate(
			&opaque, (int)(dest.x - visible.x), (int)(dest.y - visible.y));
	}
	wlr_scene_buffer_set_opaque_region(node, &opaque);
	pixman_region32_fini(&opaque);
	/* On a scaled output, wlroots' pixman renderer would fade the picture's edges to black. */
	if (wlr_texture_is_pixman(quad->texture)) {
		pixman_image_set_repeat(
			wlr_pixman_texture_get_image(quad->texture), PIXMAN_REPEAT_PAD);
	}
	wlr_scene_buffer_set_source_box(node, &source);
	wlr_scene_buffer_set_dest_size(node, (int)visible.width, (int)visible.height);
	wlr_scene_buffer_set_transform(node, quad->transform);
	wlr_scene_node_set_position(leaf->node, (int)visible.x, (int)visible.y);
	if (leaf->buffer != quad->buffer) {
		set_buffer(leaf, quad->buffer, surface, NULL);
	}
}

bool scene_build_state(struct scene *scene, const struct frame *frame,
	struct wlr_output_state *state, bool *scanned_out) {
	const struct frame_plan *plan = &frame->plan;
	size_t count = 0;
	struct rect everywhere = {0, 0, frame->screen.width + 1, frame->screen.height + 1};
	set_rect(take_leaf(scene, count++, WLR_SCENE_NODE_RECT, 0),
		scene->output->output->scale == floorf(scene->output->output->scale) ? frame->screen
										     : everywhere,
		plan->background);
	for (const struct sprite *sprite = plan->sprites;
		sprite < plan->sprites + plan->sprite_count; sprite++) {
		struct rect clip = whole_pixels(sprite->clip);
		if (sprite->kind == SPRITE_COLOR) {
			set_rect(take_leaf(scene, count++, WLR_SCENE_NODE_RECT, sprite->id), clip,
				sprite->color);
		}
		for (size_t i = sprite->first_quad; i < sprite->first_quad + sprite->quad_count;
			i++) {
			struct rect visible =
				rect_intersection(clip, whole_pixels(plan->quads[i].dest));
			if (visible.width >= 1 && visible.height >= 1) {
				set_picture(take_leaf(scene, count++, WLR_SCENE_NODE_BUFFER,
						    plan->quads[i].key),
					&plan->quads[i], frame->origins[i].surface, visible);
			}
		}
	}
	destroy_leaves_from(scene, count);
	bool built = wlr_scene_output_build_state(scene->output, state, NULL);
	*scanned_out = built && scene->output->prev_scanout;
	return built;
}
