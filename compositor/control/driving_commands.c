/* SPDX-License-Identifier: MIT */
/* The commands that stand in for time and for the user's hands. */
#include <string.h>

#include "common/json_fields.h"
#include "control/commands.h"
#include "input/keyboards.h"
#include "input/touch.h"
#include "output/outputs.h"
#include "server/loop.h"

#define DEFAULT_STEP_MS 16
#define LONGEST_STEP_MS 3600000
#define SLOWEST_SCALE 1000
#define FARTHEST 1e6
#define FINGERS 10
/* Clear of the slots of any real touchscreen. */
#define FIRST_FINGER_ID 100

static bool is_verb(const struct call *call, const char *verb, int least, int most) {
	return strcmp(call->arguments[0], verb) == 0 && call->count - 1 >= least &&
		call->count - 1 <= most;
}

void command_animations(struct call *call) {
	struct server *server = call->server;
	json_object *before = json_object_new_object();
	json_put_number(before, "scale", server->core->shell.animation_scale);
	json_put_bool(before, "paused", server->clock.paused);
	double number = DEFAULT_STEP_MS;
	if (is_verb(call, "scale", 1, 1) &&
		request_parse_number(call->arguments[1], 0, SLOWEST_SCALE, &number)) {
		server->core->shell.animation_scale = number;
	} else if (is_verb(call, "pause", 0, 0) || is_verb(call, "resume", 0, 0)) {
		server_set_paused(server, is_verb(call, "pause", 0, 0));
	} else if (is_verb(call, "step", 0, 0) ||
		(is_verb(call, "step", 1, 1) &&
			request_parse_number(call->arguments[1], 0, LONGEST_STEP_MS, &number))) {
		server_step(server, number);
	} else {
		json_object_put(before);
		call_fail_usage(call);
		return;
	}
	call_succeed(call, before);
}

void command_messages(struct call *call) {
	struct core *core = call->server->core;
	bool delivered = false;
	if (is_verb(call, "hold", 0, 0) || is_verb(call, "release", 0, 0)) {
		core->messages_held = is_verb(call, "hold", 0, 0);
	} else if (is_verb(call, "deliver", 1, 1) &&
		(strcmp(call->arguments[1], "shell") == 0 ||
			strcmp(call->arguments[1], "wm") == 0)) {
		delivered = core_deliver(core, strcmp(call->arguments[1], "shell") == 0);
	} else {
		call_fail_usage(call);
		return;
	}
	server_settle(call->server);
	call_succeed(call, json_object_new_boolean(delivered));
}

void command_touch(struct call *call) {
	struct touch *touch = call->server->seat->touch;
	bool down = is_verb(call, "down", 2, 3);
	bool has_point = down || is_verb(call, "move", 2, 3);
	const char *finger_word = call->arguments[has_point ? 3 : 1];
	double x = 0;
	double y = 0;
	double finger = 0;
	if ((!has_point && !is_verb(call, "up", 0, 1) && !is_verb(call, "cancel", 0, 0)) ||
		(has_point &&
			!(request_parse_number(call->arguments[1], -FARTHEST, FARTHEST, &x) &&
				request_parse_number(
					call->arguments[2], -FARTHEST, FARTHEST, &y))) ||
		(finger_word && !request_parse_number(finger_word, 0, FINGERS - 1, &finger))) {
		call_fail_usage(call);
		return;
	}
	if (down && !outputs_at(call->server->outputs, x, y)) {
		call_fail(call, "%g,%g is on no output", x, y);
		return;
	}
	int32_t id = FIRST_FINGER_ID + (int32_t)finger;
	bool done = true;
	if (has_point) {
		done = (down ? touch_down : touch_move)(touch, id, x, y, seat_now());
	} else if (is_verb(call, "up", 0, 1)) {
		done = touch_up(touch, id, seat_now());
	} else {
		touch_cancel(touch);
	}
	touch_frame(touch);
	if (done) {
		call_succeed(call, NULL);
	} else {
		call_fail(call, down ? "the finger is down already" : "the finger is not down");
	}
}

void command_type(struct call *call) {
	if (keyboards_type(call->server->seat->keyboards, call->arguments[0])) {
		call_succeed(call, NULL);
	} else {
		call_fail(call, "the keyboard layout lacks a character of that text");
	}
}
