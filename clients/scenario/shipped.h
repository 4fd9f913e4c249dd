/* SPDX-License-Identifier: MIT */
/* The scenarios that come with Segue, found from where the running program lies. */
#pragma once

#include <stdbool.h>

/* The path of the one with that name, or NULL and `*error`. Either is to free. */
char *shipped_find(const char *name, char **error);
/* Prints their names, one a line. With none, it says so and returns false. */
bool shipped_print(void);
