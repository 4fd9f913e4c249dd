/* SPDX-License-Identifier: MIT */
/* Says why an app is or is not shown and focused, from the two trees and the history alone. */
#pragma once

#include "wm/container.h"

struct core;

/* Lines to free. A task stands for its top activity, and NULL for whatever is in front. */
char *why_explain(const struct core *core, const struct container *subject);
