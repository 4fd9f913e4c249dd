/* SPDX-License-Identifier: MIT */
#include "clients/common/loop.h"

#include <err.h>
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/signalfd.h>
#include <time.h>
#include <unistd.h>
#include <wayland-client.h>

#include "common/alloc.h"

int64_t monotonic_ms(void) {
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static void handle_signal(void *data) {
	loop_stop(data);
}

bool loop_init(struct loop *loop) {
	*loop = (struct loop){.display = wl_display_connect(NULL)};
	if (!loop->display) {
		const char *name = getenv("WAYLAND_DISPLAY");
		warn("cannot connect to the Wayland compositor '%s'", name ? name : "wayland-0");
		return false;
	}
	signal(SIGPIPE, SIG_IGN);
	sigset_t endings;
	sigemptyset(&endings);
	sigaddset(&endings, SIGTERM);
	sigaddset(&endings, SIGINT);
	sigaddset(&endings, SIGHUP);
	loop->signals = (struct watch){signalfd(-1, &endings, SFD_CLOEXEC), handle_signal, loop};
	if (loop->signals.fd >= 0) {
		sigprocmask(SIG_BLOCK, &endings, NULL);
		loop_add_watch(loop, &loop->signals);
	}
	return true;
}

void loop_finish(struct loop *loop) {
	if (loop->signals.fd >= 0) {
		close(loop->signals.fd);
	}
	list_finish(&loop->watches);
	list_finish(&loop->timers);
	wl_display_flush(loop->display);
	wl_display_disconnect(loop->display);
}

void loop_stop(struct loop *loop) {
	loop->stopped = true;
}

void loop_add_watch(struct loop *loop, struct watch *watch) {
	list_append(&loop->watches, watch);
}

void loop_remove_watch(struct loop *loop, struct watch *watch) {
	list_remove(&loop->watches, watch);
}

void loop_start_timer(struct loop *loop, struct timer *timer, int delay_ms) {
	loop_stop_timer(loop, timer);
	timer->due_ms = monotonic_ms() + delay_ms;
	size_t index = 0;
	const struct timer *other;
	while ((other = list_at(&loop->timers, index)) && other->due_ms <= timer->due_ms) {
		index++;
	}
	list_insert(&loop->timers, index, timer);
}

void loop_stop_timer(struct loop *loop, struct timer *timer) {
	list_remove(&loop->timers, timer);
}

bool loop_timer_is_running(const struct loop *loop, const struct timer *timer) {
	return list_contains(&loop->timers, timer);
}

static int sleep_ms(const struct loop *loop) {
	const struct timer *first = list_at(&loop->timers, 0);
	if (!first) {
		return -1;
	}
	int64_t left = first->due_ms - monotonic_ms();
	return left > 0 ? (int)left : 0;
}

static void fire_timers(struct loop *loop) {
	int64_t now = monotonic_ms();
	struct timer *timer;
	while ((timer = list_at(&loop->timers, 0)) && timer->due_ms <= now) {
		list_shift(&loop->timers);
		timer->fire(timer->data);
	}
}

/* Looks the descriptor up afresh, since an earlier callback may have removed its watch. */
static void notify_watch(struct loop *loop, int fd) {
	struct watch *watch;
	list_for_each (watch, &loop->watches) {
		if (watch->fd == fd) {
			watch->ready(watch->data);
			return;
		}
	}
}

static void sleep_and_dispatch(struct loop *loop) {
	size_t count = loop->watches.count + 1;
	struct pollfd *fds = xreallocarray(NULL, count, sizeof(*fds));
	bool congested = wl_display_flush(loop->display) < 0 && errno == EAGAIN;
	fds[0] = (struct pollfd){
		.fd = wl_display_get_fd(loop->display),
		.events = congested ? POLLIN | POLLOUT : POLLIN,
	};
	struct watch *watch;
	list_for_each (watch, &loop->watches) {
		fds[watch_index + 1] = (struct pollfd){.fd = watch->fd, .events = POLLIN};
	}
	poll(fds, count, sleep_ms(loop));

	if (fds[0].revents & ~POLLOUT) {
		wl_display_read_events(loop->display);
	} else {
		wl_display_cancel_read(loop->display);
	}
	if (wl_display_dispatch_pending(loop->display) >= 0) {
		for (size_t i = 1; i < count && !loop->stopped; i++) {
			if (fds[i].revents) {
				notify_watch(loop, fds[i].fd);
			}
		}
		fire_timers(loop);
	}
	free(fds);
}

int loop_run(struct loop *loop) {
	while (!loop->stopped && wl_display_dispatch_pending(loop->display) >= 0 &&
		!wl_display_get_error(loop->display)) {
		if (loop->settle) {
			loop->settle(loop->data);
		}
		if (!loop->stopped && wl_display_prepare_read(loop->display) == 0) {
			sleep_and_dispatch(loop);
		}
	}
	int error = wl_display_get_error(loop->display);
	if (error == 0 || error == EPIPE || error == ECONNRESET) {
		return EXIT_SUCCESS;
	}
	errno = error;
	warn("the connection to the compositor failed");
	return EXIT_FAILURE;
}
