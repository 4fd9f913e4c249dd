/* SPDX-License-Identifier: MIT */
#include "output/settings.h"

#include <stdlib.h>
#include <wlr/util/log.h>

#include "output/outputs.h"

#define DEFAULT_WIDTH 1280
#define DEFAULT_HEIGHT 720

/* With no rate asked for, the fastest of that size. */
static struct wlr_output_mode *find_mode(struct wlr_output *wlr, struct config_mode wanted) {
	int rate = wanted.refresh_mhz ? wanted.refresh_mhz : INT32_MAX;
	struct wlr_output_mode *best = NULL;
	struct wlr_output_mode *mode;
	wl_list_for_each (mode, &wlr->modes, link) {
		if (mode->width == wanted.width && mode->height == wanted.height &&
			(!best || abs(rate - mode->refresh) < abs(rate - best->refresh))) {
			best = mode;
		}
	}
	return best;
}

static void set_mode(
	struct wlr_output_state *state, const struct output *output, struct config_mode wanted) {
	struct wlr_output *wlr = output->wlr;
	struct wlr_output_mode *mode =
		wanted.width ? find_mode(wlr, wanted) : wlr_output_preferred_mode(wlr);
	if (mode) {
		wlr_output_state_set_mode(state, mode);
	} else if (wanted.width) {
		wlr_output_state_set_custom_mode(
			state, wanted.width, wanted.height, wanted.refresh_mhz);
	}
}

bool output_apply_settings(struct output *output, const struct config_output *settings) {
	struct wlr_output_state state;
	wlr_output_state_init(&state);
	wlr_output_state_set_enabled(&state, settings->enabled);
	set_mode(&state, output, settings->mode);
	wlr_output_state_set_scale(&state, (float)settings->scale);
	wlr_output_state_set_transform(&state, (enum wl_output_transform)settings->transform);
	bool applied = output_apply(output, &state, &settings->position);
	wlr_output_state_finish(&state);
	return applied;
}

struct config_output output_current_settings(const struct output *output) {
	const struct wlr_output *wlr = output->wlr;
	const struct wlr_output_state *pending = &output->pending;
	const struct wlr_output_layout_output *placed =
		wlr_output_layout_get(output->outputs->layout, output->wlr);
	struct config_output settings = {
		.enabled = output->display != NULL,
		.mode = {wlr->width, wlr->height, wlr->refresh},
		.scale = output->scale,
		.transform =
			(int)(pending->committed & WLR_OUTPUT_STATE_TRANSFORM ? pending->transform
									      : wlr->transform),
	};
	if ((pending->committed & WLR_OUTPUT_STATE_MODE) &&
		pending->mode_type == WLR_OUTPUT_STATE_MODE_FIXED) {
		settings.mode = (struct config_mode){
			pending->mode->width, pending->mode->height, pending->mode->refresh};
	} else if (pending->committed & WLR_OUTPUT_STATE_MODE) {
		settings.mode = (struct config_mode){pending->custom_mode.width,
			pending->custom_mode.height, pending->custom_mode.refresh};
	}
	if (placed && !placed->auto_configured) {
		settings.position = (struct config_position){true, placed->x, placed->y};
	}
	return settings;
}

void output_apply_initial_settings(struct output *output) {
	struct outputs *outputs = output->outputs;
	const struct server *server = outputs->server;
	struct wlr_output *wlr = output->wlr;
	struct config_output settings = config_output_for(server->config, wlr->name);
	if (wl_list_empty(&wlr->modes) && (outputs->next_size.width || server->options.width)) {
		settings.mode = outputs->next_size.width
			? outputs->next_size
			: (struct config_mode){server->options.width, server->options.height, 0};
	} else if (wl_list_empty(&wlr->modes) && !settings.mode.width) {
		settings.mode = (struct config_mode){DEFAULT_WIDTH, DEFAULT_HEIGHT, 0};
	}
	if (output_apply_settings(output, &settings)) {
		return;
	}
	wlr_log(WLR_ERROR, "%s refuses its settings; trying its other modes", wlr->name);
	settings.mode = (struct config_mode){0};
	if (output_apply_settings(output, &settings)) {
		return;
	}
	const struct wlr_output_mode *mode;
	wl_list_for_each (mode, &wlr->modes, link) {
		settings.mode = (struct config_mode){mode->width, mode->height, mode->refresh};
		if (output_apply_settings(output, &settings)) {
			return;
		}
	}
	wlr_log(WLR_ERROR, "%s works in none of its modes", wlr->name);
	wl_signal_emit_mutable(&outputs->events.changed, NULL);
}

static bool settings_equal(const struct config_output *a, const struct config_output *b) {
	return a->enabled == b->enabled && a->mode.width == b->mode.width &&
		a->mode.height == b->mode.height && a->mode.refresh_mhz == b->mode.refresh_mhz &&
		a->scale == b->scale && a->transform == b->transform &&
		a->position.fixed == b->position.fixed && a->position.x == b->position.x &&
		a->position.y == b->position.y;
}

void output_apply_changed_settings(struct output *output, const struct config *old) {
	struct config_output before = config_output_for(old, output->wlr->name);
	struct config_output now =
		config_output_for(output->outputs->server->config, output->wlr->name);
	if (!settings_equal(&before, &now) && !output_apply_settings(output, &now)) {
		wlr_log(WLR_ERROR, "%s refuses its new settings, and keeps the old",
			output->wlr->name);
	}
}
