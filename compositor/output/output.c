/* SPDX-License-Identifier: MIT */
#include "output/output.h"

#include <stdlib.h>
#include <string.h>
#include <wlr/util/log.h>
#include <wlr/util/transform.h>

#include "output/console.h"
#include "output/host_window.h"
#include "output/outputs.h"
#include "paint/damage.h"
#include "render/render.h"
#include "render/scene.h"
#include "render/still.h"
#include "server/loop.h"

#define RETRY_MS 100
#define MAX_RETRIES 10

static struct server *server_of(const struct output *output) {
	return output->outputs->server;
}

bool output_is_lit(const struct output *output) {
	return output->wlr->enabled && !console_is_away(server_of(output));
}

void output_damage(struct output *output) {
	output->damaged = true;
	if (output_is_lit(output)) {
		wlr_output_schedule_frame(output->wlr);
	}
}

struct box output_layout_box(const struct output *output) {
	struct wlr_box box;
	wlr_output_layout_get_box(output->outputs->layout, output->wlr, &box);
	return (struct box){box.x, box.y, box.width, box.height};
}

struct geometry {
	int width, height; /* logical */
	float scale;
	enum wl_output_transform transform;
};

static struct geometry geometry_after(
	const struct wlr_output *wlr, const struct wlr_output_state *state) {
	struct geometry geometry = {wlr->width, wlr->height,
		state->committed & WLR_OUTPUT_STATE_SCALE ? state->scale : wlr->scale,
		state->committed & WLR_OUTPUT_STATE_TRANSFORM ? state->transform : wlr->transform};
	if (state->committed & WLR_OUTPUT_STATE_MODE) {
		bool fixed = state->mode_type == WLR_OUTPUT_STATE_MODE_FIXED;
		geometry.width = fixed ? state->mode->width : state->custom_mode.width;
		geometry.height = fixed ? state->mode->height : state->custom_mode.height;
	}
	wlr_output_transform_coords(geometry.transform, &geometry.width, &geometry.height);
	geometry.width = (int)fminf(geometry.width / geometry.scale, 1e9F);
	geometry.height = (int)fminf(geometry.height / geometry.scale, 1e9F);
	return geometry;
}

static bool draw(struct output *output, struct wlr_output_state *state) {
	struct server *server = server_of(output);
	struct geometry geometry = geometry_after(output->wlr, state);
	bool locked = server->core->wm->locked;
	output->drawn_width = geometry.width;
	output->drawn_height = geometry.height;
	output->frame_number = ++output->outputs->last_frame_number;
	output->damaged = false;
	output->awaits_retry = !render_commit(server->render, output, state);
	if (output->awaits_retry) {
		/* No frame event follows a failure, and trying again at once would spin. */
		output->damaged |= output->failures_in_a_row++ < MAX_RETRIES;
		wl_event_source_timer_update(output->retry_timer, RETRY_MS);
		return false;
	}
	output->failures_in_a_row = 0;
	if (locked && !output->committed_locked) {
		output->first_locked_commit = output->wlr->commit_seq;
	}
	output->committed_locked = locked;
	output->shows_unlocked |= !locked;
	return true;
}

static int handle_retry_timer(void *data) {
	struct output *output = data;
	output->awaits_retry = false;
	if (output->damaged) {
		output_damage(output);
	}
	return 0;
}

static void drop_pending(struct output *output) {
	wlr_output_state_finish(&output->pending);
	wlr_output_state_init(&output->pending);
	output->has_pending = false;
}

static void resize_display(struct output *output, struct geometry geometry) {
	output->scale = geometry.scale;
	display_configure(
		output->display, geometry.width, geometry.height, (int)geometry.transform);
	wl_signal_emit_mutable(&output->outputs->events.display_resized, output);
	server_settle(server_of(output));
}

static bool commit_pending(struct output *output) {
	bool committed = draw(output, &output->pending);
	drop_pending(output);
	if (!committed) {
		wlr_log(WLR_ERROR, "%s refused its new settings, and keeps the old",
			output->wlr->name);
		if (output->wlr->enabled) {
			resize_display(output, geometry_after(output->wlr, &output->pending));
		}
	}
	chrome_pictures_finish(&output->chrome);
	output_damage(output);
	wl_signal_emit_mutable(&output->outputs->events.changed, NULL);
	return committed;
}

