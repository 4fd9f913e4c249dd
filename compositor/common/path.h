/* SPDX-License-Identifier: MIT */
#pragma once

/* A copy to free, with the user's home folder in place of a leading "~/". */
char *path_expand_home(const char *path);
