/* SPDX-License-Identifier: MIT */
/* What each connection is trusted with (docs/security.md), and how much of its limits it uses. */
#pragma once

#include <sys/types.h>

#include "server/server.h"

/* Trust comes only with a connection that the compositor made for a program that it started. */
enum trust {
	TRUST_LAUNCHER = 1 << 0,
	TRUST_OVER_LOCK = 1 << 1,
	TRUST_KEYBOARD_OVER_LOCK = 1 << 2,
	TRUST_XWAYLAND = 1 << 3,
};

enum quota {
	QUOTA_WINDOWS,
	QUOTA_SURFACES,
	QUOTA_ACTIVITIES,
	QUOTA_COUNT,
};

struct clients *clients_create(struct server *server);
/* Takes the socket over if it succeeds. */
bool clients_connect(struct clients *clients, int socket, uint32_t trust, pid_t pid);
/* For a connection that wlroots has made. */
void clients_grant(struct wl_client *client, uint32_t trust);
uint32_t clients_trust(struct wl_client *client);
pid_t clients_pid(struct wl_client *client);

/* Always counts. Past the limit it returns false, and the client has got a protocol error. */
bool clients_take(struct wl_client *client, enum quota quota);
void clients_give_back(struct wl_client *client, enum quota quota);
