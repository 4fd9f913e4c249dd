/* SPDX-License-Identifier: MIT */
#include "render/content.h"

#include <stdlib.h>
#include <string.h>
#include <wlr/types/wlr_subcompositor.h>

#include "render/gpu_reset.h"
#include "render/render.h"
#include "server/limits.h"
#include "wayland/surfaces.h"
#include "wayland/view.h"

#define COMPLETE_PICTURE_MS 500

static struct wlr_fbox redrawn_share(struct wlr_surface *surface) {
	pixman_region32_t damage;
	pixman_region32_init(&damage);
	wlr_surface_get_effective_damage(surface, &damage);
	pixman_box32_t box = *pixman_region32_extents(&damage);
	pixman_region32_fini(&damage);
	double width = fmax(surface->current.width, 1);
	double height = fmax(surface->current.height, 1);
	return (struct wlr_fbox){box.x1 / width, box.y1 / height, ((double)box.x2 - box.x1) / width,
		((double)box.y2 - box.y1) / height};
}

bool piece_from_surface(struct piece *piece, struct wlr_surface *surface, double x, double y) {
	struct wlr_texture *texture = surface->buffer
		? gpu_reset_texture(&surface->buffer->base, surface->compositor->renderer)
		: NULL;
	if (!texture) {
		return false;
	}
	struct wlr_fbox source;
	wlr_surface_get_buffer_source_box(surface, &source);
	/* wlroots aborts on a source box beyond the texture, which a failed upload can leave. */
	struct rect inside =
		rect_intersection((struct rect){source.x, source.y, source.width, source.height},
			(struct rect){0, 0, texture->width, texture->height});
	pixman_box32_t whole = {0, 0, surface->current.width, surface->current.height};
	*piece = (struct piece){
		.quad =
			{
				.texture = texture,
				.buffer = &surface->buffer->base,
				.source = {inside.x, inside.y, inside.width, inside.height},
				.dest = {x, y, whole.x2, whole.y2},
				.transform = surface->current.transform,
				.opaque =
					pixman_region32_contains_rectangle(&surface->opaque_region,
						&whole) == PIXMAN_REGION_IN,
				.key = surfaces_key(surface),
				.version = surface->current.seq,
				.redrawn = redrawn_share(surface),
			},
		.surface = surface,
	};
	return true;
}

struct walk {
	void (*visit)(const struct piece *piece, void *data);
	void *data;
	const struct view *view;
	const struct wlr_surface *leaving; /* it counts although it is unmapped */
};

static void visit_surface(struct wlr_surface *surface, int x, int y, void *data) {
	const struct walk *walk = data;
	struct piece piece;
	if (piece_from_surface(&piece, surface, (double)x - walk->view->geometry.x,
		    (double)y - walk->view->geometry.y)) {
		walk->visit(&piece, walk->data);
	}
}

static void walk_tree(struct walk *walk, struct wlr_surface *surface, int x, int y);

static void walk_subsurfaces(struct walk *walk, struct wl_list *subsurfaces, int x, int y) {
	struct wlr_subsurface *subsurface;
	wl_list_for_each (subsurface, subsurfaces, current.link) {
		if (subsurface->surface->mapped || subsurface->surface == walk->leaving) {
			walk_tree(walk, subsurface->surface,
				(int)clamp((double)x + subsurface->current.x, -1e6, 1e6),
				(int)clamp((double)y + subsurface->current.y, -1e6, 1e6));
		}
	}
}

static void walk_tree(struct walk *walk, struct wlr_surface *surface, int x, int y) {
	walk_subsurfaces(walk, &surface->current.subsurfaces_below, x, y);
	visit_surface(surface, x, y, walk);
	walk_subsurfaces(walk, &surface->current.subsurfaces_above, x, y);
}

static void release_picture(struct content *content, struct picture *picture) {
	for (size_t i = 0; i < picture->count; i++) {
		wlr_buffer_unlock(picture->pieces[i].quad.buffer);
	}
	content->render->picture_bytes -= picture->bytes;
	free(picture->pieces);
	*picture = (struct picture){0};
}

struct capture {
	struct render *render;
	struct picture *picture;
};

static void capture_piece(const struct piece *piece, void *data) {
	struct capture *capture = data;
	struct picture *picture = capture->picture;
	size_t bytes = (size_t)piece->quad.texture->width * piece->quad.texture->height * 4;
	if (capture->render->picture_bytes + bytes > MAX_PICTURE_BYTES) {
		return;
	}
	capture->render->picture_bytes += bytes;
	picture->bytes += bytes;
	picture->pieces = xreallocarray(picture->pieces, picture->count + 1, sizeof(*piece));
	picture->pieces[picture->count] = (struct piece){.quad = piece->quad};
	picture->pieces[picture->count++].quad.key = render_new_key(capture->render);
	wlr_buffer_lock(piece->quad.buffer);
}

