/* SPDX-License-Identifier: MIT */
/* Mice and touchpads: motion, buttons and scrolling, and which surface gets them. */
#pragma once

#include "input/hit_test.h"
#include "input/seat.h"

struct pointer *pointer_create(struct seat *seat);

/* A surface has changed, perhaps under a pointer that lies still. */
void pointer_note_surface_change(struct pointer *pointer);
/* The cursor goes until the pointer next moves. */
void pointer_hide(struct pointer *pointer);
/* The client gets a leave, and nothing more until the buttons are up. */
void pointer_leave_client(struct pointer *pointer);
/* The same, and the buttons count as released. */
void pointer_cancel(struct pointer *pointer);
/* The same, if a device that is going may be holding a button. */
void pointer_forget_device(struct pointer *pointer, struct wlr_input_device *device);

/* A finger as the left button. */
void pointer_emulate_press(struct pointer *pointer, const struct hit *hit, uint32_t time);
void pointer_emulate_release(struct pointer *pointer, uint32_t time);
