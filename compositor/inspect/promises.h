/* SPDX-License-Identifier: MIT */
/* The promises in docs/architecture.md, checked against the two trees. */
#pragma once

struct core;

struct breach {
	const char
		*promise; /* agreement, focus, no_flash, home_at_the_bottom, locked or progress */
	char *detail; /* one line, and then what `why` says; to free */
};

/* Returns the first broken promise, or all NULL. Call it on a settled core. */
struct breach promises_check(const struct core *core);
