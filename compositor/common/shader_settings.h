/* SPDX-License-Identifier: MIT */
/* A user's choice of transition shader, as the configuration states it. */
#pragma once

#include "common/list.h"

struct shader_parameter {
	char *name;
	char *value; /* a GLSL literal or constructor; for a sampler2D, the path of a PNG */
	int line; /* in `origin` */
};

struct shader_settings {
	char *shader; /* a path, or the name of a shader that Segue ships */
	char *origin; /* the file that says so; relative paths start from its folder */
	struct list parameters; /* struct shader_parameter */
};
