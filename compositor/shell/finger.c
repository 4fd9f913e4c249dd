/* SPDX-License-Identifier: MIT */
#include "shell/finger.h"

#include <math.h>

#define WINDOW_MS 40
#define RESTED_MS 120
/* Events that arrive in a burst count as one frame apart. */
#define FRAME_MS 16

void finger_down(struct finger *finger, double x, double y, double time_ms) {
	struct finger_sample sample = {x, y, time_ms};
	*finger = (struct finger){sample, sample, sample, sample};
}

void finger_move(struct finger *finger, double x, double y, double time_ms) {
	if (time_ms - finger->now.time_ms > RESTED_MS) {
		finger->now.time_ms = time_ms - WINDOW_MS;
		finger->older = finger->newer = finger->now;
	} else if (time_ms - finger->newer.time_ms >= WINDOW_MS) {
		finger->older = finger->newer;
		finger->newer = finger->now;
	}
	finger->now = (struct finger_sample){x, y, time_ms};
}

void finger_speed(const struct finger *finger, double time_ms, double *x, double *y) {
	double elapsed = fmax(finger->now.time_ms - finger->older.time_ms, FRAME_MS);
	double moving = time_ms - finger->now.time_ms <= RESTED_MS;
	*x = moving * (finger->now.x - finger->older.x) / elapsed;
	*y = moving * (finger->now.y - finger->older.y) / elapsed;
}
