/* SPDX-License-Identifier: MIT */
/* Both trees, the transitions and focus, as JSON for programs and as text for people. */
#pragma once

#include <json.h>

#include "common/history.h"

struct core;

json_object *dump_json(const struct core *core);
json_object *dump_record_json(const struct record *record, const char *report);

/* All to free. A line on which the two trees disagree starts with '!'. */
char *dump_text(const struct core *core);
char *dump_containers_text(const struct core *core);
char *dump_layers_text(const struct core *core);
char *dump_status_text(const struct core *core);
