/* SPDX-License-Identifier: MIT */
/* Short names and one-line sentences for people, shared by `why`, the timeline and the HUD. */
#pragma once

#include "wm/container.h"

/* Returned by value, so it can be used within one expression. */
struct phrase {
	char text[224];
};

/* Such as: activity 12 "Settings" */
struct phrase describe_container(const struct container *container);
struct phrase describe_layer(const struct layer *layer);
/* Such as: transition 17 finish */
struct phrase describe_writer(const struct writer *writer);
struct phrase describe_record(const struct record *record);
