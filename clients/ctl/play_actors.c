/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <glib.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "clients/ctl/play_live.h"
#include "common/json_fields.h"

#define PROGRAM "segue-demo"
#define PATIENCE_SECONDS 20
#define POLL_MICROSECONDS 1000
#define MAX_POLLS (PATIENCE_SECONDS * G_USEC_PER_SEC / POLL_MICROSECONDS)
#define MAX_SYNC_ROUNDS 1000

static char *find_program(void) {
	char *own_path = g_file_read_link("/proc/self/exe", NULL);
	char *folder = g_path_get_dirname(own_path ? own_path : "/");
	char *beside = g_build_filename(folder, PROGRAM, NULL);
	char *found = g_find_program_in_path(access(beside, X_OK) == 0 ? beside : PROGRAM);
	g_free(beside);
	g_free(folder);
	g_free(own_path);
	return found;
}

static void limit_waiting(int fd) {
	struct timeval patience = {.tv_sec = PATIENCE_SECONDS};
	setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof(patience));
}

void actors_init(struct live *live) {
	live->program = find_program();
	live->socket_path = xasprintf("%s/segue-play-%d", g_get_user_runtime_dir(), (int)getpid());
	live->listener = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
	struct sockaddr_un address = {.sun_family = AF_UNIX};
	unlink(live->socket_path);
	if (!live->program) {
		live_fail(live, "cannot find " PROGRAM " beside seguectl or on PATH");
	} else if (g_strlcpy(address.sun_path, live->socket_path, sizeof(address.sun_path)) >=
		sizeof(address.sun_path)) {
		live_fail(live, "%s is too long a path for a socket", live->socket_path);
	} else if (bind(live->listener, (struct sockaddr *)&address, sizeof(address)) != 0 ||
		listen(live->listener, 1) != 0) {
		live_fail(live, "cannot listen on %s: %s", live->socket_path, strerror(errno));
	}
	limit_waiting(live->listener);
}

/* Its last report stays, since a scenario may still ask what it got. */
static void hang_up(struct actor *actor) {
	g_clear_pointer(&actor->replies, fclose);
	json_object *windows = json_get(actor->report, "windows");
	for (size_t i = 0; i < json_length(windows); i++) {
		json_object *window = json_object_array_get_idx(windows, i);
		json_put_string(window, "state", "finished");
		json_put_bool(window, "focused", false);
	}
}

static void send_line(struct actor *actor, const char *line) {
	dprintf(fileno(actor->replies), "%s\n", line);
}

static json_object *read_until(struct live *live, struct actor *actor, const char *awaited) {
	char *line = NULL;
	size_t capacity = 0;
	json_object *event = NULL;
	while (!event && getline(&line, &capacity, actor->replies) > 0) {
		event = json_tokener_parse(line);
		if (strcmp(json_get_string(event, "event"), awaited) != 0) {
			live_fail(live, PROGRAM " %s: %s", actor->name,
				json_get_string(event, "message"));
			g_clear_pointer(&event, json_object_put);
		}
	}
	free(line);
	if (!event) {
		live_fail(live, PROGRAM " %s has ended or hangs; see Segue's log", actor->name);
		hang_up(actor);
	}
	return event;
}

struct actor *actor_start(
	struct live *live, const char *name, const char *how, const char *option) {
	const char *words[] = {how, option, "--", live->program, "--app-id", name, "--control",
		live->socket_path, NULL};
	words[1] = option ? option : how;
	json_object_put(live_call(live, option ? words : words + 1));
	int fd = live->stage.failure ? -1 : accept4(live->listener, NULL, NULL, SOCK_CLOEXEC);
	if (fd < 0) {
		live_fail(live, PROGRAM " %s did not start; see Segue's log", name);
		return NULL;
	}
	limit_waiting(fd);
	struct actor *actor = xzalloc(sizeof(*actor));
	g_strlcpy(actor->name, name, sizeof(actor->name));
	actor->replies = fdopen(fd, "r");
	list_append(&live->actors, actor);
	json_object *hello = read_until(live, actor, "hello");
	actor->pid = json_object_get_int(json_get(hello, "pid"));
	json_object_put(hello);
	return actor->replies ? actor : NULL;
}

static json_object *reported_window(const struct actor *actor, const char *name) {
	json_object *windows = json_get(actor->report, "windows");
	for (size_t i = 0; i < json_length(windows); i++) {
		json_object *window = json_object_array_get_idx(windows, i);
		if (strcmp(json_get_string(window, "name"), name) == 0) {
			return window;
		}
	}
	return NULL;
}

struct actor *actor_find(const struct live *live, const char *name) {
	struct actor *actor;
	list_for_each (actor, &live->actors) {
		if (actor->replies &&
			(strcmp(actor->name, name) == 0 || reported_window(actor, name))) {
			break;
		}
	}
	return actor;
}

bool actor_has_open_window(const struct actor *actor, const char *name) {
	json_object *window = reported_window(actor, name);
	return window && strcmp(json_get_string(window, "state"), "finished") != 0;
}

/* Returns whether it has had news. */
static bool sync_actor(struct live *live, struct actor *actor) {
	if (!actor->replies || live->stage.failure) {
		return false;
	}
	send_line(actor, "sync");
	json_object *report = read_until(live, actor, "sync");
	bool changed = !json_object_equal(report, actor->report);
	json_object_put(actor->report);
	actor->report = report;
	return changed;
}

void actor_tell(struct live *live, struct actor *actor, const char *command) {
	if (actor && actor->replies && !live->stage.failure) {
		send_line(actor, command);
		sync_actor(live, actor);
	}
}

void actors_sync(struct live *live) {
	bool changed = true;
	for (int round = 0; changed && round < MAX_SYNC_ROUNDS; round++) {
		changed = false;
		struct actor *actor;
		list_for_each (actor, &live->actors) {
			changed |= sync_actor(live, actor);
		}
	}
	if (changed) {
		live_fail(live, "the clients never stop getting events");
	}
}

void actor_await_lock(struct live *live, struct actor *locker) {
	int polls = 0;
	while (locker && !live->stage.failure &&
		!json_object_get_boolean(json_get(locker->report, "locked"))) {
		if (++polls > MAX_POLLS || !actor_has_open_window(locker, LOCK_NAME)) {
			live_fail(live, "the compositor did not grant the lock");
		}
		g_usleep(POLL_MICROSECONDS);
		sync_actor(live, locker);
	}
}

void actor_end(struct live *live, struct actor *actor, bool kill_it) {
	if (!actor || !actor->replies) {
		return;
	}
	if (kill_it && actor->pid > 1) {
		kill(actor->pid, SIGKILL);
	}
	hang_up(actor);
	/* It is the compositor's child, so once its pid is gone the compositor knows. */
	for (int polls = 0; polls < MAX_POLLS && !live->stage.failure && kill(actor->pid, 0) == 0;
		polls++) {
		g_usleep(POLL_MICROSECONDS);
		LIVE_DO(live, "why");
	}
	LIVE_DO(live, "why");
}

void actors_finish(struct live *live, bool keep) {
	struct actor *actor;
	list_for_each_reverse (actor, &live->actors) {
		if (keep && actor->replies) {
			send_line(actor, "detach");
			hang_up(actor);
		}
		actor_end(live, actor, false);
		json_object_put(actor->report);
		free(actor);
	}
	list_finish(&live->actors);
	close(live->listener);
	unlink(live->socket_path);
	free(live->socket_path);
	g_free(live->program);
}
