/* SPDX-License-Identifier: MIT */
/* Commands in the configuration. */
#pragma once

#include "config/config.h"

/* Replaces `*command`. The word `none` gives an empty one. */
bool config_command_parse(const char *text, struct config_command *command, char **error);
/* The same, where `none` makes no sense. */
bool config_command_parse_required(const char *text, struct config_command *command, char **error);
void config_command_finish(struct config_command *command);
