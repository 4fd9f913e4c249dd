/* SPDX-License-Identifier: MIT */
/* Remote control of a test client: one command a line in, one JSON object a line out. */
#pragma once

#include <json.h>

#include "clients/common/loop.h"

enum {
	CHANNEL_MAX_LINE = 16384
};

struct channel {
	/* `words` holds at least one, and ends in NULL. */
	void (*command)(void *data, char **words);
	void (*ended)(void *data);
	void *data;

	struct loop *loop;
	struct watch input;
	int output;
	char line[CHANNEL_MAX_LINE];
	size_t length;
	const char *line_fault;
};

/* Connects to a Unix socket, or takes standard input and output for "-". Says why it cannot. */
bool channel_open(struct channel *channel, struct loop *loop, const char *path);
void channel_close(struct channel *channel);

/* Starts {"event": name}. Sending frees it. */
struct json_object *event_create(const char *name);
void channel_send(struct channel *channel, struct json_object *event);
void channel_send_error(struct channel *channel, const char *message);

void put_string(struct json_object *object, const char *key, const char *value);
void put_int(struct json_object *object, const char *key, int64_t value);
void put_bool(struct json_object *object, const char *key, bool value);
