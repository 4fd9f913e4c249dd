/* SPDX-License-Identifier: MIT */
/* A client's main loop: the Wayland connection, other descriptors, timers and signals. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "common/list.h"

struct wl_display;

/* Both belong to the caller, who stops them before freeing them. */
struct watch {
	int fd;
	void (*ready)(void *data);
	void *data;
};

struct timer {
	void (*fire)(void *data);
	void *data;
	int64_t due_ms;
};

struct loop {
	struct wl_display *display;
	/* Runs before each sleep, when all that has arrived is dispatched: the time to draw. */
	void (*settle)(void *data);
	void *data;

	struct list watches;
	struct list timers;
	struct watch signals;
	bool stopped;
};

/*
 * Connects, or says why not. It blocks SIGTERM, SIGINT and SIGHUP, which stop the loop, so it
 * must come before any thread starts.
 */
bool loop_init(struct loop *loop);
void loop_finish(struct loop *loop);

/* Returns the exit status: 0 when stopped or when the compositor left, 1 on a protocol error. */
int loop_run(struct loop *loop);
void loop_stop(struct loop *loop);

void loop_add_watch(struct loop *loop, struct watch *watch);
void loop_remove_watch(struct loop *loop, struct watch *watch);

/* A timer fires once. Starting a running one moves it. */
void loop_start_timer(struct loop *loop, struct timer *timer, int delay_ms);
void loop_stop_timer(struct loop *loop, struct timer *timer);
bool loop_timer_is_running(const struct loop *loop, const struct timer *timer);

int64_t monotonic_ms(void);
