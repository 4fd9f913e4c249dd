/* SPDX-License-Identifier: MIT */
/* The answer to segue-demo's sync command. */
#pragma once

#include "clients/demo/demo.h"

/* Talks with the compositor until it has nothing new to say, and then describes every window. */
void report_sync(struct demo *demo);
