/* SPDX-License-Identifier: MIT */
/* A temporary folder that stands in for every XDG data folder, as a cmocka fixture. */
#pragma once

/* The test's state is the folder's path. */
int data_home_set_up(void **state);
int data_home_tear_down(void **state);

void data_home_write(const char *folder, const char *relative_path, const char *content);

/* Writes applications/ID.desktop, an application with these further lines. */
void data_home_add_app(const char *folder, const char *id, const char *lines);
