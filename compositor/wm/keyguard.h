/* SPDX-License-Identifier: MIT */
/* The lock screen: Android's KeyguardController. It stays up whether or not a locker draws it. */
#pragma once

#include "wm/token.h"

struct transition;

/* Covers every display before it returns, and cuts short every transition. */
void keyguard_lock(struct wm *wm);
void keyguard_unlock(struct wm *wm);

/* The token for the locker's window, or NULL when unlocked. */
struct token *keyguard_token(const struct display *display);

void keyguard_cover_new_display(struct display *display);
void keyguard_update_occlusion(struct display *display);
void keyguard_notify_finished(struct transition *transition);
