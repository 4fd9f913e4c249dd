/* SPDX-License-Identifier: MIT */
/* seguectl play: a scenario on the running compositor, with real clients. */
#pragma once

#include "clients/ctl/connection.h"

/* `argv[0]` is "play". Returns the exit status. */
int play_main(struct connection *connection, int argc, char **argv);
