/* SPDX-License-Identifier: MIT */
/* wlr-output-management and wlr-output-power-management. */
#pragma once

#include "server/server.h"

void output_management_create(struct server *server);
