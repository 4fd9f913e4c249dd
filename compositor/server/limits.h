/* SPDX-License-Identifier: MIT */
/* Far above real use. Past one, the offender is refused and everyone else carries on. */
#pragma once

#define MAX_WINDOWS_PER_CLIENT 1024
#define MAX_SURFACES_PER_CLIENT 4096
#define MAX_NESTING_DEPTH 64 /* of parents, popups or subsurfaces */
#define MAX_TITLE_BYTES 1024
#define MAX_APP_ID_BYTES 255
#define MAX_WINDOW_SIZE 32767
#define MAX_PENDING_LAUNCHES 256
#define MAX_OUTPUTS 16
#define MAX_CONTROL_CLIENTS 128
#define MAX_UNREAD_EVENT_BYTES (4 * 1024 * 1024)
#define MAX_PICTURE_BYTES (256 * 1024 * 1024) /* held for closing and resizing windows */
