/* SPDX-License-Identifier: MIT */
#include "input/cursor_image.h"

#include <stdlib.h>
#include <wlr/types/wlr_cursor.h>
#include <wlr/types/wlr_cursor_shape_v1.h>
#include <wlr/types/wlr_xcursor_manager.h>

struct cursor_image {
	struct seat *seat;
	struct hooks hooks;
	struct wlr_xcursor_manager *theme;
	bool hidden;
};

void cursor_image_show(struct cursor_image *image, const char *name) {
	if (!image->hidden) {
		wlr_cursor_set_xcursor(image->seat->cursor, image->theme, name);
	}
}

static void cursor_image_show_default(struct cursor_image *image) {
	cursor_image_show(image, "default");
}

void cursor_image_set_hidden(struct cursor_image *image, bool hidden) {
	if (hidden != image->hidden) {
		image->hidden = hidden;
		wlr_cursor_unset_image(image->seat->cursor);
		cursor_image_show_default(image);
	}
}

static bool may_choose(const struct cursor_image *image, const struct wlr_seat_client *client) {
	return !image->hidden && client == image->seat->wlr->pointer_state.focused_client;
}

static void handle_set_cursor(void *owner, void *data) {
	const struct cursor_image *image = owner;
	const struct wlr_seat_pointer_request_set_cursor_event *event = data;
	if (may_choose(image, event->seat_client)) {
		wlr_cursor_set_surface(
			image->seat->cursor, event->surface, event->hotspot_x, event->hotspot_y);
	}
}

static void handle_set_shape(void *owner, void *data) {
	const struct cursor_image *image = owner;
	const struct wlr_cursor_shape_manager_v1_request_set_shape_event *event = data;
	if (may_choose(image, event->seat_client)) {
		wlr_cursor_set_xcursor(
			image->seat->cursor, image->theme, wlr_cursor_shape_v1_name(event->shape));
	}
}

static void handle_focus_change(void *image, void *data) {
	cursor_image_show_default(image);
}

static void load_theme(void *owner, void *data) {
	struct cursor_image *image = owner;
	const struct config_pointer *settings = &image->seat->server->config->pointer;
	wlr_cursor_unset_image(image->seat->cursor);
	wlr_xcursor_manager_destroy(image->theme);
	image->theme = wlr_xcursor_manager_create(
		settings->cursor_theme[0] ? settings->cursor_theme : NULL, settings->cursor_size);
	cursor_image_show_default(image);
}

static void destroy(void *part) {
	struct cursor_image *image = part;
	hooks_finish(&image->hooks);
	wlr_cursor_unset_image(image->seat->cursor);
	wlr_xcursor_manager_destroy(image->theme);
	free(image);
}

struct cursor_image *cursor_image_create(struct seat *seat) {
	struct cursor_image *image = xzalloc(sizeof(*image));
	struct server *server = seat->server;
	image->seat = seat;
	image->hidden = true;
	load_theme(image, NULL);
	hooks_add(&image->hooks, &seat->wlr->events.request_set_cursor, image, handle_set_cursor);
	hooks_add(&image->hooks, &seat->wlr->pointer_state.events.focus_change, image,
		handle_focus_change);
	hooks_add(&image->hooks,
		&wlr_cursor_shape_manager_v1_create(server->display, 1)->events.request_set_shape,
		image, handle_set_shape);
	hooks_add(&image->hooks, &server->events.reload, image, load_theme);
	hooks_add(&image->hooks, &server->events.new_renderer, image, load_theme);
	server_own(server, image, destroy);
	return image;
}
