/* SPDX-License-Identifier: MIT */
#include "tests/clients/windows.h"

#include <glib.h>
#include <stdlib.h>
#include <wchar.h>

#include "common/alloc.h"
#include "ext-session-lock-v1-client-protocol.h"
#include "wlr-layer-shell-unstable-v1-client-protocol.h"
#include "xdg-shell-client-protocol.h"

static const char *const role_globals[] = {
	[ROLE_TOPLEVEL] = "xdg_wm_base",
	[ROLE_POPUP] = "xdg_wm_base",
	[ROLE_SUBSURFACE] = "wl_subcompositor",
	[ROLE_LAYER] = "zwlr_layer_shell_v1",
	[ROLE_LOCK] = "lock",
};

struct window *window_find(const struct probe *probe, const char *name) {
	const struct object *surface = object_find(probe, name);
	return surface && surface->window && is(surface->window->name, name) ? surface->window
									     : NULL;
}

static void *own(struct window *window, const char *suffix, const struct wl_interface *interface,
	void *proxy) {
	object_add(window->probe, window->name, suffix, interface, proxy)->window = window;
	return proxy;
}

static void *create_popup(struct window *window, struct xdg_wm_base *wm_base) {
	const struct settings *settings = &window->settings;
	struct xdg_positioner *positioner = xdg_wm_base_create_positioner(wm_base);
	xdg_positioner_set_size(positioner, settings->size.width, settings->size.height);
	xdg_positioner_set_anchor_rect(positioner, settings->rect.x, settings->rect.y,
		settings->rect.width, settings->rect.height);
	xdg_positioner_set_anchor(positioner, settings->edge);
	xdg_positioner_set_gravity(positioner, settings->gravity);
	xdg_positioner_set_offset(positioner, settings->x, settings->y);
	xdg_positioner_set_constraint_adjustment(positioner, settings->adjust);
	const struct window *parent = settings->parent;
	struct xdg_popup *popup = xdg_surface_get_popup(
		window->xdg_surface, parent ? parent->xdg_surface : NULL, positioner);
	xdg_positioner_destroy(positioner);
	if (parent && parent->role == ROLE_LAYER) {
		zwlr_layer_surface_v1_get_popup(parent->role_proxy, popup);
	}
	struct wl_seat *seat = object_proxy(window->probe, "wl_seat");
	if (settings->grab && seat) {
		xdg_popup_grab(popup, seat, window->probe->input_serial);
	}
	return popup;
}

static void *create_role(struct window *window, void *global) {
	const struct settings *settings = &window->settings;
	if (window->role == ROLE_TOPLEVEL || window->role == ROLE_POPUP) {
		window->xdg_surface = own(window, ".xdg", &xdg_surface_interface,
			xdg_wm_base_get_xdg_surface(global, window->surface));
	}
	switch (window->role) {
	case ROLE_TOPLEVEL:
		return own(window, ".role", &xdg_toplevel_interface,
			xdg_surface_get_toplevel(window->xdg_surface));
	case ROLE_POPUP:
		return own(window, ".role", &xdg_popup_interface, create_popup(window, global));
	case ROLE_SUBSURFACE:
		return own(window, ".role", &wl_subsurface_interface,
			wl_subcompositor_get_subsurface(
				global, window->surface, settings->parent->surface));
	case ROLE_LAYER:
		return own(window, ".role", &zwlr_layer_surface_v1_interface,
			zwlr_layer_shell_v1_get_layer_surface(global, window->surface,
				settings->output, settings->layer, window->name));
	case ROLE_LOCK:
		return own(window, ".role", &ext_session_lock_surface_v1_interface,
			ext_session_lock_v1_get_lock_surface(
				global, window->surface, settings->output));
	}
	return NULL;
}

static void apply_to_toplevel(const struct settings *settings, struct xdg_toplevel *toplevel) {
	if (settings->title) {
		xdg_toplevel_set_title(toplevel, settings->title);
	}
	if (settings->app_id) {
		xdg_toplevel_set_app_id(toplevel, settings->app_id);
	}
	if (settings->parent_given) {
		xdg_toplevel_set_parent(
			toplevel, settings->parent ? settings->parent->role_proxy : NULL);
	}
	if (settings->fullscreen) {
		xdg_toplevel_set_fullscreen(toplevel, settings->output);
	}
	xdg_toplevel_set_min_size(toplevel, settings->min.width, settings->min.height);
	xdg_toplevel_set_max_size(toplevel, settings->max.width, settings->max.height);
}

void window_apply(struct window *window) {
	const struct settings *settings = &window->settings;
	void *role = window->role_proxy;
	if (window->role == ROLE_TOPLEVEL) {
		apply_to_toplevel(settings, role);
	} else if (window->role == ROLE_SUBSURFACE) {
		wl_subsurface_set_position(role, settings->x, settings->y);
		(settings->desync ? wl_subsurface_set_desync : wl_subsurface_set_sync)(role);
	} else if (window->role == ROLE_LAYER) {
		zwlr_layer_surface_v1_set_layer(role, settings->layer);
		zwlr_layer_surface_v1_set_size(role, settings->size.width, settings->size.height);
		zwlr_layer_surface_v1_set_anchor(role, settings->anchor);
		zwlr_layer_surface_v1_set_exclusive_zone(role, settings->zone);
		zwlr_layer_surface_v1_set_keyboard_interactivity(role, settings->keyboard);
	}
}

