/* SPDX-License-Identifier: MIT */
/* From the configuration's words for an output to wlroots' state. */
#pragma once

#include "output/output.h"

/* Its configured settings or, if it refuses those, the first mode that works. */
void output_apply_initial_settings(struct output *output);
/* Only if the file says something new, so that a reload does not undo wlr-randr. */
void output_apply_changed_settings(struct output *output, const struct config *old);

bool output_apply_settings(struct output *output, const struct config_output *settings);
struct config_output output_current_settings(const struct output *output);
