/* SPDX-License-Identifier: MIT */
/* Each mapped layer surface is a window in a token of its own; a background one is a wallpaper. */
#include <stdlib.h>

#include "common/text.h"
#include "output/outputs.h"
#include "server/loop.h"
#include "wayland/clients.h"
#include "wayland/input_method.h"
#include "wayland/layer_arrangement.h"
#include "wayland/protocols.h"
#include "wayland/surfaces.h"
#include "wayland/view.h"
#include "wm/token.h"

#define LAYER_SHELL_VERSION 4

struct layer_shell {
	struct server *server;
	struct hooks hooks;
	struct list panels;
};

struct panel {
	struct view view;
	struct layer_shell *shell;
	struct wlr_layer_surface_v1 *wlr;
	struct output *output;
	struct hooks hooks;
	struct box box;
	int told_width, told_height;
	uint32_t serial;
};

static void place(struct panel *panel, struct box *usable) {
	panel->box = layer_arrange(&panel->wlr->current, panel->output->display->base.bounds,
		usable, panel->view.surface->mapped);
	if (panel->box.width != panel->told_width || panel->box.height != panel->told_height) {
		panel->told_width = panel->box.width;
		panel->told_height = panel->box.height;
		panel->serial = wlr_layer_surface_v1_configure(
			panel->wlr, panel->box.width, panel->box.height);
	}
	if (view_token(&panel->view)) {
		token_set_bounds(view_token(&panel->view), panel->box);
	}
}

/* Those that reserve space go first, the highest layer before the others. */
static void arrange(struct layer_shell *shell, struct output *output) {
	if (!output->display) {
		return;
	}
	struct box usable = output->display->base.bounds;
	for (int pass = 0; pass < 8; pass++) {
		struct panel *panel;
		list_for_each (panel, &shell->panels) {
			const struct wlr_layer_surface_v1_state *state = &panel->wlr->current;
			if (panel->output == output && panel->wlr->initialized &&
				(int)state->layer == 3 - pass % 4 &&
				(state->exclusive_zone > 0) == (pass < 4)) {
				place(panel, &usable);
			}
		}
	}
	display_set_usable(output->display, usable);
}

static void for_each_popup_surface(
	struct view *view, wlr_surface_iterator_func_t iterator, void *data) {
	wlr_layer_surface_v1_for_each_popup_surface(((struct panel *)view)->wlr, iterator, data);
}

static struct wlr_surface *popup_surface_at(
	struct view *view, double x, double y, double *sx, double *sy) {
	return wlr_layer_surface_v1_popup_surface_at(((struct panel *)view)->wlr, x, y, sx, sy);
}

static const struct view_impl view_impl = {
	.for_each_popup_surface = for_each_popup_surface, .popup_surface_at = popup_surface_at};

static uint32_t trust_of(const struct panel *panel) {
	return clients_trust(wl_resource_get_client(panel->wlr->resource));
}

static enum stratum stratum_of(const struct panel *panel) {
	static const enum stratum strata[] = {
		STRATUM_WALLPAPER, STRATUM_BOTTOM, STRATUM_TOP, STRATUM_OVERLAY};
	enum stratum stratum = strata[panel->wlr->current.layer];
	if (trust_of(panel) & TRUST_KEYBOARD_OVER_LOCK) {
		return STRATUM_OVER_KEYGUARD;
	}
	/* A fullscreen app covers the top layer, but still needs its on-screen keyboard. */
	bool is_keyboard = input_method_is_client(
		panel->view.server->input_method, wl_resource_get_client(panel->wlr->resource));
	return is_keyboard && stratum == STRATUM_TOP ? STRATUM_OVERLAY : stratum;
}

static void leave(struct panel *panel) {
	if (view_token(&panel->view)) {
		token_remove(view_token(&panel->view));
		view_leave(&panel->view);
	}
}

static void join(struct panel *panel) {
	char *name = text_sanitize(panel->wlr->namespace, LABEL_SIZE - 1);
	struct token *token = token_create(panel->output->display, stratum_of(panel), name);
	free(name);
	/* The launcher's own wallpaper gives way to any that the user runs. */
	if (trust_of(panel) & TRUST_LAUNCHER) {
		container_move_to_bottom(&token->base);
	}
	view_join_token(&panel->view, &token->base, panel->told_width, panel->told_height);
	if (panel->wlr->current.keyboard_interactive && token->base.priority > STRATUM_TASKS) {
		token->base.wm->focused_token = token->base.id;
	}
}

