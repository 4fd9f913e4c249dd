/* SPDX-License-Identifier: MIT */
/* Every Wayland global. Each adapter is a part that the server owns. */
#pragma once

#include "server/server.h"

/* What the seat and the outputs build on. */
void protocols_create_base(struct server *server);
void protocols_create(struct server *server);

void guards_create(struct server *server);
void xdg_shell_create(struct server *server);
void decoration_create(struct server *server);
void activation_create(struct server *server);
/* A token for a program that the user has started, so that its running copy may come forward. */
const char *activation_grant(struct server *server);
void activity_protocol_create(struct server *server);
void layer_shell_create(struct server *server);
void foreign_toplevel_create(struct server *server);
void idle_create(struct server *server);
/* Sets DISPLAY. It exists only with SEGUE_HAS_XWAYLAND. */
void x11_create(struct server *server);
