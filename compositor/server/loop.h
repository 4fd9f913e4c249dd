/* SPDX-License-Identifier: MIT */
/* The event loop, and the core's clock. */
#pragma once

#include "server/server.h"

/* Until server_quit. The core's clock is right whenever a handler runs. */
void server_run(struct server *server);
void server_quit(struct server *server);

/* Call this after changing the core. Containers that have closed may be freed by it. */
void server_settle(struct server *server);
/* The commits of new and hidden windows leave their settle to this. */
void server_settle_if_needed(struct server *server);

double monotonic_ms(void);
/* Brings the core to a time on the system's clock, unless it is paused. */
void server_advance_to(struct server *server, double system_ms);
void server_set_paused(struct server *server, bool paused);
/* Pauses, and moves the clock on by that much. */
void server_step(struct server *server, double duration_ms);