/* wlroots checks this too, but not as Debian builds it. */
static bool has_valid_size(const struct wlr_layer_surface_v1_state *state) {
	uint32_t across = ZWLR_LAYER_SURFACE_V1_ANCHOR_LEFT | ZWLR_LAYER_SURFACE_V1_ANCHOR_RIGHT;
	uint32_t down = ZWLR_LAYER_SURFACE_V1_ANCHOR_TOP | ZWLR_LAYER_SURFACE_V1_ANCHOR_BOTTOM;
	return (state->desired_width > 0 || (state->anchor & across) == across) &&
		(state->desired_height > 0 || (state->anchor & down) == down);
}

static void handle_commit(void *owner, void *data) {
	static const enum token_keyboard keyboards[] = {
		KEYBOARD_NONE, KEYBOARD_EXCLUSIVE, KEYBOARD_ON_DEMAND};
	struct panel *panel = owner;
	struct wlr_layer_surface_v1 *wlr = panel->wlr;
	struct wlr_surface *surface = wlr->surface;
	if (wlr->initialized && !has_valid_size(&wlr->current)) {
		wl_resource_post_error(wlr->resource, ZWLR_LAYER_SURFACE_V1_ERROR_INVALID_SIZE,
			"a width or height of 0 needs anchors at both of its ends");
		return;
	}
	if (wlr->initial_commit) {
		panel->told_width = panel->told_height = 0;
		surfaces_prefer_output(surface, panel->output);
	}
	if (view_token(&panel->view) &&
		view_token(&panel->view)->base.priority != (int)stratum_of(panel)) {
		leave(panel);
	}
	bool joins = surface->mapped && !view_token(&panel->view);
	if (joins) {
		join(panel);
	}
	if (joins || wlr->initial_commit || wlr->current.committed) {
		arrange(panel->shell, panel->output);
	}
	if (view_token(&panel->view)) {
		token_set_keyboard(
			view_token(&panel->view), keyboards[wlr->current.keyboard_interactive]);
	}
	view_commit(&panel->view,
		(struct wlr_box){0, 0, surface->current.width, surface->current.height},
		joins || wlr->current.configure_serial == panel->serial);
}

static void handle_unmap(void *owner, void *data) {
	struct panel *panel = owner;
	leave(panel);
	/* wlroots has yet to reset it, and it must get no configure until its next initial commit.
	 */
	size_t index = list_index(&panel->shell->panels, panel);
	list_remove(&panel->shell->panels, panel);
	arrange(panel->shell, panel->output);
	list_insert(&panel->shell->panels, index, panel);
	server_settle(panel->shell->server);
}

static void handle_destroy(void *owner, void *data) {
	struct panel *panel = owner;
	clients_give_back(wl_resource_get_client(panel->wlr->resource), QUOTA_WINDOWS);
	list_remove(&panel->shell->panels, panel);
	hooks_finish(&panel->hooks);
	view_finish(&panel->view);
	free(panel);
}

static void handle_output_lost(void *owner, void *data) {
	wlr_layer_surface_v1_destroy(((struct panel *)owner)->wlr);
}

static void handle_new_surface(void *owner, void *data) {
	struct layer_shell *shell = owner;
	struct server *server = shell->server;
	struct wlr_layer_surface_v1 *wlr = data;
	struct output *output = wlr->output
		? wlr->output->data
		: outputs_find_by_display(server->outputs, server->core->wm->focused_display);
	if (!output || !output->display) {
		wlr_layer_surface_v1_destroy(wlr);
		return;
	}
	wlr->output = output->wlr;
	struct panel *panel = xzalloc(sizeof(*panel));
	view_init(&panel->view, server, &view_impl, wlr->surface);
	panel->shell = shell;
	panel->wlr = wlr;
	panel->output = output;
	list_append(&shell->panels, panel);
	hooks_add(&panel->hooks, &wlr->surface->events.commit, panel, handle_commit);
	hooks_add(&panel->hooks, &wlr->surface->events.unmap, panel, handle_unmap);
	hooks_add(&panel->hooks, &wlr->events.destroy, panel, handle_destroy);
	hooks_add(&panel->hooks, &output->events.lost_display, panel, handle_output_lost);
	clients_take(wl_resource_get_client(wlr->resource), QUOTA_WINDOWS);
}

static void handle_display_resized(void *owner, void *output) {
	arrange(owner, output);
}

static void destroy(void *part) {
	struct layer_shell *shell = part;
	hooks_finish(&shell->hooks);
	list_finish(&shell->panels);
	free(shell);
}

void layer_shell_create(struct server *server) {
	struct layer_shell *shell = xzalloc(sizeof(*shell));
	shell->server = server;
	struct wlr_layer_shell_v1 *global =
		wlr_layer_shell_v1_create(server->display, LAYER_SHELL_VERSION);
	hooks_add(&shell->hooks, &global->events.new_surface, shell, handle_new_surface);
	hooks_add(&shell->hooks, &server->outputs->events.display_resized, shell,
		handle_display_resized);
	server_own(server, shell, destroy);
}
