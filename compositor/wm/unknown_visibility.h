/* SPDX-License-Identifier: MIT */
/*
 * An activity launched while locked holds its transition until it has resumed and laid itself
 * out, so that nothing flickers. This is Android's UnknownAppVisibilityController.
 */
#pragma once

#include "wm/activity.h"

void unknown_visibility_notify_launched(struct activity *activity);
void unknown_visibility_notify_resume_finished(struct activity *activity);
void unknown_visibility_notify_relayout(struct activity *activity);
void unknown_visibility_forget(struct activity *activity);

const char *unknown_visibility_name(enum unknown_visibility state);
