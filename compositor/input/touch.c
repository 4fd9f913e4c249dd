/* SPDX-License-Identifier: MIT */
#include "input/touch.h"

#include <stdlib.h>
#include <wlr/types/wlr_cursor.h>
#include <wlr/types/wlr_data_device.h>
#include <wlr/types/wlr_touch.h>

#include "input/pointer.h"
#include "input/press.h"
#include "output/outputs.h"
#include "server/loop.h"

struct touch {
	struct seat *seat;
	struct hooks hooks;
	struct list contacts;
};

struct contact {
	int32_t id;
	struct wlr_seat *seat;
	struct hooks surface_hooks;
	struct anchor anchor;
	bool on_surface; /* its client is owed an up */
	bool as_pointer; /* for a client that has not asked for touch */
};

static struct contact *find(const struct touch *touch, int32_t id) {
	struct contact *contact;
	list_for_each (contact, &touch->contacts) {
		if (contact->id == id) {
			break;
		}
	}
	return contact;
}

void touch_leave_clients(struct touch *touch) {
	struct wlr_seat *seat = touch->seat->wlr;
	/* Its grab would wait for an up that never comes, and swallow every later touch. */
	if (seat->drag && seat->drag->grab_type == WLR_DRAG_GRAB_KEYBOARD_TOUCH) {
		wlr_data_source_destroy(seat->drag->source);
		wlr_seat_touch_end_grab(seat);
		outputs_damage_all(touch->seat->server->outputs);
	}
	struct contact *contact;
	list_for_each (contact, &touch->contacts) {
		const struct wlr_touch_point *point = wlr_seat_touch_get_point(seat, contact->id);
		if (point && contact->on_surface) {
			wlr_seat_touch_notify_cancel(seat, point->client);
		}
		contact->on_surface = false;
		if (contact->as_pointer) {
			contact->as_pointer = false;
			pointer_leave_client(touch->seat->pointer);
		}
	}
}

static void lift_from_surface(struct contact *contact, uint32_t time) {
	hooks_finish(&contact->surface_hooks);
	if (contact->on_surface) {
		contact->on_surface = false;
		wlr_seat_touch_notify_up(contact->seat, time, contact->id);
	}
}

/* A drag and drop outlives the surface that it began on. */
static void handle_surface_gone(void *owner, void *data) {
	struct contact *contact = owner;
	hooks_finish(&contact->surface_hooks);
	if (!contact->seat->drag) {
		lift_from_surface(contact, seat_now());
		wlr_seat_touch_notify_frame(contact->seat);
	}
}

bool touch_down(struct touch *touch, int32_t id, double x, double y, uint32_t time) {
	struct seat *seat = touch->seat;
	if (find(touch, id)) {
		return false;
	}
	seat_note_activity(seat);
	pointer_hide(seat->pointer);
	struct hit hit = hit_test(seat->server, x, y);
	struct contact *contact = xzalloc(sizeof(*contact));
	*contact = (struct contact){
		.id = id, .seat = seat->wlr, .anchor = anchor_from_hit(&hit, x, y)};
	list_append(&touch->contacts, contact);
	if (press_begin(seat, contact, SOURCE_TOUCH, &hit)) {
		touch_leave_clients(touch);
	} else if (hit.surface && wlr_surface_accepts_touch(seat->wlr, hit.surface)) {
		contact->on_surface = true;
		hooks_add(&contact->surface_hooks, &hit.surface->events.destroy, contact,
			handle_surface_gone);
		wlr_seat_touch_notify_down(seat->wlr, hit.surface, time, id, hit.sx, hit.sy);
	} else if (hit.surface && touch->contacts.count == 1) {
		contact->as_pointer = true;
		pointer_emulate_press(seat->pointer, &hit, time);
	} else if (!hit.surface && !seat->wlr->drag) {
		wlr_seat_touch_end_grab(seat->wlr);
		wlr_seat_pointer_end_grab(seat->wlr);
	}
	server_settle(seat->server);
	return true;
}

static void follow_drag(struct seat *seat, int32_t id, double x, double y, uint32_t time) {
	struct hit hit = hit_test(seat->server, x, y);
	if (hit.surface) {
		wlr_seat_touch_point_focus(seat->wlr, hit.surface, time, id, hit.sx, hit.sy);
		wlr_seat_touch_notify_motion(seat->wlr, time, id, hit.sx, hit.sy);
	} else {
		wlr_seat_touch_point_clear_focus(seat->wlr, time, id);
	}
	seat->drag_x = x;
	seat->drag_y = y;
	outputs_damage_all(seat->server->outputs);
}

