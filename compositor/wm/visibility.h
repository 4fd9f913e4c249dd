/* SPDX-License-Identifier: MIT */
/*
 * Requested visibility changes as soon as the tree does. Committed visibility follows through a
 * transition: visible when it is ready, invisible when it has finished.
 */
#pragma once

#include "wm/container.h"

/* Works out what should be visible: Android's ensureActivitiesVisible. */
void visibility_update(struct wm *wm);
void visibility_commit(struct container *token, bool visible);
/* Commits what no transition is left to commit. */
void visibility_validate(struct wm *wm);
