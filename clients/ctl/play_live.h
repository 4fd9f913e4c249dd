/* SPDX-License-Identifier: MIT */
/* The live stage: play_stage.c drives the compositor, and play_actors.c the segue-demo processes.
 */
#pragma once

#include <stdio.h>
#include <sys/types.h>

#include "clients/ctl/connection.h"
#include "clients/scenario/scenario.h"
#include "clients/scenario/stage.h"
#include "common/alloc.h"
#include "common/list.h"

/* One segue-demo. */
struct actor {
	char name[STEP_NAME_SIZE]; /* of its first window, and its app id */
	pid_t pid;
	FILE *replies; /* NULL once it has ended */
	json_object *report; /* its last answer to sync */
};

struct live {
	struct stage stage;
	struct connection *connection;
	bool slow;
	bool tidying; /* so a signal is no reason to stop */

	char *program, *socket_path;
	int listener;
	struct list actors; /* struct actor */

	int64_t next_event;
	struct box aimed; /* in layout pixels */
	bool has_lock;
	struct list added_outputs; /* their names */
	char *resized_output, *old_mode;
};

void live_init(struct live *live, struct connection *connection);
void live_fail(struct live *live, const char *format, ...) PRINTF_LIKE(2, 3);
/* The result of a command, to put. After a failure it does nothing. */
json_object *live_call(struct live *live, const char *const *words);
#define LIVE_CALL(live, ...) live_call(live, (const char *const[]){__VA_ARGS__, NULL})
#define LIVE_DO(live, ...) json_object_put(LIVE_CALL(live, __VA_ARGS__))

void actors_init(struct live *live);
/* Ends them, unless they are to be kept. */
void actors_finish(struct live *live, bool keep);
/* `how` is spawn or launch, and `option` may be NULL. */
struct actor *actor_start(struct live *live, const char *name, const char *how, const char *option);
/* The running actor that has a window of that name, or was started for one; or NULL. */
struct actor *actor_find(const struct live *live, const char *name);
bool actor_has_open_window(const struct actor *actor, const char *name);
/* Returns once the compositor has handled what the command asked of it. */
void actor_tell(struct live *live, struct actor *actor, const char *command);
void actor_end(struct live *live, struct actor *actor, bool kill_it);
/* Returns once none has anything left to answer. */
void actors_sync(struct live *live);
/* Waits for the locked event, without which the protocol allows no unlock. */
void actor_await_lock(struct live *live, struct actor *locker);
