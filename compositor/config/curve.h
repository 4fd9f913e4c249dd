/* SPDX-License-Identifier: MIT */
/* The spelling of animation curves. */
#pragma once

#include "common/animation_kind.h"
#include "common/text.h"

bool config_parse_curve(const char *text, struct curve *curve, char **error);
void config_append_curve(struct text *out, const struct curve *curve);
