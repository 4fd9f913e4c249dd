/* SPDX-License-Identifier: MIT */
/* Where one finger or pointer has got to since it went down, and how fast it is going. */
#pragma once

struct finger_sample {
	double x, y, time_ms;
};

struct finger {
	struct finger_sample start, now;
	struct finger_sample older, newer; /* speed is measured from `older` */
};

void finger_down(struct finger *finger, double x, double y, double time_ms);
void finger_move(struct finger *finger, double x, double y, double time_ms);
/* In pixels per millisecond; 0 once it has rested. */
void finger_speed(const struct finger *finger, double time_ms, double *x, double *y);
