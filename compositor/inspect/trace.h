/* SPDX-License-Identifier: MIT */
/* The history as a whole: for Perfetto, and for a terminal. */
#pragma once

#include <json.h>

#include "common/runtime.h"

/* Trace Event JSON, with a row for each track and each activity. */
json_object *trace_json(const struct runtime *runtime);
/* One line an event, to free. Unless `all`, it leaves out windows and what follows from them. */
char *trace_timeline(const struct runtime *runtime, bool all);
