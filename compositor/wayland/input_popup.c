/* SPDX-License-Identifier: MIT */
/* An input method's popup, such as a list of candidates: below the text cursor, or else above. */
#include <stdlib.h>

#include "server/limits.h"
#include "wayland/input_method.h"
#include "wayland/overlay.h"
#include "wm/layout.h"

struct input_popup {
	struct view view;
	struct input_method *method;
	struct wlr_input_popup_surface_v2 *wlr;
	struct hooks hooks;
	struct wlr_box told;
};

static const struct view_impl view_impl = {0};

static double bounded(int length) {
	return clamp(length, -MAX_WINDOW_SIZE, MAX_WINDOW_SIZE);
}

/* In the display's coordinates. */
static struct box cursor_box(const struct view *app, const struct wlr_box *cursor) {
	struct box bounds = app->window->base.parent->bounds;
	struct rect place = layout_window_place(app->window);
	double scale = app->window->base.layer->scale;
	return (struct box){
		(int)(bounds.x + place.x + (bounded(cursor->x) - bounded(app->geometry.x)) * scale),
		(int)(bounds.y + place.y + (bounded(cursor->y) - bounded(app->geometry.y)) * scale),
		(int)(fmax(0, bounded(cursor->width)) * scale),
		(int)(fmax(0, bounded(cursor->height)) * scale),
	};
}

static void update(void *owner, void *data) {
	struct input_popup *popup = owner;
	const struct wlr_surface *surface = popup->view.surface;
	const struct wlr_text_input_v3 *field = popup->method->field;
	const struct view *app = field ? view_of_surface(field->focused_surface) : NULL;
	if (!app || !app->window || !surface->mapped) {
		overlay_hide(&popup->view);
		return;
	}
	struct display *display = display_of(&app->window->base);
	struct box area = display->usable;
	struct box cursor = cursor_box(app, &field->current.cursor_rectangle);
	double width = bounded(surface->current.width);
	double height = bounded(surface->current.height);
	int x = (int)fmax(area.x, fmin(cursor.x, area.x + area.width - width));
	int y = cursor.y + cursor.height;
	if (y + height > area.y + area.height) {
		y = (int)(fmin(cursor.y, area.y + area.height) - height);
	}
	y = (int)fmax(area.y, y);

	struct wlr_box relative = {cursor.x - x, cursor.y - y, cursor.width, cursor.height};
	if (!popup->view.window || !wlr_box_equal(&relative, &popup->told)) {
		popup->told = relative;
		wlr_input_popup_surface_v2_send_text_input_rectangle(popup->wlr, &relative);
	}
	bool locked = popup->view.server->core->wm->locked;
	overlay_show(&popup->view, display, locked ? STRATUM_OVER_KEYGUARD : STRATUM_OVERLAY, x, y,
		KEYBOARD_NONE);
}

static void handle_destroy(void *owner, void *data) {
	struct input_popup *popup = owner;
	hooks_finish(&popup->hooks);
	view_finish(&popup->view);
	free(popup);
}

void input_popup_create(struct input_method *method, struct wlr_input_popup_surface_v2 *wlr) {
	struct input_popup *popup = xzalloc(sizeof(*popup));
	view_init(&popup->view, method->server, &view_impl, wlr->surface);
	view_set_names(&popup->view, "input method", "");
	popup->method = method;
	popup->wlr = wlr;
	hooks_add(&popup->hooks, &wlr->surface->events.commit, popup, update);
	hooks_add(&popup->hooks, &wlr->surface->events.unmap, popup, update);
	hooks_add(&popup->hooks, &method->events.field_moved, popup, update);
	hooks_add(&popup->hooks, &wlr->events.destroy, popup, handle_destroy);
	update(popup, NULL);
}
