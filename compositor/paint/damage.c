/* SPDX-License-Identifier: MIT */
#include "paint/damage.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <wlr/types/wlr_damage_ring.h>

#include "common/alloc.h"
#include "paint/geometry.h"

/* How many sprites may go at once before those above them count as new. */
#define LOOK_AHEAD 16
/* How far a changed texel can spread through averaging and filtering, in texels or in pixels. */
#define FILTER_REACH 3

struct damage {
	struct wlr_damage_ring ring;
	struct frame_plan last; /* its textures and buffers may be gone */
	struct wlr_box last_overlay;
};

struct damage *damage_create(void) {
	struct damage *damage = xzalloc(sizeof(*damage));
	wlr_damage_ring_init(&damage->ring);
	return damage;
}

static void finish(struct damage *damage) {
	wlr_damage_ring_finish(&damage->ring);
	free(damage->last.sprites);
	free(damage->last.quads);
}

void damage_destroy(struct damage *damage) {
	finish(damage);
	free(damage);
}

void damage_forget(struct damage *damage) {
	finish(damage);
	*damage = (struct damage){0};
	wlr_damage_ring_init(&damage->ring);
}

static void add_rect(struct damage *damage, struct pixel_rect rect) {
	if (!pixel_rect_is_empty(rect)) {
		wlr_damage_ring_add_box(&damage->ring,
			&(struct wlr_box){rect.x0, rect.y0, rect.x1 - rect.x0, rect.y1 - rect.y0});
	}
}

/* A picture that is snapped to whole pixels may move by one, so there is always a margin. */
static void add_box(
	struct damage *damage, struct wlr_fbox box, double margin, struct pixel_rect clip) {
	box = (struct wlr_fbox){
		box.x - margin, box.y - margin, box.width + 2 * margin, box.height + 2 * margin};
	add_rect(damage, pixel_rect_intersect(pixel_rect_from_box(&box), clip));
}

static void add_sprite(
	struct damage *damage, const struct frame_plan *plan, const struct sprite *sprite) {
	struct pixel_rect bounds = sprite_bounds(plan, sprite);
	if (sprite->kind != SPRITE_PICTURE) {
		add_rect(damage, bounds);
	}
	for (size_t i = 0; i < sprite->quad_count; i++) {
		add_box(damage, plan->quads[sprite->first_quad + i].dest, 1, bounds);
	}
}

static bool boxes_equal(const struct wlr_fbox *a, const struct wlr_fbox *b) {
	return a->x == b->x && a->y == b->y && a->width == b->width && a->height == b->height;
}

static bool colors_equal(const float a[4], const float b[4]) {
	return a[0] == b[0] && a[1] == b[1] && a[2] == b[2] && a[3] == b[3];
}

static bool quads_match(const struct quad *a, const struct quad *b) {
	return a->key == b->key && boxes_equal(&a->source, &b->source) &&
		boxes_equal(&a->dest, &b->dest) && a->transform == b->transform &&
		a->opaque == b->opaque;
}

/* Whether the two are drawn alike, apart from what their clients have drawn in between. */
static bool sprites_match(const struct frame_plan *old_plan, const struct sprite *old,
	const struct frame_plan *plan, const struct sprite *sprite) {
	bool match = old->kind == sprite->kind && old->id == sprite->id &&
		old->alpha == sprite->alpha && old->extent == sprite->extent &&
		old->corner_radius == sprite->corner_radius &&
		old->quad_count == sprite->quad_count && boxes_equal(&old->clip, &sprite->clip) &&
		boxes_equal(&old->outline, &sprite->outline) &&
		colors_equal(old->color, sprite->color);
	for (size_t i = 0; match && i < sprite->quad_count; i++) {
		match = quads_match(&old_plan->quads[old->first_quad + i],
			&plan->quads[sprite->first_quad + i]);
	}
	return match;
}

static void add_redrawn(struct damage *damage, const struct sprite *old,
	const struct frame_plan *plan, const struct sprite *sprite) {
	for (size_t i = 0; i < sprite->quad_count; i++) {
		const struct quad *quad = &plan->quads[sprite->first_quad + i];
		uint32_t commits = quad->version - damage->last.quads[old->first_quad + i].version;
		struct wlr_fbox dest = quad->dest;
		struct wlr_fbox share =
			commits == 1 ? quad->redrawn : (struct wlr_fbox){0, 0, 1, 1};
		if (commits == 0 || wlr_fbox_empty(&share)) {
			continue;
		}
		/* Whichever way it is turned, a texel is no larger than this on the screen. */
		double texel = fmax(dest.width, dest.height) /
			fmin(quad->source.width, quad->source.height);
		add_box(damage,
			(struct wlr_fbox){dest.x + share.x * dest.width,
				dest.y + share.y * dest.height, share.width * dest.width,
				share.height * dest.height},
			FILTER_REACH * fmax(texel, 1), sprite_bounds(plan, sprite));
	}
}

/* Matches keep their order, so a pixel that only they touch has the same pile as before. */
static void add_differences(struct damage *damage, const struct frame_plan *plan) {
	const struct frame_plan *last = &damage->last;
	size_t next = 0;
	for (size_t i = 0; i < plan->sprite_count; i++) {
		const struct sprite *sprite = &plan->sprites[i];
		size_t end = next + LOOK_AHEAD < last->sprite_count ? next + LOOK_AHEAD
								    : last->sprite_count;
		size_t match = next;
		while (match < end && !sprites_match(last, &last->sprites[match], plan, sprite)) {
			match++;
		}
		if (match == end) {
			add_sprite(damage, plan, sprite);
			continue;
		}
		while (next < match) {
			add_sprite(damage, last, &last->sprites[next++]);
		}
		add_redrawn(damage, &last->sprites[next++], plan, sprite);
	}
	while (next < last->sprite_count) {
		add_sprite(damage, last, &last->sprites[next++]);
	}
}

static void *copy_into(void *memory, const void *items, size_t count, size_t size) {
	memory = xreallocarray(memory, count + 1, size);
	return count ? memcpy(memory, items, count * size) : memory;
}

static void remember(struct damage *damage, const struct frame_plan *plan) {
	struct frame_plan copy = *plan;
	copy.sprites = copy_into(
		damage->last.sprites, plan->sprites, plan->sprite_count, sizeof(*plan->sprites));
	copy.quads =
		copy_into(damage->last.quads, plan->quads, plan->quad_count, sizeof(*plan->quads));
	damage->last = copy;
}

static bool comparable(const struct frame_plan *a, const struct frame_plan *b) {
	return a->width == b->width && a->height == b->height && a->transform == b->transform &&
		colors_equal(a->background, b->background) && plan_mixed_count(a) == 0 &&
		plan_mixed_count(b) == 0;
}

void damage_next_frame(struct damage *damage, const struct frame_plan *plan, struct wlr_box overlay,
	struct wlr_buffer *buffer, pixman_region32_t *changed, pixman_region32_t *stale) {
	wlr_damage_ring_set_bounds(&damage->ring, plan->width, plan->height);
	if (comparable(&damage->last, plan)) {
		add_differences(damage, plan);
	} else {
		wlr_damage_ring_add_whole(&damage->ring);
	}
	wlr_damage_ring_add_box(&damage->ring, &damage->last_overlay);
	wlr_damage_ring_add_box(&damage->ring, &overlay);
	damage->last_overlay = overlay;
	remember(damage, plan);
	pixman_region32_copy(changed, &damage->ring.current);
	wlr_damage_ring_rotate_buffer(&damage->ring, buffer, stale);
}
