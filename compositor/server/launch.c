/* SPDX-License-Identifier: MIT */
#include "server/launch.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/text.h"
#include "server/limits.h"
#include "server/loop.h"
#include "server/programs.h"
#include "wayland/clients.h"
#include "wayland/protocols.h"

#define LAUNCH_TIMEOUT_MS 8000
/* A program that exits well may have asked a running copy of itself for the window. */
#define HANDOVER_TIMEOUT_MS 2000

struct launch {
	struct activity_client client;
	struct server *server;
	struct activity *activity;
	struct process *process; /* NULL once it has exited */
	pid_t pid;
	bool over_lock;
	struct wl_event_source *timer;
};

static void destroy(struct launch *launch) {
	if (launch->process) {
		launch->process->exited = NULL;
	}
	launch->activity->client = NULL;
	wl_event_source_remove(launch->timer);
	list_remove(&launch->server->programs->launches, launch);
	free(launch);
}

static void handle_activity_destroyed(struct activity_client *client) {
	destroy((struct launch *)client);
}

void launch_report_failure(struct server *server, const char *name, const char *cause) {
	struct record record = {.kind = RECORD_LAUNCH_FAILED};
	char *label = text_sanitize(name, LABEL_SIZE - 1);
	char *report = text_sanitize(cause, MAX_TITLE_BYTES);
	g_strlcpy(record.label, label, LABEL_SIZE);
	runtime_record(&server->core->runtime, record, report);
	free(label);
	free(report);
}

static void fail(struct launch *launch, const char *cause) {
	struct server *server = launch->server;
	struct activity *activity = launch->activity;
	destroy(launch);
	if (!activity->finishing) {
		launch_report_failure(server, activity->title, cause);
	}
	activity_finish(activity);
	server_settle(server);
}

static int handle_timeout(void *data) {
	struct launch *launch = data;
	fail(launch,
		launch->process ? "It has not opened a window. It is still running, and may yet."
				: "It ended without opening a window.");
	return 0;
}

static void handle_exit(void *owner, int status) {
	struct launch *launch = owner;
	launch->process = NULL;
	if (WIFEXITED(status) && WEXITSTATUS(status) == 0) {
		wl_event_source_timer_update(launch->timer, HANDOVER_TIMEOUT_MS);
		return;
	}
	char *cause = WIFEXITED(status)
		? xasprintf("It exited with status %d.", WEXITSTATUS(status))
		: xasprintf("It was ended by a signal: %s.", strsignal(WTERMSIG(status)));
	fail(launch, cause);
	free(cause);
}

struct start_request launch_apply_rules(
	const struct config *config, const char *app_id, bool over_lock) {
	struct config_app rule = config_app_for(config, app_id);
	return (struct start_request){
		.app_id = app_id,
		.placement = PLACE_NEW_TASK,
		.no_animation = rule.no_animation,
		.show_when_locked = over_lock,
		.freeform = rule.windowing_mode == CONFIG_WINDOWING_FREEFORM && !over_lock,
		.always_on_top = rule.always_on_top,
	};
}

static void announce(
	struct launch *launch, const struct launch_request *request, const char *program) {
	struct server *server = launch->server;
	char *app_id = text_sanitize(request->app_id ? request->app_id : program, MAX_APP_ID_BYTES);
	char *name = text_sanitize(request->name ? request->name : program, MAX_TITLE_BYTES);
	struct start_request start = launch_apply_rules(server->config, app_id, launch->over_lock);
	start.title = name;
	start.client = &launch->client;
	start.icon = request->icon;
	launch->activity = activity_start(server->core->wm, &start);
	free(app_id);
	free(name);
}

pid_t launch_start(struct server *server, const struct launch_request *request, char **error) {
	const char *slash = strrchr(request->process.argv[0], '/');
	const char *program = slash ? slash + 1 : request->process.argv[0];
	struct process *process = NULL;
	if (server->programs->launches.count >= MAX_PENDING_LAUNCHES) {
		*error = xasprintf(
			"%d launches are already waiting for a window", MAX_PENDING_LAUNCHES);
	} else {
		struct process_request with_token = request->process;
		with_token.activation_token = activation_grant(server);
		process = process_start(server, &with_token, error);
	}
	if (!process) {
		launch_report_failure(server, request->name ? request->name : program, *error);
		return 0;
	}
	struct launch *launch = xzalloc(sizeof(*launch));
	*launch = (struct launch){
		.client = {.destroyed = handle_activity_destroyed},
		.server = server,
		.process = process,
		.pid = process->pid,
		.over_lock = request->process.trust & TRUST_OVER_LOCK,
		.timer = wl_event_loop_add_timer(server->loop, handle_timeout, launch),
	};
	process->exited = handle_exit;
	process->owner = launch;
	wl_event_source_timer_update(launch->timer, LAUNCH_TIMEOUT_MS);
	list_append(&server->programs->launches, launch);
	announce(launch, request, program);
	pid_t pid = process->pid;
	server_settle(server);
	return pid;
}

void launch_start_quietly(struct server *server, const struct launch_request *request) {
	char *error = NULL;
	launch_start(server, request, &error);
	free(error);
}

/* Such as "foot" for foot, and "nautilus" for org.gnome.Nautilus. */
static bool names_app(const struct launch *launch, const char *app_id) {
	const char *dot = strrchr(app_id, '.');
	return g_ascii_strcasecmp(launch->activity->app_id, app_id) == 0 ||
		(dot && g_ascii_strcasecmp(launch->activity->app_id, dot + 1) == 0);
}

static struct launch *find(
	struct server *server, struct wl_client *client, pid_t pid, const char *app_id) {
	/* The right to show over the lock goes with the connection, so the two sides must agree. */
	bool over_lock = client && (clients_trust(client) & TRUST_OVER_LOCK);
	pid_t session = pid > 0 ? getsid(pid) : -1;
	struct launch *by_name = NULL;
	struct launch *launch;
	list_for_each (launch, &server->programs->launches) {
		if (launch->activity->finishing || launch->over_lock != over_lock) {
			continue;
		}
		if (launch->pid == pid || launch->pid == session) {
			return launch;
		}
		by_name = !by_name && !over_lock && names_app(launch, app_id) ? launch : by_name;
	}
	return by_name;
}

struct activity *launch_claim(
	struct server *server, struct wl_client *client, pid_t pid, const char *app_id) {
	struct launch *launch = find(server, client, pid, app_id);
	struct activity *activity = launch ? launch->activity : NULL;
	if (launch) {
		destroy(launch);
	}
	return activity;
}

void launch_cancel_for(struct server *server, const char *app_id) {
	struct activity *activity = launch_claim(server, NULL, 0, app_id);
	if (activity) {
		activity_finish(activity);
	}
}
