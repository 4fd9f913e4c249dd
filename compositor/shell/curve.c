/* SPDX-License-Identifier: MIT */
#include "shell/curve.h"

#include <math.h>

/* A critically damped spring with this stiffness is within 0.1% of its end when time is up. */
#define SPRING_RATE 9.0

struct point {
	double x, y;
};

static double cubic(double a, double b, double c, double d, double t) {
	double u = 1 - t;
	return a * u * u * u + 3 * b * u * u * t + 3 * c * u * t * t + d * t * t * t;
}

static double bezier_at(const struct point p[4], double x) {
	double low = 0;
	double high = 1;
	for (int step = 0; step < 24; step++) {
		double middle = (low + high) / 2;
		*(cubic(p[0].x, p[1].x, p[2].x, p[3].x, middle) < x ? &low : &high) = middle;
	}
	return cubic(p[0].y, p[1].y, p[2].y, p[3].y, (low + high) / 2);
}

static double spring(double time) {
	return 1 - (1 + SPRING_RATE * time) * exp(-SPRING_RATE * time);
}

double curve_value(const struct curve *curve, double time) {
	static const struct point emphasized[2][4] = {
		{{0, 0}, {0.05, 0}, {0.133333, 0.06}, {0.166666, 0.4}},
		{{0.166666, 0.4}, {0.208333, 0.82}, {0.25, 1}, {1, 1}},
	};
	if (time <= 0 || time >= 1) {
		return time >= 1;
	}
	if (curve->type == CURVE_SPRING) {
		return spring(time) / spring(1);
	}
	if (curve->type == CURVE_BEZIER) {
		struct point points[4] = {
			{0, 0}, {curve->x1, curve->y1}, {curve->x2, curve->y2}, {1, 1}};
		return bezier_at(points, time);
	}
	return bezier_at(emphasized[time >= emphasized[1][0].x], time);
}
