/* SPDX-License-Identifier: MIT */
/* All that the shell learns about a transition. It holds layers, and only the ids of containers. */
#pragma once

#include "layers/layer.h"

enum transition_type {
	TRANSIT_OPEN,
	TRANSIT_CLOSE,
	TRANSIT_TO_FRONT,
	TRANSIT_TO_BACK,
	TRANSIT_CHANGE,
	/* The five above are also the modes of a change. */
	TRANSIT_KEYGUARD_OCCLUDE,
	TRANSIT_KEYGUARD_UNOCCLUDE,
	TRANSIT_SLEEP,
};

enum transition_flag {
	TRANSIT_FLAG_RECENTS = 1 << 0,
	TRANSIT_FLAG_SYNC = 1 << 1, /* every track must be idle first */
	TRANSIT_FLAG_KEYGUARD_GOING_AWAY = 1 << 2,
	TRANSIT_FLAG_INTERACTIVE = 1 << 3, /* the user is dragging, so nothing should lag behind */
};

enum change_flag {
	CHANGE_IS_WALLPAPER = 1 << 0,
	CHANGE_SHOW_WALLPAPER = 1 << 1,
	CHANGE_TRANSLUCENT = 1 << 2,
	CHANGE_NO_ANIMATION = 1 << 3,
	CHANGE_MOVED_TO_TOP = 1 << 4,
	CHANGE_IS_HOME = 1 << 5,
	CHANGE_IS_KEYGUARD = 1 << 6,
	CHANGE_IS_FREEFORM = 1 << 7,
};

enum container_type {
	CONTAINER_ROOT,
	CONTAINER_DISPLAY,
	CONTAINER_TASK_DISPLAY_AREA,
	CONTAINER_TASK,
	CONTAINER_TASK_FRAGMENT,
	CONTAINER_ACTIVITY,
	CONTAINER_WALLPAPER,
	CONTAINER_TOKEN,
	CONTAINER_WINDOW,
};

/* One window of a task's snapshot, placed relative to the task. */
struct snapshot_window {
	struct layer *layer;
	struct rect place;
};

/* Enough to show a task as a card. */
struct task_info {
	uint32_t id;
	char *app_id, *title;
	struct box bounds;
	struct box icon; /* where it was launched from, or empty */
	bool can_split;
	bool above_home; /* before recents raised home */
	struct list windows; /* struct snapshot_window, bottom to top */
};

/* Bounds are in the display's coordinates. */
struct change {
	uint32_t container;
	enum container_type type;
	uint32_t display;
	struct layer *leash;
	enum transition_type mode;
	uint32_t flags;
	struct box start_bounds, end_bounds;
	int end_offset_x, end_offset_y; /* within its real parent */
	struct change *parent; /* the nearest ancestor that is a change too */
	struct task_info *task; /* of a task */
};

struct transition_root {
	uint32_t display;
	struct layer *leash;
	int offset_x, offset_y;
	struct box display_bounds;
};

struct transition_info {
	uint32_t id;
	enum transition_type type;
	uint32_t flags;
	int track;
	struct list changes; /* struct change, top to bottom, children before their parent */
	struct list roots; /* struct transition_root */
	struct list recent_tasks; /* struct task_info, newest first; for recents only */
};

void task_info_destroy(struct task_info *task);
void transition_info_destroy(struct transition_info *info);
struct transition_root *transition_info_root(const struct transition_info *info, uint32_t display);

bool transition_type_is_opening(enum transition_type type);
bool transition_type_is_closing(enum transition_type type);
/* Whether it moves by itself, and not merely along with its parent. */
bool change_is_independent(const struct change *change);
/* Nothing about it changed but that it came to the top. */
bool change_is_order_only(const struct change *change);

const char *transition_type_name(enum transition_type type);
const char *container_type_name(enum container_type type);