static void take_picture(
	struct content *content, struct picture *picture, const struct wlr_surface *leaving) {
	const struct view *view = content->view;
	picture->size = (struct box){0, 0, view->geometry.width, view->geometry.height};
	walk_tree(&(struct walk){capture_piece, &(struct capture){content->render, picture}, view,
			  leaving},
		view->surface, 0, 0);
}

static void forget_old_picture(struct content *content) {
	hooks_finish(&content->old_picture_hooks);
	release_picture(content, &content->old_picture);
}

static void handle_settled(void *owner, void *data) {
	struct content *content = owner;
	const struct layer *layer = content->layer;
	while (layer && !mix_shows_old_pictures(&layer->mix)) {
		layer = layer->parent;
	}
	if (!layer || layer->mix.progress == 1) {
		forget_old_picture(content);
	}
}

static void note_place(struct picture *picture, const struct layer *window) {
	const char *task = container_type_name(CONTAINER_TASK);
	picture->scale = window->scale;
	for (const struct layer *layer = window; layer && strcmp(layer->role, task) != 0;
		layer = layer->parent) {
		picture->x += layer->x;
		picture->y += layer->y;
	}
}

static void set_frozen(struct layer_content *base, bool frozen) {
	struct content *content = (struct content *)base;
	if (!content->view) {
		return;
	}
	content->frozen = frozen;
	if (frozen) {
		take_picture(content, &content->picture, NULL);
		note_place(&content->picture, content->layer);
		return;
	}
	forget_old_picture(content);
	content->old_picture = content->picture;
	content->picture = (struct picture){0};
	hooks_add(&content->old_picture_hooks, &content->render->server->events.settled, content,
		handle_settled);
}

void content_forget_complete_picture(struct content *content) {
	if (content->complete_timer) {
		wl_event_source_remove(content->complete_timer);
		content->complete_timer = NULL;
		release_picture(content, &content->complete);
	}
}

static int handle_complete_timer(void *content) {
	content_forget_complete_picture(content);
	return 0;
}

void content_keep_complete_picture(struct content *content, struct wlr_surface *leaving) {
	if (!content->complete_timer) {
		take_picture(content, &content->complete, leaving);
		content->complete_timer = wl_event_loop_add_timer(
			content->view->server->loop, handle_complete_timer, content);
		wl_event_source_timer_update(content->complete_timer, COMPLETE_PICTURE_MS);
	}
}

void content_detach(struct content *content) {
	if (!content->frozen && content->complete.count > 0) {
		content->picture = content->complete;
		content->complete = (struct picture){0};
	} else if (!content->frozen) {
		take_picture(content, &content->picture, NULL);
	}
	content_forget_complete_picture(content);
	content->view = NULL;
}

static void release(struct layer_content *base) {
	struct content *content = (struct content *)base;
	forget_old_picture(content);
	release_picture(content, &content->picture);
	free(content);
}

struct content *content_create(struct view *view, struct layer *layer) {
	struct content *content = xzalloc(sizeof(*content));
	content->base = (struct layer_content){set_frozen, release};
	content->render = view->server->render;
	content->view = view;
	content->layer = layer;
	layer->content = &content->base;
	return content;
}

void content_for_each_kept_piece(const struct content *content, const struct picture *picture,
	void (*visit)(const struct piece *piece, void *data), void *data) {
	for (size_t i = 0; i < picture->count; i++) {
		struct piece *piece = &picture->pieces[i];
		piece->quad.texture =
			gpu_reset_texture(piece->quad.buffer, content->render->server->renderer);
		if (piece->quad.texture) {
			visit(piece, data);
		}
	}
}

void content_for_each_piece(
	struct content *content, void (*visit)(const struct piece *piece, void *data), void *data) {
	struct view *view = content->view;
	if (!view || content->frozen) {
		content_for_each_kept_piece(content, &content->picture, visit, data);
		return;
	}
	struct walk walk = {visit, data, view, NULL};
	walk_tree(&walk, view->surface, 0, 0);
	if (view->impl->for_each_popup_surface) {
		view->impl->for_each_popup_surface(view, visit_surface, &walk);
	}
}

struct box content_size(const struct content *content) {
	const struct view *view = content->view;
	return view && !content->frozen
		? (struct box){0, 0, view->geometry.width, view->geometry.height}
		: content->picture.size;
}
