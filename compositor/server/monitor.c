/* SPDX-License-Identifier: MIT */
#include "server/monitor.h"

#include <stdlib.h>
#include <wlr/util/log.h>

#include "inspect/describe.h"
#include "render/chrome.h"

struct breach monitor_check(struct monitor *monitor) {
	struct core *core = monitor->server->core;
	struct breach breach = promises_check(core);
	if (breach.promise && breach.promise != monitor->open_breach) {
		monitor->broken_count++;
		runtime_record(&core->runtime,
			(struct record){.kind = RECORD_PROMISE_BROKEN, .state = breach.promise},
			breach.detail);
	}
	monitor->open_breach = breach.promise;
	monitor->check_due = false;
	return breach;
}

static void handle_settled(void *owner, void *data) {
	struct monitor *monitor = owner;
	if (monitor->check_due) {
		free(monitor_check(monitor).detail);
	}
}

static void handle_record(void *owner, void *data) {
	struct monitor *monitor = owner;
	const struct record_event *event = data;
	enum record_kind kind = event->record->kind;
	monitor->check_due |= kind == RECORD_TRANSITION || kind == RECORD_RECENTS ||
		kind == RECORD_FOCUS || kind == RECORD_UNKNOWN_VISIBILITY;
	if (!event->report) {
		if (wlr_log_get_verbosity() >= WLR_DEBUG) {
			wlr_log(WLR_DEBUG, "%s", describe_record(event->record).text);
		}
		return;
	}
	wlr_log(WLR_ERROR, "%s\n%s", describe_record(event->record).text, event->report);
	const char *label = event->record->label[0] ? event->record->label : "The app";
	monitor->shows_failed_launch = kind == RECORD_LAUNCH_FAILED;
	if (kind == RECORD_ANR) {
		char *title = xasprintf("%s does not have a focused window", label);
		chrome_notify(monitor->server->render, title, event->report);
		free(title);
	} else if (kind == RECORD_LAUNCH_FAILED) {
		char *title = xasprintf("%s did not open", label);
		chrome_notify(monitor->server->render, title, event->report);
		free(title);
	}
}

/* The app may only have been slow, and the notice would cover it. */
static void handle_new_app(void *owner, void *data) {
	struct monitor *monitor = owner;
	if (monitor->shows_failed_launch) {
		monitor->shows_failed_launch = false;
		chrome_dismiss_notice(monitor->server->render);
	}
}

static void destroy(void *part) {
	struct monitor *monitor = part;
	hooks_finish(&monitor->hooks);
	free(monitor);
}

struct monitor *monitor_create(struct server *server) {
	struct monitor *monitor = xzalloc(sizeof(*monitor));
	monitor->server = server;
	hooks_add(&monitor->hooks, &server->events.settled, monitor, handle_settled);
	hooks_add(&monitor->hooks, &server->events.record, monitor, handle_record);
	hooks_add(&monitor->hooks, &server->events.new_app, monitor, handle_new_app);
	server_own(server, monitor, destroy);
	return monitor;
}
