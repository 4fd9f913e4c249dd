/* SPDX-License-Identifier: MIT */
/* Starts programs, with no shell in between, and reaps them. */
#pragma once

#include <sys/types.h>

#include "server/server.h"

struct process_request {
	char *const *argv;
	const char *directory; /* NULL for the compositor's */
	uint32_t trust; /* enum trust; if any, the program gets a connection of its own */
	const char *activation_token; /* or NULL */
};

struct process {
	struct server *server;
	pid_t pid; /* also that of its session */
	struct wl_event_source *source;
	/* Optional. The process is freed after this. */
	void (*exited)(void *owner, int wait_status);
	void *owner;
};

/* On failure returns NULL, and `*error` is to free. */
struct process *process_start(
	struct server *server, const struct process_request *request, char **error);
/* Stops watching. The program runs on. */
void process_destroy(struct process *process);

/* Sets the environment that every program inherits, and raises the compositor's own limits. */
void process_prepare_environment(struct server *server);
