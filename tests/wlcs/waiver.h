/* SPDX-License-Identifier: MIT */
/*
 * Much of the suite commits a buffer before its first configure, which xdg-shell forbids and
 * wlroots refuses. With that one rule waived, those tests get as far as what they mean to test.
 */
#pragma once

#include "server/server.h"

void waiver_allow_early_buffers(struct server *server, void *unused);
