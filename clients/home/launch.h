/* SPDX-License-Identifier: MIT */
/* Starts an app: through Segue, or directly under another compositor. */
#pragma once

#include "clients/home/home.h"

void launch_app(struct home *home, const struct app *app, struct box icon, bool new_instance);
