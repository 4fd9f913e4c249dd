/* SPDX-License-Identifier: MIT */
/* segue-activity-v1, as the toplevel that it is attached to sees it. */
#pragma once

#include "wm/starter.h"

struct explicit_activity;

void explicit_activity_fill_request(struct explicit_activity *self, struct start_request *request);
void explicit_activity_started(struct explicit_activity *self, struct activity *activity);
void explicit_activity_lose_toplevel(struct explicit_activity *self);
