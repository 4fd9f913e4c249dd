/* SPDX-License-Identifier: MIT */
#include "host.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/eventfd.h>
#include <unistd.h>
#include <wlr/util/log.h>

#include "server/loop.h"

/* The suite places windows freely, and expects them to be there at once. */
static const char settings[] = "[general]\n"
			       "windowing-mode = freeform\n"
			       "xwayland = false\n"
			       "[animation]\n"
			       "scale = 0\n";

static void answer(void *data) {
	struct host *host = data;
	host->function(host->server, host->data);
	server_settle(host->server);
	sem_post(&host->done);
}

static int handle_doorbell(int fd, uint32_t mask, void *data) {
	struct host *host = data;
	eventfd_t rings;
	eventfd_read(fd, &rings);
	wl_event_loop_add_idle(host->server->loop, answer, host);
	return 0;
}

static void *run(void *data) {
	struct host *host = data;
	char *error = NULL;
	struct config *config = config_parse("wlcs", settings, &error);
	if (!config) {
		wlr_log(WLR_ERROR, "%s", error);
		abort();
	}
	host->server = server_create(
		&(struct server_options){.width = 1600, .height = 1200, .embedded = true}, config);
	if (!host->server) {
		abort();
	}
	struct wl_event_source *doorbell = wl_event_loop_add_fd(
		host->server->loop, host->doorbell, WL_EVENT_READABLE, handle_doorbell, host);
	server_run(host->server);
	wl_event_source_remove(doorbell);
	server_destroy(host->server);
	return NULL;
}

void host_start(struct host *host) {
	wlr_log_init(WLR_DEBUG, NULL);
	signal(SIGPIPE, SIG_IGN);
	host->doorbell = eventfd(0, EFD_CLOEXEC);
	if (host->doorbell < 0 || sem_init(&host->done, 0, 0) != 0 ||
		pthread_create(&host->thread, NULL, run, host) != 0) {
		wlr_log_errno(WLR_ERROR, "cannot start the compositor's thread");
		abort();
	}
}

void host_call(struct host *host, void (*function)(struct server *server, void *data), void *data) {
	host->function = function;
	host->data = data;
	eventfd_write(host->doorbell, 1);
	while (sem_wait(&host->done) != 0) {
	}
}

static void quit(struct server *server, void *data) {
	server_quit(server);
}

void host_stop(struct host *host) {
	host_call(host, quit, NULL);
	pthread_join(host->thread, NULL);
	close(host->doorbell);
	sem_destroy(&host->done);
}
