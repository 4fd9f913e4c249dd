/* SPDX-License-Identifier: MIT */
/* What each control command does. */
#pragma once

#include "control/control.h"

void commands_run(struct call *call);

/* APP is a container id or an app id. If there is no such thing, this has failed the call. */
struct container *call_find_app(struct call *call, const char *name);
/* Whether its only argument is this flag. */
bool call_has_flag(const struct call *call, const char *flag);

void command_dump(struct call *call);
void command_why(struct call *call);
void command_trace(struct call *call);
void command_timeline(struct call *call);
void command_history(struct call *call);
void command_check(struct call *call);
void command_stats(struct call *call);

void command_animations(struct call *call);
void command_messages(struct call *call);
void command_touch(struct call *call);
void command_type(struct call *call);

void command_output(struct call *call);
json_object *outputs_json(const struct server *server);
