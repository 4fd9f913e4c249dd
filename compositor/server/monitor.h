/* SPDX-License-Identifier: MIT */
/* Checks the promises in the running compositor, and reports what goes wrong. Never fatal. */
#pragma once

#include "inspect/promises.h"
#include "server/server.h"

struct monitor {
	struct server *server;
	struct hooks hooks;
	bool check_due;
	bool shows_failed_launch;
	const char *open_breach; /* reported already, and not yet mended */
	uint64_t broken_count;
};

struct monitor *monitor_create(struct server *server);
/* Checks now, and reports a new breach. The caller frees the detail. */
struct breach monitor_check(struct monitor *monitor);
