/* SPDX-License-Identifier: MIT */
/* What segue-shader does. Each command prints its own errors, and returns whether it had none. */
#pragma once

#include "common/shader_settings.h"

struct request {
	char **shaders;
	int shader_count;
	struct list parameters; /* struct shader_parameter */
	const char *from, *to, *out;
	double progress; /* negative if not given */
};

bool command_check(const struct request *request);
bool command_preview(const struct request *request);
bool command_list(const struct request *request);