bool touch_move(struct touch *touch, int32_t id, double x, double y, uint32_t time) {
	struct seat *seat = touch->seat;
	const struct contact *contact = find(touch, id);
	if (!contact) {
		return false;
	}
	seat_note_activity(seat);
	double sx = (x - contact->anchor.x) / contact->anchor.scale;
	double sy = (y - contact->anchor.y) / contact->anchor.scale;
	if (seat->wlr->drag && contact->on_surface) {
		follow_drag(seat, id, x, y, time);
	} else if (press_move(seat, contact, x, y)) {
		touch_leave_clients(touch);
	} else if (contact->as_pointer) {
		wlr_seat_pointer_notify_motion(seat->wlr, time, sx, sy);
		wlr_seat_pointer_notify_frame(seat->wlr);
	} else if (contact->on_surface) {
		wlr_seat_touch_notify_motion(seat->wlr, time, id, sx, sy);
	}
	return true;
}

static void remove_contact(struct touch *touch, struct contact *contact, bool cancelled) {
	list_remove(&touch->contacts, contact);
	hooks_finish(&contact->surface_hooks);
	press_end(touch->seat, contact, cancelled);
	free(contact);
}

bool touch_up(struct touch *touch, int32_t id, uint32_t time) {
	struct contact *contact = find(touch, id);
	if (!contact) {
		return false;
	}
	if (contact->as_pointer) {
		pointer_emulate_release(touch->seat->pointer, time);
	}
	lift_from_surface(contact, time);
	remove_contact(touch, contact, false);
	return true;
}

void touch_frame(struct touch *touch) {
	wlr_seat_touch_notify_frame(touch->seat->wlr);
}

void touch_disown(struct touch *touch) {
	touch_leave_clients(touch);
	const struct contact *contact;
	list_for_each (contact, &touch->contacts) {
		press_end(touch->seat, contact, true);
	}
}

void touch_cancel(struct touch *touch) {
	touch_leave_clients(touch);
	struct contact *contact;
	while ((contact = list_last(&touch->contacts))) {
		remove_contact(touch, contact, true);
	}
}

static void handle_down(void *owner, void *data) {
	struct touch *touch = owner;
	struct wlr_touch_down_event *event = data;
	double x = event->x;
	double y = event->y;
	layout_point_from_device(touch->seat->cursor, &event->touch->base, &x, &y);
	/* The far edges of a panel map to just outside its output. */
	wlr_output_layout_closest_point(touch->seat->server->outputs->layout, NULL, x, y, &x, &y);
	touch_down(touch, event->touch_id, x, y, event->time_msec);
}

static void handle_motion(void *owner, void *data) {
	struct touch *touch = owner;
	struct wlr_touch_motion_event *event = data;
	double x = event->x;
	double y = event->y;
	layout_point_from_device(touch->seat->cursor, &event->touch->base, &x, &y);
	if (isfinite(x) && isfinite(y)) {
		touch_move(touch, event->touch_id, x, y, event->time_msec);
	}
}

static void handle_up(void *touch, void *data) {
	const struct wlr_touch_up_event *event = data;
	touch_up(touch, event->touch_id, event->time_msec);
}

static void handle_cancel(void *touch, void *data) {
	touch_cancel(touch);
}

static void handle_frame(void *touch, void *data) {
	touch_frame(touch);
}

static void destroy(void *part) {
	struct touch *touch = part;
	struct contact *contact;
	list_for_each (contact, &touch->contacts) {
		free(contact);
	}
	list_finish(&touch->contacts);
	hooks_finish(&touch->hooks);
	free(touch);
}

struct touch *touch_create(struct seat *seat) {
	struct touch *touch = xzalloc(sizeof(*touch));
	touch->seat = seat;
	hooks_add(&touch->hooks, &seat->cursor->events.touch_down, touch, handle_down);
	hooks_add(&touch->hooks, &seat->cursor->events.touch_motion, touch, handle_motion);
	hooks_add(&touch->hooks, &seat->cursor->events.touch_up, touch, handle_up);
	hooks_add(&touch->hooks, &seat->cursor->events.touch_cancel, touch, handle_cancel);
	hooks_add(&touch->hooks, &seat->cursor->events.touch_frame, touch, handle_frame);
	server_own(seat->server, touch, destroy);
	return touch;
}
