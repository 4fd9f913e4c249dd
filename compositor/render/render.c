/* SPDX-License-Identifier: MIT */
#include "render/render.h"

#include <stdlib.h>
#include <time.h>
#include <wlr/render/pixman.h>
#include <wlr/render/swapchain.h>
#include <wlr/types/wlr_presentation_time.h>
#include <wlr/util/log.h>
#include <wlr/util/transform.h>

#include "icons/app_icons.h"
#include "input/seat.h"
#include "output/outputs.h"
#include "paint/damage.h"
#include "paint/painter.h"
#include "render/chrome.h"
#include "render/scene.h"
#include "render/still.h"
#include "server/loop.h"
#include "wayland/surfaces.h"

#define GEOMETRY_FIELDS \
	(WLR_OUTPUT_STATE_ENABLED | WLR_OUTPUT_STATE_MODE | WLR_OUTPUT_STATE_SCALE | \
		WLR_OUTPUT_STATE_TRANSFORM)

uint64_t render_new_key(struct render *render) {
	return --render->last_key; /* from the top down, while surfaces count up */
}

/* The box of the buffer that holds them all; empty if there is none. */
static struct wlr_box software_cursors(struct wlr_output *output) {
	pixman_region32_t all;
	pixman_region32_init(&all);
	const struct wlr_output_cursor *cursor;
	wl_list_for_each (cursor, &output->cursors, link) {
		if (cursor->enabled && cursor->visible && cursor != output->hardware_cursor) {
			pixman_region32_union_rect(&all, &all, (int)(cursor->x - cursor->hotspot_x),
				(int)(cursor->y - cursor->hotspot_y), cursor->width,
				cursor->height);
		}
	}
	pixman_box32_t edges = *pixman_region32_extents(&all);
	pixman_region32_fini(&all);
	struct wlr_box box = {edges.x1, edges.y1, edges.x2 - edges.x1, edges.y2 - edges.y1};
	int width;
	int height;
	wlr_output_transformed_resolution(output, &width, &height);
	wlr_box_transform(
		&box, &box, wlr_output_transform_invert(output->transform), width, height);
	return box;
}

static void add_software_cursors(struct wlr_output *output, struct wlr_buffer *buffer) {
	struct wlr_render_pass *pass =
		wlr_renderer_begin_buffer_pass(output->renderer, buffer, NULL);
	if (pass) {
		wlr_output_add_software_cursors_to_render_pass(output, pass, NULL);
		wlr_render_pass_submit(pass);
	}
}

static bool paint(struct render *render, struct output *output, struct wlr_output_state *state) {
	struct wlr_output *wlr = output->wlr;
	struct wlr_buffer *buffer =
		wlr_output_configure_primary_swapchain(wlr, state, &wlr->swapchain)
		? wlr_swapchain_acquire(wlr->swapchain, NULL)
		: NULL;
	if (!buffer) {
		return false;
	}
	frame_to_buffer_space(&render->frame, buffer->width, buffer->height,
		state->committed & WLR_OUTPUT_STATE_SCALE ? state->scale : wlr->scale);
	struct wlr_box cursors =
		state->committed & GEOMETRY_FIELDS ? (struct wlr_box){0} : software_cursors(wlr);
	pixman_region32_t changed;
	pixman_region32_t stale;
	pixman_region32_init(&changed);
	pixman_region32_init(&stale);
	struct frame_plan plan = render->frame.plan;
	damage_next_frame(output->damage, &plan, cursors, buffer, &changed, &stale);
	plan.stale = &stale;
	bool painted = painter_paint(render->painter, &plan, buffer);
	if (painted) {
		if (!wlr_box_empty(&cursors)) {
			add_software_cursors(wlr, buffer);
		}
		wlr_output_state_set_buffer(state, buffer);
		wlr_output_state_set_damage(state, &changed);
	}
	pixman_region32_fini(&changed);
	pixman_region32_fini(&stale);
	wlr_buffer_unlock(buffer);
	return painted;
}

static void plan_frame(
	struct render *render, struct output *output, enum wl_output_transform transform) {
	struct frame *frame = &render->frame;
	frame_begin(frame, render, output, transform);
	/* An output that is lit at a new size cannot wait for the layout, and starts empty. */
	struct layer *display = output->display->base.layer;
	if (display->width == frame->screen.width && display->height == frame->screen.height) {
		flatten_display(frame, display);
	}
	chrome_add(render, frame, output);
}

void render_keep_still(
	struct render *render, struct output *output, const struct wlr_output_state *coming) {
	struct wlr_output *wlr = output->wlr;
	bool turns = (coming->committed & WLR_OUTPUT_STATE_TRANSFORM) &&
		coming->transform != wlr->transform;
	bool rescales = (coming->committed & WLR_OUTPUT_STATE_SCALE) && coming->scale != wlr->scale;
	if ((turns || rescales) && output->display && wlr->enabled && !output->has_pending) {
		plan_frame(render, output, wlr->transform);
		frame_to_buffer_space(&render->frame, wlr->width, wlr->height, wlr->scale);
		struct still *still = still_create(&render->frame);
		still_destroy(output->still);
		output->still = still;
		damage_forget(output->damage);
	}
}

