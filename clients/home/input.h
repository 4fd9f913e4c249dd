/* SPDX-License-Identifier: MIT */
/* What keys, the mouse and fingers do on the home screen. `data` is the struct screen. */
#pragma once

#include "clients/common/client.h"

struct screen;

void input_add_text(struct screen *screen, const char *text);
void input_handle_key(void *data, const struct key *key);
void input_handle_contact(void *data, const struct contact *contact);
void input_handle_scroll(void *data, double pixels_down);
void input_continue_fling(void *data);