static bool layers_fit(const struct output *output, const struct wlr_output_state *state) {
	struct geometry geometry = geometry_after(output->wlr, state);
	const struct layer *layer = output->display->base.layer;
	return layer->width == geometry.width && layer->height == geometry.height;
}

/* Animations are timed for the moment at which the frame will be seen. */
static double predict_presentation(const struct output *output) {
	double now = monotonic_ms();
	if (output->refresh_ms <= 0) {
		return now;
	}
	return output->presented_ms +
		output->refresh_ms * (floor((now - output->presented_ms) / output->refresh_ms) + 1);
}

static void handle_frame(void *owner, void *data) {
	struct output *output = owner;
	struct server *server = server_of(output);
	if (!output->display || !output_is_lit(output) || output->awaits_retry ||
		server->stopping) {
		return;
	}
	if (shell_is_animating(&server->core->shell)) {
		server_advance_to(server, predict_presentation(output));
	}
	struct wlr_output_state unchanged;
	wlr_output_state_init(&unchanged);
	/* Layers that fit neither are laid out for a size since overtaken. The last frame stays. */
	if (output->has_pending && layers_fit(output, &output->pending)) {
		commit_pending(output);
	} else if ((output->damaged || output->wlr->needs_frame) &&
		layers_fit(output, &unchanged)) {
		draw(output, &unchanged);
	}
	wlr_output_state_finish(&unchanged);
}

static void handle_present(void *owner, void *data) {
	struct output *output = owner;
	const struct wlr_output_event_present *event = data;
	if (event->presented && event->when) {
		output->presented_ms = event->when->tv_sec * 1e3 + event->when->tv_nsec / 1e6;
		output->refresh_ms = event->refresh / 1e6;
	}
	if (output->shows_unlocked && output->committed_locked &&
		(int32_t)(event->commit_seq - output->first_locked_commit) >= 0) {
		output->shows_unlocked = !event->presented;
		output_damage(output);
	}
	wl_signal_emit_mutable(&output->outputs->events.presented, output);
}

/* Its old display if that is still parked, or the only one there is, or a new one. */
static struct display *take_display(struct output *output, struct geometry geometry) {
	struct wm *wm = server_of(output)->core->wm;
	struct list *parked = &output->outputs->parked;
	struct display *display;
	list_for_each (display, parked) {
		if (strcmp(display->base.layer->label, output->wlr->name) == 0 ||
			display_next(display) == display) {
			list_remove(parked, display);
			container_set_label(&display->base, output->wlr->name);
			return display;
		}
	}
	return display_create(wm, output->wlr->name, geometry.width, geometry.height);
}

static void park_display(struct output *output) {
	if (!output->display) {
		return;
	}
	struct server *server = server_of(output);
	if (server->core->recents.phase != RECENTS_IDLE &&
		server->core->recents.display == output->display->base.id) {
		gestures_forget(server->core);
		recents_grant(&server->core->recents, WISH_RETURN);
	}
	/* First, so that no surface enters an output that is being destroyed. */
	list_append(&output->outputs->parked, output->display);
	output->display = NULL;
	wl_signal_emit_mutable(&output->events.lost_display, NULL);
	drop_pending(output);
	scene_clear(output->scene);
	output->painting = false;
	wlr_output_layout_remove(output->outputs->layout, output->wlr);
	server_settle(server);
}

void output_forget_picture(struct output *output) {
	output->shows_unlocked = false;
	output->frame_number = 0;
	scene_clear(output->scene);
}

bool output_light(struct output *output) {
	wlr_output_state_set_enabled(&output->pending, true);
	return commit_pending(output);
}

bool output_darken(struct output *output) {
	struct wlr_output_state state;
	wlr_output_state_init(&state);
	wlr_output_state_set_enabled(&state, false);
	bool committed = wlr_output_commit_state(output->wlr, &state);
	wlr_output_state_finish(&state);
	if (committed) {
		output_forget_picture(output);
	}
	wl_signal_emit_mutable(&output->outputs->events.changed, NULL);
	return committed;
}

