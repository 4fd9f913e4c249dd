/* SPDX-License-Identifier: MIT */
/* The programs of a session: the launcher and on-screen keyboard, kept alive, and autostart. */
#pragma once

#include "server/process.h"

/* A program that is started again when it dies, ever more slowly if it keeps dying. */
struct service {
	struct server *server;
	char **argv; /* NULL if there is none */
	uint32_t trust;
	struct process *process;
	struct wl_event_source *timer;
	double started_ms;
	int delay_ms;
};

struct programs {
	struct server *server;
	struct hooks hooks;
	struct list processes;
	struct list launches;
	struct service home, keyboard;
};

struct programs *programs_create(struct server *server);
void programs_start_session(struct programs *programs);
/* Unannounced. A failure is shown to the user. */
void programs_spawn(struct programs *programs, char *const *argv);
