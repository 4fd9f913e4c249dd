/* SPDX-License-Identifier: MIT */
/* What a binding, a gesture or a command can ask for. Each settles the core. */
#pragma once

#include "server/server.h"

void action_home(struct server *server);
void action_back(struct server *server);
void action_run_binding(struct server *server, const struct config_binding *binding);
/* Moves the container's task to another display, and the focus with it. */
void action_move_to_display(
	struct server *server, struct container *container, struct display *display);
