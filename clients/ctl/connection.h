/* SPDX-License-Identifier: MIT */
/* seguectl's end of the control socket. docs/man/seguectl.1.scd describes the protocol. */
#pragma once

#include <json.h>
#include <stdbool.h>
#include <stdio.h>

struct connection {
	int fd;
	FILE *replies;
};

/* Finds the compositor from WAYLAND_DISPLAY. On failure it has said why on standard error. */
bool connection_open(struct connection *connection);
void connection_close(struct connection *connection);
/* Whether one answers on a new connection. It says nothing. */
bool connection_finds_compositor(void);

/*
 * Sends a command, given as words that end with NULL, and returns the reply: "ok", and then
 * "result" or "error". A lost connection makes a reply with an error too.
 */
json_object *connection_call(struct connection *connection, const char *const *words);
