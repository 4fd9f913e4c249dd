/* SPDX-License-Identifier: MIT */
/* ext-session-lock as the keyguard. Only the locker's own request unlocks. */
#pragma once

#include "server/server.h"

struct session_lock *session_lock_create(struct server *server);
/* The screen is locked, but the program that would unlock it has died. */
bool session_lock_is_abandoned(const struct session_lock *lock);
