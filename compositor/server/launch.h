/* SPDX-License-Identifier: MIT */
/* An announced launch: a task and a splash at once, which the app's first window takes over. */
#pragma once

#include "server/process.h"
#include "wm/starter.h"

struct launch_request {
	struct process_request process;
	const char *app_id, *name; /* NULL for the program's name */
	struct box icon;
};

/* Returns the pid. On failure it returns 0, the user has been told, and `*error` is to free. */
pid_t launch_start(struct server *server, const struct launch_request *request, char **error);
/* For callers with nobody else to tell. */
void launch_start_quietly(struct server *server, const struct launch_request *request);
void launch_report_failure(struct server *server, const char *name, const char *cause);

/* How the user's rules start a task of that app, whether it is announced or not. */
struct start_request launch_apply_rules(
	const struct config *config, const char *app_id, bool over_lock);

/* Ends the launch that this client's new task fulfils, and returns its activity, or NULL. */
struct activity *launch_claim(
	struct server *server, struct wl_client *client, pid_t pid, const char *app_id);
/* The app came forward by itself, in a window that it already had. */
void launch_cancel_for(struct server *server, const char *app_id);
