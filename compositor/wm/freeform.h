/* SPDX-License-Identifier: MIT */
/*
 * Where a freeform task lies. Its `freeform_bounds` are a wish: the task has the size that its
 * client drew, so that a frame always fits its window.
 */
#pragma once

#include "layers/transaction.h"
#include "wm/task.h"

#define FREEFORM_LEAST_WIDTH 120
#define FREEFORM_LEAST_HEIGHT 48

/* Sets `*by_client` if the bounds only follow the client's picture, which needs no transition. */
struct box freeform_lay_out(struct task *task, bool *by_client);

/* Where its window can be whole, with room for a title bar if it has one. */
struct box freeform_area(const struct task *task);
/* For a task that has not had any bounds of its own yet. */
struct box freeform_default_bounds(const struct task *task);
/* Moved as little as it takes to leave something on the display to drag it by. */
struct box freeform_keep_in_reach(const struct task *task, struct box bounds);

/* Adds, updates or removes the frame of a task whose app draws none. */
void freeform_write_frame(struct transaction *transaction, struct task *task);
