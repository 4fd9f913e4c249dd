/* SPDX-License-Identifier: MIT */
/* The control socket: JSON lines in and out, for this user alone. It never blocks. */
#pragma once

#include <json.h>

#include "control/request.h"
#include "server/server.h"

/* One request on its way to an answer. */
struct call {
	struct server *server;
	struct control_client *client;
	char **arguments;
	int count;
	const struct request *request;
};

/* Returns NULL, having logged why, if the socket cannot be made. */
struct control *control_create(struct server *server);

/* A handler ends with exactly one of these. The first takes the result over; it may be NULL. */
void call_succeed(struct call *call, json_object *result);
void call_succeed_with_text(struct call *call, char *text_to_free);
void call_fail(struct call *call, const char *format, ...) PRINTF_LIKE(2, 3);
void call_fail_usage(struct call *call);
void call_wait_for_idle(struct call *call, double seconds);
void call_subscribe(struct call *call);
