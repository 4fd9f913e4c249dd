/* SPDX-License-Identifier: MIT */
/* The control language of segue-demo, which segue-demo(1) describes. */
#pragma once

#include "clients/demo/demo.h"

/* Connects to the controller and greets it, or says why it cannot. */
bool commands_start(struct demo *demo);

/* Whether a window may be called this. */
bool commands_name_is_valid(const char *name);
