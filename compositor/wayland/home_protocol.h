/* SPDX-License-Identifier: MIT */
/* segue-home-v1: the launcher's side of the shell. */
#pragma once

#include "server/server.h"

struct home_protocol *home_protocol_create(struct server *server);
void home_protocol_send_reset(struct home_protocol *home);