static void handle_late_ack(void *data) {
	window_answer(data);
}

char *window_create(
	struct probe *probe, const char *name, enum role role, const struct settings *settings) {
	void *global = object_proxy(probe, role_globals[role]);
	if (!global) {
		return xasprintf("the compositor does not offer %s", role_globals[role]);
	}
	if (object_find(probe, name)) {
		return xasprintf("the name '%s' is taken", name);
	}
	if (role == ROLE_SUBSURFACE && !settings->parent) {
		return xstrdup("a subsurface needs parent=NAME");
	}
	struct window *window = xzalloc(sizeof(*window));
	*window = (struct window){
		.probe = probe,
		.name = xstrdup(name),
		.role = role,
		.settings = *settings,
		.late_ack = {.fire = handle_late_ack, .data = window},
	};
	list_append(&probe->windows, window);
	window->settings.title = settings->title ? settings->title : window->name;
	window->settings.app_id = settings->app_id ? settings->app_id : "probe";
	window->surface = own(window, "", &wl_surface_interface,
		wl_compositor_create_surface(object_proxy(probe, "wl_compositor")));
	window->role_proxy = create_role(window, global);
	window_apply(window);
	if (settings->commit && role == ROLE_SUBSURFACE) {
		window_draw(window);
		wl_surface_commit(settings->parent->surface);
	} else if (settings->commit && role != ROLE_LOCK) {
		wl_surface_commit(window->surface);
	}
	return NULL;
}

void windows_cover_output(const struct object *output) {
	struct probe *probe = output->probe;
	if (probe->lock_settings) {
		struct settings settings = settings_default();
		free(settings_parse(&settings, probe, probe->lock_settings));
		settings.output = output->proxy;
		char *name = xasprintf("lock-%s", output->name);
		free(window_create(probe, name, ROLE_LOCK, &settings));
		free(name);
	}
}

static void destroy_buffer(struct buffer *buffer) {
	if (buffer) {
		buffer_finish(buffer);
		free(buffer);
	}
}

void window_destroy(struct window *window) {
	struct probe *probe = window->probe;
	struct object *object;
	list_for_each_reverse (object, &probe->objects) {
		if (object->window == window) {
			object_destroy(object);
		}
	}
	if (probe->focus == window) {
		probe->focus = NULL;
	}
	loop_stop_timer(&probe->loop, &window->late_ack);
	list_remove(&probe->windows, window);
	destroy_buffer(window->buffer);
	destroy_buffer(window->spare);
	free(window->name);
	free(window);
}

static int choose_length(int configured, int own_length, int min, int max, bool stubborn) {
	int length = MAX(configured > 0 && !stubborn ? configured : own_length, min);
	return max > 0 ? MIN(length, max) : length;
}

static uint32_t premultiply(uint32_t argb) {
	uint32_t alpha = argb >> 24;
	uint32_t pixel = alpha << 24;
	for (int shift = 0; shift < 24; shift += 8) {
		pixel |= (argb >> shift & 0xff) * alpha / 255 << shift;
	}
	return pixel;
}

static bool fits(const struct buffer *buffer, int width, int height, const struct window *window) {
	int inset = window->settings.inset;
	return buffer && buffer->width == width + 2 * inset &&
		buffer->height == height + 2 * inset &&
		window->buffer_argb == window->settings.argb && window->buffer_inset == inset;
}

static void fill(struct buffer *buffer, uint32_t argb, int inset) {
	uint32_t pixel = premultiply(argb);
	for (int y = inset; y < buffer->height - inset; y++) {
		wmemset((wchar_t *)buffer->pixels + (size_t)y * buffer->width + inset,
			(wchar_t)pixel, buffer->width - 2 * inset);
	}
}

/* Without `repaint` a buffer is never written twice, so one that fits can be attached again. */
static struct buffer *prepare_buffer(struct window *window, int width, int height) {
	uint32_t argb = window->settings.argb;
	int inset = window->settings.inset;
	bool repaint = window->settings.repaint;
	if (!repaint && fits(window->buffer, width, height, window)) {
		return window->buffer;
	}
	struct buffer *buffer = window->spare;
	window->spare = NULL;
	if (!fits(buffer, width, height, window) || buffer->busy || !buffer->pixels) {
		destroy_buffer(buffer);
		buffer = xzalloc(sizeof(*buffer));
		if (!buffer_init(buffer, object_proxy(window->probe, "wl_shm"), width + 2 * inset,
			    height + 2 * inset, inset == 0 && argb >> 24 == 0xff)) {
			free(buffer);
			return NULL;
		}
	}
	fill(buffer, argb, inset);
	if (!repaint) {
		buffer_unmap(buffer);
	} else if (fits(window->buffer, width, height, window)) {
		window->spare = window->buffer;
		window->buffer = NULL;
	}
	buffer->busy = true;
	window->buffer_argb = argb;
	window->buffer_inset = inset;
	return buffer;
}

