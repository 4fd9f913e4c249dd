/* SPDX-License-Identifier: MIT */
/* A mouse and a touchscreen that the suite works. The seat takes them for real ones. */
#pragma once

#include <wlcs/pointer.h>
#include <wlcs/touch.h>

#include "host.h"

WlcsPointer *mouse_create(struct host *host);
WlcsTouch *touchscreen_create(struct host *host, int32_t finger);