static bool switch_power(struct output *output, bool on) {
	bool done = console_is_away(server_of(output)) || on == output->wlr->enabled ||
		(on ? output_light(output) : output_darken(output));
	if (done) {
		output->powered = on;
	}
	return done;
}

static void place(struct output *output, const struct config_position *position) {
	struct wlr_output_layout *layout = output->outputs->layout;
	if (position && position->fixed) {
		wlr_output_layout_add(layout, output->wlr, position->x, position->y);
	} else if (position || !wlr_output_layout_get(layout, output->wlr)) {
		wlr_output_layout_add_auto(layout, output->wlr);
	}
}

bool output_test(struct output *output, const struct wlr_output_state *state) {
	if (!state->enabled) {
		return true;
	}
	struct geometry geometry = geometry_after(output->wlr, state);
	bool sane = geometry.width >= 1 && geometry.height >= 1 && geometry.scale >= 0.25F &&
		fmax(geometry.width, geometry.height) * fmaxf(geometry.scale, 1) <=
			CONFIG_MAX_OUTPUT_SIZE;
	return sane &&
		(console_is_away(server_of(output)) || wlr_output_test_state(output->wlr, state));
}

bool output_apply(struct output *output, const struct wlr_output_state *state,
	const struct config_position *position) {
	if ((state->committed & WLR_OUTPUT_STATE_ENABLED) && !state->enabled) {
		park_display(output);
		return switch_power(output, false);
	}
	struct wlr_output_state wanted;
	wlr_output_state_init(&wanted);
	wlr_output_state_copy(&wanted, state);
	wlr_output_state_set_enabled(&wanted, true);
	if (!output_test(output, &wanted)) {
		wlr_output_state_finish(&wanted);
		return false;
	}
	struct geometry geometry = geometry_after(output->wlr, &wanted);
	render_keep_still(server_of(output)->render, output, &wanted);
	wlr_output_state_finish(&output->pending);
	output->pending = wanted;
	output->has_pending = true;
	if (!output->display) {
		output->display = take_display(output, geometry);
	}
	resize_display(output, geometry);
	/* One that is dark has no frames to wait with. */
	if (!switch_power(output, true)) {
		park_display(output);
		return false;
	}
	place(output, position);
	output_damage(output);
	return true;
}

bool output_set_power(struct output *output, bool on) {
	return output->display && switch_power(output, on);
}

static void handle_destroy(void *owner, void *data) {
	struct output *output = owner;
	struct outputs *outputs = output->outputs;
	park_display(output);
	list_remove(&outputs->all, output);
	output->wlr->data = NULL;
	if (outputs->server->nested && outputs->all.count == 0 && !output->removed_on_request) {
		server_quit(outputs->server);
	}
	hooks_finish(&output->hooks);
	wl_event_source_remove(output->retry_timer);
	scene_destroy(output->scene);
	damage_destroy(output->damage);
	still_destroy(output->still);
	chrome_pictures_finish(&output->chrome);
	wlr_output_state_finish(&output->pending);
	free(output);
	wl_signal_emit_mutable(&outputs->events.changed, NULL);
}

struct output *output_create(struct outputs *outputs, struct wlr_output *wlr) {
	struct server *server = outputs->server;
	if (wlr->non_desktop || !wlr_output_init_render(wlr, server->allocator, server->renderer)) {
		wlr_log(WLR_INFO, "leaving %s unused", wlr->name);
		return NULL;
	}
	struct output *output = xzalloc(sizeof(*output));
	output->outputs = outputs;
	output->wlr = wlr;
	output->scene = scene_create(wlr);
	output->damage = damage_create();
	output->scale = 1;
	output->retry_timer = wl_event_loop_add_timer(server->loop, handle_retry_timer, output);
	wlr->data = output;
	wlr_output_state_init(&output->pending);
	wl_signal_init(&output->events.lost_display);
	hooks_add(&output->hooks, &wlr->events.frame, output, handle_frame);
	hooks_add(&output->hooks, &wlr->events.present, output, handle_present);
	hooks_add(&output->hooks, &wlr->events.destroy, output, handle_destroy);
	list_append(&outputs->all, output);
	host_window_adopt(output);
	return output;
}
