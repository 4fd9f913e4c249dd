/* SPDX-License-Identifier: MIT */
/* The animations that a user can tell apart and configure. */
#pragma once

#include <stdbool.h>

enum animation_kind {
	ANIMATION_ACTIVITY_OPEN,
	ANIMATION_ACTIVITY_CLOSE,
	ANIMATION_TASK_OPEN,
	ANIMATION_TASK_CLOSE,
	ANIMATION_TASK_SWITCH,
	ANIMATION_DIALOG_OPEN,
	ANIMATION_DIALOG_CLOSE,
	ANIMATION_FROM_HOME,
	ANIMATION_TO_HOME,
	ANIMATION_CHANGE,
	ANIMATION_UNLOCK,
	ANIMATION_OCCLUDE,
	ANIMATION_UNOCCLUDE,
	ANIMATION_KIND_COUNT,
};

/* As spelled in the configuration, such as "task-switch". */
const char *animation_kind_name(enum animation_kind kind);

enum curve_type {
	CURVE_DEFAULT,
	CURVE_EMPHASIZED, /* Android's fast_out_extra_slow_in */
	CURVE_SPRING,
	CURVE_BEZIER,
};

struct curve {
	enum curve_type type;
	double x1, y1, x2, y2; /* the control points of CURVE_BEZIER */
};

/* All zeroes is the built-in animation. */
struct animation_style {
	bool has_duration;
	double duration_ms;
	struct curve curve;
	bool uses_shader;
};
