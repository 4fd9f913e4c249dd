/* SPDX-License-Identifier: MIT */
/* The state of segue-demo as a whole: its windows, and its parts as launcher and as locker. */
#pragma once

#include "clients/common/channel.h"
#include "clients/common/client.h"

#define LOCK_WINDOW_NAME "lock"

struct demo_options {
	const char *control; /* NULL when run by hand */
	const char *app_id;
	const char *name;
	int draw_delay_ms;
	int finish_after_ms; /* negative for never */
	bool never_ack;
	bool launcher;
	bool never_finish_recents;
};

struct demo {
	struct demo_options options;
	struct client client;
	struct list windows; /* struct window, oldest first, finished ones too */
	struct segue_activity_manager_v1 *activities; /* NULL under other compositors */

	struct channel channel;
	bool detached;
	/* Events that the toolkit does not count; see demo_event_count(). */
	unsigned own_event_count;
	/* Events outside that count, after which a sync must still go another round. */
	unsigned other_news;

	struct segue_home_v1 *launcher;
	bool recents_held;
	bool owes_recents;
	uint32_t recents_serial;

	struct ext_session_lock_manager_v1 *lock_manager;
	struct ext_session_lock_v1 *lock;
	bool locked;
	bool unlock_wanted;
};

bool demo_init(struct demo *demo, const struct demo_options *options);
void demo_finish(struct demo *demo);

/* Answers all that is owed and not held. */
void demo_answer(struct demo *demo);

/* The configure, state, finished, keyboard and recents events so far. */
unsigned demo_event_count(const struct demo *demo);

/* NULL if no window ever had this name. */
struct window *demo_find_window(const struct demo *demo, const char *name);

/* These return NULL, or the reason why they did nothing. */
const char *demo_open_home(struct demo *demo, const char *name);
const char *demo_lock(struct demo *demo);
const char *demo_unlock(struct demo *demo);
