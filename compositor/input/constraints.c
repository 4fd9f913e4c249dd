/* SPDX-License-Identifier: MIT */
#include "input/constraints.h"

#include <stdlib.h>
#include <wlr/types/wlr_cursor.h>
#include <wlr/types/wlr_pointer_constraints_v1.h>
#include <wlr/util/region.h>

#include "wayland/view.h"

struct constraints {
	struct seat *seat;
	struct hooks hooks, active_hooks;
	struct wlr_pointer_constraints_v1 *wlr;
	struct wlr_pointer_constraint_v1 *active;
};

/* A client that has drawn its own cursor says where the real one should reappear. */
static void handle_end(void *owner, void *data) {
	struct constraints *constraints = owner;
	const struct wlr_pointer_constraint_v1 *ending = constraints->active;
	const struct wlr_seat_pointer_state *state = &constraints->seat->wlr->pointer_state;
	struct wlr_cursor *cursor = constraints->seat->cursor;
	if (ending->current.cursor_hint.enabled && state->focused_surface == ending->surface &&
		isfinite(state->sx)) {
		wlr_cursor_warp(cursor, NULL, cursor->x - state->sx + ending->current.cursor_hint.x,
			cursor->y - state->sy + ending->current.cursor_hint.y);
	}
	hooks_finish(&constraints->active_hooks);
	constraints->active = NULL;
}

/* The first region holds at once, but wlroots keeps it pending until the surface commits. */
static void init_region(
	pixman_region32_t *region, const struct wlr_pointer_constraint_v1 *constraint) {
	bool is_first = !pixman_region32_not_empty(&constraint->current.region) &&
		(constraint->pending.committed & WLR_POINTER_CONSTRAINT_V1_STATE_REGION);
	const pixman_region32_t *given =
		is_first ? &constraint->pending.region : &constraint->current.region;
	pixman_region32_init(region);
	pixman_region32_copy(region, &constraint->surface->input_region);
	if (pixman_region32_not_empty(given)) {
		pixman_region32_intersect(region, region, given);
	}
}

static struct wlr_pointer_constraint_v1 *find_due(const struct constraints *constraints) {
	struct wlr_seat *seat = constraints->seat->wlr;
	struct wlr_surface *surface = seat->pointer_state.focused_surface;
	if (!surface || wl_list_empty(&constraints->wlr->constraints) ||
		view_of_surface(surface) != view_of_surface(seat->keyboard_state.focused_surface)) {
		return NULL;
	}
	struct wlr_pointer_constraint_v1 *constraint =
		wlr_pointer_constraints_v1_constraint_for_surface(constraints->wlr, surface, seat);
	if (!constraint || constraint == constraints->active) {
		return constraint;
	}
	pixman_region32_t region;
	init_region(&region, constraint);
	bool inside = pixman_region32_contains_point(&region, (int)floor(seat->pointer_state.sx),
		(int)floor(seat->pointer_state.sy), NULL);
	pixman_region32_fini(&region);
	return inside ? constraint : NULL;
}

void constraints_update(struct constraints *constraints) {
	struct wlr_pointer_constraint_v1 *due = find_due(constraints);
	struct wlr_pointer_constraint_v1 *old = constraints->active;
	if (due == old) {
		return;
	}
	if (old) {
		handle_end(constraints, NULL);
		wlr_pointer_constraint_v1_send_deactivated(old);
	}
	if (due) {
		constraints->active = due;
		hooks_add(
			&constraints->active_hooks, &due->events.destroy, constraints, handle_end);
		wlr_pointer_constraint_v1_send_activated(due);
	}
}

bool constraints_limit(
	const struct constraints *constraints, double sx, double sy, double *dx, double *dy) {
	const struct wlr_pointer_constraint_v1 *active = constraints->active;
	if (!active) {
		return true;
	}
	pixman_region32_t region;
	init_region(&region, active);
	double x;
	double y;
	if (active->type == WLR_POINTER_CONSTRAINT_V1_CONFINED &&
		wlr_region_confine(&region, sx, sy, sx + *dx, sy + *dy, &x, &y)) {
		*dx = x - sx;
		*dy = y - sy;
	}
	pixman_region32_fini(&region);
	return active->type != WLR_POINTER_CONSTRAINT_V1_LOCKED;
}

static void handle_new_constraint(void *constraints, void *data) {
	constraints_update(constraints);
}

static void destroy(void *part) {
	struct constraints *constraints = part;
	hooks_finish(&constraints->hooks);
	free(constraints);
}

struct constraints *constraints_create(struct seat *seat) {
	struct constraints *constraints = xzalloc(sizeof(*constraints));
	constraints->seat = seat;
	constraints->wlr = wlr_pointer_constraints_v1_create(seat->server->display);
	hooks_add(&constraints->hooks, &constraints->wlr->events.new_constraint, constraints,
		handle_new_constraint);
	server_own(seat->server, constraints, destroy);
	return constraints;
}
