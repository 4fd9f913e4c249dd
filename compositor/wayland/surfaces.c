/* SPDX-License-Identifier: MIT */
#include "wayland/surfaces.h"

#include <stdlib.h>
#include <wlr/types/wlr_fractional_scale_v1.h>
#include <wlr/types/wlr_subcompositor.h>
#include <wlr/types/wlr_xdg_shell.h>

#include "input/pointer.h"
#include "output/outputs.h"
#include "render/content.h"
#include "render/scene.h"
#include "server/limits.h"
#include "wayland/clients.h"
#include "wayland/view.h"

#define UNSEEN_FRAME_MS 33

struct surfaces {
	struct server *server;
	struct hooks hooks;
	uint64_t last_key;
	size_t count;
	struct wl_event_source *unseen_timer;
	bool unseen_timer_armed;
};

struct tracked {
	struct wlr_addon addon;
	struct surfaces *surfaces;
	struct wlr_surface *surface;
	struct hooks hooks;
	uint64_t key;
	uint64_t drawn_in_frame; /* frames are numbered across all outputs */
};

static void handle_addon_destroy(struct wlr_addon *addon) {
	struct tracked *tracked = wl_container_of(addon, tracked, addon);
	clients_give_back(wl_resource_get_client(tracked->surface->resource), QUOTA_SURFACES);
	tracked->surfaces->count--;
	wlr_addon_finish(addon);
	hooks_finish(&tracked->hooks);
	free(tracked);
}

static const struct wlr_addon_interface addon_interface = {"segue surface", handle_addon_destroy};

static struct tracked *tracked_of(struct wlr_surface *surface) {
	struct wlr_addon *addon = wlr_addon_find(&surface->addons, NULL, &addon_interface);
	return addon ? CONTAINER_OF(addon, struct tracked, addon) : NULL;
}

uint64_t surfaces_key(struct wlr_surface *surface) {
	const struct tracked *tracked = tracked_of(surface);
	return tracked ? tracked->key : 0;
}

size_t surfaces_count(const struct surfaces *surfaces) {
	return surfaces->count;
}

void surfaces_prefer_output(struct wlr_surface *surface, struct output *output) {
	struct wlr_surface_output *entered;
	struct wlr_surface_output *next;
	wl_list_for_each_safe (entered, next, &surface->current_outputs, link) {
		if (entered->output != output->wlr) {
			wlr_surface_send_leave(surface, entered->output);
		}
	}
	if (surface->mapped) {
		wlr_surface_send_enter(surface, output->wlr);
	}
	wlr_fractional_scale_v1_notify_scale(surface, output->scale);
	wlr_surface_set_preferred_buffer_scale(surface, (int)ceilf(output->scale));
}

void surfaces_note_drawn(struct wlr_surface *surface, struct output *output) {
	tracked_of(surface)->drawn_in_frame = output->frame_number;
	surfaces_prefer_output(surface, output);
}

static int handle_unseen_timer(void *data) {
	struct surfaces *surfaces = data;
	surfaces->unseen_timer_armed = false;
	struct view *view;
	list_for_each (view, &surfaces->server->views) {
		if (view->wants_unseen_frame) {
			view->wants_unseen_frame = false;
			view_send_frame_done(view);
		}
	}
	return 0;
}

/* A hidden window is suspended and gets no callbacks, unless it is awaited or a rule says so. */
static void tick_if_needed(struct surfaces *surfaces, struct view *view) {
	bool awaited = view->window && view->window->base.parent->visible_requested;
	if (!awaited && !view->draws_while_hidden) {
		return;
	}
	view->wants_unseen_frame = true;
	if (!surfaces->unseen_timer_armed) {
		surfaces->unseen_timer_armed = true;
		wl_event_source_timer_update(surfaces->unseen_timer, UNSEEN_FRAME_MS);
	}
}

