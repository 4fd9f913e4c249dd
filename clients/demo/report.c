/* SPDX-License-Identifier: MIT */
#include "clients/demo/report.h"

#include <stdio.h>

#include "clients/demo/picture.h"

static struct json_object *describe(const struct window *window) {
	char color[16];
	snprintf(color, sizeof(color), "#%06x", picture_color(window->name));
	struct json_object *object = json_object_new_object();
	put_string(object, "name", window->name);
	put_string(object, "state", window_state_name(window));
	put_bool(object, "focused", window->focused);
	put_int(object, "enters", window->enters);
	put_int(object, "leaves", window->leaves);
	put_string(object, "typed", window->typed.data ? window->typed.data : "");
	put_int(object, "backs", window->backs);
	put_int(object, "width", window->surface.width);
	put_int(object, "height", window->surface.height);
	put_string(object, "color", color);
	return object;
}

static unsigned news(const struct demo *demo) {
	return demo_event_count(demo) + demo->other_news;
}

void report_sync(struct demo *demo) {
	demo_answer(demo);
	unsigned before;
	do {
		before = news(demo);
		if (wl_display_roundtrip(demo->client.loop.display) < 0) {
			loop_stop(&demo->client.loop);
			return;
		}
		demo_answer(demo);
	} while (news(demo) != before);

	struct json_object *windows = json_object_new_array();
	const struct window *window;
	list_for_each (window, &demo->windows) {
		json_object_array_add(windows, describe(window));
	}
	struct json_object *event = event_create("sync");
	put_int(event, "events", demo_event_count(demo));
	put_bool(event, "locked", demo->locked);
	json_object_object_add(event, "windows", windows);
	channel_send(&demo->channel, event);
}