static void drop_still_if_faded(struct output *output) {
	if (!output->has_pending && !mix_shows_old_pictures(&output->display->base.layer->mix)) {
		still_destroy(output->still);
		output->still = NULL;
	}
}

static void tell_surfaces(const struct frame *frame, struct output *output, bool scanned_out) {
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	for (size_t i = 0; i < frame->plan.quad_count; i++) {
		struct wlr_surface *surface = frame->origins[i].surface;
		if (!surface) {
			continue;
		}
		if (scanned_out) {
			wlr_presentation_surface_scanned_out_on_output(surface, output->wlr);
		} else {
			wlr_presentation_surface_textured_on_output(surface, output->wlr);
		}
		surfaces_note_drawn(surface, output);
		wlr_surface_send_frame_done(surface, &now);
	}
}

static void trim_if_at_rest(struct render *render) {
	const struct output *output;
	list_for_each (output, &render->server->outputs->all) {
		if (output->painting) {
			return;
		}
	}
	painter_trim(render->painter);
}

/* pixman turns a picture slowly. At a fractional scale the scene stays, as it is sharper. */
static bool turns_faster_by_painter(const struct frame *frame) {
	const struct wlr_output *wlr = frame->output->wlr;
	return (frame->transform & WL_OUTPUT_TRANSFORM_90) && wlr->scale == floorf(wlr->scale) &&
		wlr_renderer_is_pixman(wlr->renderer);
}

/* Its focus and its keys should not wait for a frame to be drawn. */
static void flush_focused_client(const struct server *server) {
	const struct wlr_seat_client *focused = server->seat->wlr->keyboard_state.focused_client;
	if (focused) {
		wl_client_flush(focused->client);
	}
}

static double process_cpu_ms(void) {
	struct timespec used;
	clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
	return used.tv_sec * 1e3 + used.tv_nsec / 1e6;
}

bool render_commit(struct render *render, struct output *output, struct wlr_output_state *state) {
	struct server *server = render->server;
	struct frame *frame = &render->frame;
	double started_ms = monotonic_ms();
	double started_cpu_ms = process_cpu_ms();
	flush_focused_client(server);
	drop_still_if_faded(output);
	plan_frame(render, output,
		state->committed & WLR_OUTPUT_STATE_TRANSFORM ? state->transform
							      : output->wlr->transform);

	/* Painting also holds off direct scan-out, which would ignore a fade. */
	bool was_painting = output->painting;
	output->painting = !frame->plain || (state->committed & GEOMETRY_FIELDS) ||
		shell_is_animating(&server->core->shell);
	bool scanned_out = false;
	bool drawn;
	if (state->committed & GEOMETRY_FIELDS) {
		damage_forget(output->damage);
	}
	bool by_painter = output->painting || turns_faster_by_painter(frame);
	if (by_painter) {
		scene_clear(output->scene);
		drawn = paint(render, output, state);
	} else {
		drawn = scene_build_state(output->scene, frame, state, &scanned_out);
	}
	if (drawn && output->wlr->enabled) {
		tell_surfaces(frame, output, scanned_out);
	}
	bool committed = drawn && wlr_output_commit_state(output->wlr, state);
	if (!committed || !by_painter) {
		damage_forget(output->damage);
	}
	if (was_painting && !output->painting) {
		trim_if_at_rest(render);
	}

	struct frame_stats *stats = &render->stats;
	stats->failed_frames += !committed;
	stats->painted_frames += output->painting;
	stats->scanned_out_frames += scanned_out;
	stats->cpu_ms[stats->frames % FRAME_SAMPLES] = (float)(process_cpu_ms() - started_cpu_ms);
	stats->times_ms[stats->frames++ % FRAME_SAMPLES] = (float)(monotonic_ms() - started_ms);
	return committed;
}

bool render_load_shader(struct render *render, enum animation_kind kind) {
	const struct shader_settings *settings = &render->server->config->animations[kind].shader;
	char *error = NULL;
	if (!painter_set_shader(
		    render->painter, kind, settings->shader ? settings : NULL, &error)) {
		wlr_log(WLR_ERROR, "%s", error);
		chrome_notify(render, "A shader is broken, so the built-in animation plays", error);
		text_append(&render->shader_errors, "%s\n", error);
		free(error);
		return false;
	}
	return settings->shader != NULL;
}

static void destroy(void *part) {
	struct render *render = part;
	chrome_destroy(render->chrome);
	frame_finish(&render->frame);
	painter_destroy(render->painter);
	app_icons_destroy(render->icons);
	free(render->shader_errors.data);
	free(render);
}

struct render *render_create(struct server *server) {
	struct render *render = xzalloc(sizeof(*render));
	render->server = server;
	render->painter = painter_create(server->renderer);
	render->icons = app_icons_create();
	render->chrome = chrome_create(server);
	server_own(server, render, destroy);
	return render;
}