void window_draw(struct window *window) {
	const struct settings *settings = &window->settings;
	int width = choose_length(window->configured.width, settings->size.width,
		settings->min.width, settings->max.width, settings->stubborn);
	int height = choose_length(window->configured.height, settings->size.height,
		settings->min.height, settings->max.height, settings->stubborn);
	struct buffer *buffer = prepare_buffer(window, width, height);
	if (!buffer) {
		channel_send_error(&window->probe->channel, "cannot draw at that size");
		return;
	}
	if (window->xdg_surface && settings->inset > 0) {
		xdg_surface_set_window_geometry(
			window->xdg_surface, settings->inset, settings->inset, width, height);
	}
	if (settings->frames && !window->frame_requested) {
		own(window, ".frame", &wl_callback_interface, wl_surface_frame(window->surface));
		window->frame_requested = true;
	}
	wl_surface_attach(window->surface, buffer->wl_buffer, 0, 0);
	wl_surface_damage_buffer(window->surface, 0, 0, buffer->width, buffer->height);
	wl_surface_commit(window->surface);
	if (buffer != window->buffer) {
		destroy_buffer(window->buffer);
		window->buffer = buffer;
	}
	window->mapped = true;
}

void window_answer(struct window *window) {
	if (!window->owes_ack) {
		return;
	}
	if (window->xdg_surface) {
		xdg_surface_ack_configure(window->xdg_surface, window->serial);
	} else if (window->role == ROLE_LAYER) {
		zwlr_layer_surface_v1_ack_configure(window->role_proxy, window->serial);
	} else {
		ext_session_lock_surface_v1_ack_configure(window->role_proxy, window->serial);
	}
	loop_stop_timer(&window->probe->loop, &window->late_ack);
	window->owes_ack = false;
	window->configured = window->pending;
	window_draw(window);
}

void window_unmap(struct window *window) {
	wl_surface_attach(window->surface, NULL, 0, 0);
	wl_surface_commit(window->surface);
	window->mapped = false;
	window->owes_ack = false;
	window->withdrawn = true;
}

void windows_settle(void *data) {
	struct probe *probe = data;
	struct window *window;
	list_for_each (window, &probe->windows) {
		int delay = window->settings.ack_ms;
		if (delay == 0) {
			window_answer(window);
		} else if (delay > 0 && window->owes_ack &&
			!loop_timer_is_running(&probe->loop, &window->late_ack)) {
			loop_start_timer(&probe->loop, &window->late_ack, delay);
		}
	}
}

static void report_configure(struct window *window, uint32_t serial) {
	static const char *const state_names[] = {NULL, "maximized", "fullscreen", "resizing",
		"activated", "tiled_left", "tiled_right", "tiled_top", "tiled_bottom", "suspended"};
	window->serial = serial;
	window->owes_ack = !window->withdrawn;
	struct json_object *event = event_create("configure");
	put_string(event, "window", window->name);
	put_int(event, "serial", serial);
	if (window->role == ROLE_POPUP) {
		put_int(event, "x", window->pending.x);
		put_int(event, "y", window->pending.y);
	}
	put_int(event, "width", window->pending.width);
	put_int(event, "height", window->pending.height);
	struct json_object *states = json_object_new_array();
	for (size_t i = 1; i < LENGTH(state_names); i++) {
		if (window->pending_states & 1U << i) {
			json_object_array_add(states, json_object_new_string(state_names[i]));
		}
	}
	json_object_object_add(event, "states", states);
	channel_send(&window->probe->channel, event);
}

static void handle_frame(struct window *window) {
	struct json_object *event = event_create("frame");
	put_string(event, "window", window->name);
	put_int(event, "count", ++window->frames);
	channel_send(&window->probe->channel, event);
	window->frame_requested = false;
	if (window->settings.frames && window->mapped) {
		window_draw(window);
	}
}

bool window_handle_event(struct object *object, const char *event, union wl_argument *arguments) {
	struct window *window = object->window;
	if (object->interface == &wl_callback_interface) {
		object_forget(object);
		handle_frame(window);
	} else if (!is(event, "configure")) {
		return false;
	} else if (object->interface == &xdg_surface_interface) {
		report_configure(window, arguments[0].u);
	} else if (window->role == ROLE_TOPLEVEL) {
		window->pending = (struct box){0, 0, arguments[0].i, arguments[1].i};
		window->pending_states = 0;
		const uint32_t *state;
		wl_array_for_each (state, arguments[2].a) {
			window->pending_states |= *state < 32 ? 1U << *state : 0;
		}
	} else if (window->role == ROLE_POPUP) {
		window->pending = (struct box){
			arguments[0].i, arguments[1].i, arguments[2].i, arguments[3].i};
	} else {
		window->pending = (struct box){0, 0, arguments[1].i, arguments[2].i};
		report_configure(window, arguments[0].u);
	}
	return true;
}
