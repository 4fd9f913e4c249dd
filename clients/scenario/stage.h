/* SPDX-License-Identifier: MIT */
/*
 * Where a scenario plays: the simulator, or a live compositor. On both the clock stands still
 * between calls, and a call returns once the clients have answered all that they will.
 */
#pragma once

#include <json.h>

#include "clients/scenario/step.h"
#include "common/box.h"

enum touch_phase {
	TOUCH_DOWN,
	TOUCH_MOVE,
	TOUCH_UP,
	TOUCH_CANCEL,
};

struct outlook {
	bool idle;
	double quiet_ms; /* until the next deadline; infinite if there is none */
};

struct stage {
	/* For the verbs before STEP_SWIPE. One whose window has gone does nothing. */
	void (*act)(struct stage *stage, const struct step *step);
	/* Picks the focused display for the touches that follow, and returns its size. */
	struct box (*aim)(struct stage *stage);
	void (*touch)(struct stage *stage, enum touch_phase phase, double x, double y);
	struct outlook (*outlook)(struct stage *stage);
	void (*advance)(struct stage *stage, int ms);
	/* NULL, or the promise that is broken now, a colon and the details; to free. */
	char *(*check)(struct stage *stage);

	/* The caller owns what these return. */
	json_object *(*dump)(struct stage *stage);
	json_object *(*events)(struct stage *stage); /* since the last call */
	json_object *(*windows)(struct stage *stage); /* as segue-demo reports them */
	char *(*why)(struct stage *stage, uint32_t container); /* 0 for whatever is in front */

	uint32_t first_container; /* those before it are not the scenario's */
	char *failure; /* once the stage cannot go on */
};

/* In a dump, the scenario's activity of that name, or NULL. */
json_object *stage_find_activity(const struct stage *stage, json_object *dump, const char *name);
