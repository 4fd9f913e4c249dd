/* SPDX-License-Identifier: MIT */
/* For "did you mean". */
#pragma once

#include <stddef.h>

/* The candidate that `word` most likely misspells, or NULL if none is near. */
const char *spelling_nearest(const char *word, const char *const *candidates, size_t count);
