/* SPDX-License-Identifier: MIT */
/* Ranks apps against what the user typed. */
#pragma once

#include "common/list.h"

/* A copy without case, accents or outer spaces. */
char *search_fold(const char *text);

/* The apps that match, best first and otherwise in their order. An empty query matches all. */
struct list search_apps(const struct list *apps, const char *query);
