/* SPDX-License-Identifier: MIT */
/* The compositor on a thread of its own, inside the suite's process. */
#pragma once

#include <pthread.h>
#include <semaphore.h>

#include "server/server.h"

struct host {
	struct server *server; /* only for the compositor's thread */
	pthread_t thread;
	int doorbell;
	sem_t done;
	void (*function)(struct server *server, void *data);
	void *data;
};

void host_start(struct host *host);
void host_stop(struct host *host);
/* Runs a function on the compositor's thread, after the requests that clients have sent so far. */
void host_call(struct host *host, void (*function)(struct server *server, void *data), void *data);