/* Returns whether an output shows it. */
static bool damage_where_drawn(struct tracked *tracked, bool committed) {
	struct output *output;
	list_for_each (output, &tracked->surfaces->server->outputs->all) {
		if (output->frame_number == tracked->drawn_in_frame && tracked->drawn_in_frame) {
			if (committed) {
				scene_update_surface(output->scene, tracked->surface);
			}
			output_damage(output);
			return output->wlr->enabled;
		}
	}
	return false;
}

static void damage_view(struct view *view) {
	struct output *output = view && view->window ? view_output(view) : NULL;
	if (output && view_is_on_screen(view)) {
		output_damage(output);
	}
}

static void handle_commit(void *owner, void *data) {
	struct tracked *tracked = owner;
	struct wlr_surface *surface = tracked->surface;
	struct view *view = view_of_surface(surface);
	if (view && view->content && surface == view->surface && surface->mapped) {
		content_forget_complete_picture(view->content);
	}
	pointer_note_surface_change(tracked->surfaces->server->seat->pointer);
	if (damage_where_drawn(tracked, true) || !view) {
		return;
	}
	damage_view(view);
	if (!wl_list_empty(&surface->current.frame_callback_list)) {
		tick_if_needed(tracked->surfaces, view);
	}
}

static void handle_unmap(void *owner, void *data) {
	struct tracked *tracked = owner;
	struct wlr_subsurface *subsurface = wlr_subsurface_try_from_wlr_surface(tracked->surface);
	struct view *view = subsurface ? view_of_surface(tracked->surface) : NULL;
	if (view && view->content && view->surface->mapped &&
		wlr_surface_get_root_surface(tracked->surface) == view->surface) {
		content_keep_complete_picture(view->content, tracked->surface);
	}
	pointer_note_surface_change(tracked->surfaces->server->seat->pointer);
	damage_where_drawn(tracked, false);
}

static void handle_new_subsurface(void *owner, void *data) {
	struct wlr_subsurface *subsurface = data;
	int depth = 0;
	for (; subsurface; subsurface = wlr_subsurface_try_from_wlr_surface(subsurface->parent)) {
		depth++;
	}
	if (depth > MAX_NESTING_DEPTH) {
		wl_client_post_implementation_error(
			wl_resource_get_client(((struct tracked *)owner)->surface->resource),
			"subsurfaces may nest at most %d deep", MAX_NESTING_DEPTH);
	}
}

static void handle_new_surface(void *owner, void *data) {
	struct surfaces *surfaces = owner;
	struct wlr_surface *surface = data;
	struct tracked *tracked = xzalloc(sizeof(*tracked));
	tracked->surfaces = surfaces;
	tracked->surface = surface;
	tracked->key = ++surfaces->last_key;
	surfaces->count++;
	wlr_addon_init(&tracked->addon, &surface->addons, NULL, &addon_interface);
	hooks_add(&tracked->hooks, &surface->events.commit, tracked, handle_commit);
	hooks_add(&tracked->hooks, &surface->events.unmap, tracked, handle_unmap);
	hooks_add(&tracked->hooks, &surface->events.new_subsurface, tracked, handle_new_subsurface);
	clients_take(wl_resource_get_client(surface->resource), QUOTA_SURFACES);
}

static void destroy(void *part) {
	struct surfaces *surfaces = part;
	hooks_finish(&surfaces->hooks);
	wl_event_source_remove(surfaces->unseen_timer);
	free(surfaces);
}

struct surfaces *surfaces_create(struct server *server) {
	struct surfaces *surfaces = xzalloc(sizeof(*surfaces));
	surfaces->server = server;
	surfaces->unseen_timer =
		wl_event_loop_add_timer(server->loop, handle_unseen_timer, surfaces);
	hooks_add(&surfaces->hooks, &server->compositor->events.new_surface, surfaces,
		handle_new_surface);
	server_own(server, surfaces, destroy);
	return surfaces;
}
