/* SPDX-License-Identifier: MIT */
/* Finds the shader that the user asked for, and gives every parameter its value. Needs no GL. */
#pragma once

#include "common/shader_settings.h"
#include "paint/shader/source.h"

/*
 * Settings with no origin come from a command line, and their paths start from the working folder.
 * On failure returns NULL, and `*error` is "FILE:LINE: message", to free.
 */
struct shader_source *shader_load(const struct shader_settings *settings, char **error);
