/* SPDX-License-Identifier: MIT */
/*
 * The window manager and the shell talk only through two queues, as they cross processes in
 * Android. So neither re-enters the other, and the explorer can try every order of delivery.
 */
#pragma once

#include "layers/transaction.h"
#include "messages/transition_info.h"

enum message_type {
	/* To the shell */
	MESSAGE_REQUEST_START, /* transition */
	MESSAGE_READY, /* transition, info, start_transaction, finish_transaction */
	MESSAGE_RECENTS_REFUSED,
	MESSAGE_TASK_REMOVED, /* container */
	MESSAGE_REMOVE_STARTING_WINDOW, /* layer */
	/* To the window manager */
	MESSAGE_START, /* transition */
	MESSAGE_FINISH, /* transition, edits */
	MESSAGE_START_RECENTS, /* container: a display */
	MESSAGE_SET_INPUT_CONSUMER, /* enabled: false once recents knows where it ends */
	MESSAGE_CLOSE_TASK, /* container */
};

/* Android's WindowContainerTransaction: how the end of recents rearranges the tasks. */
struct hierarchy_edits {
	bool restore_transient_order;
	bool home_to_front;
	uint32_t task_to_front;
	bool split; /* pairs that task with the next most recent */
};

struct message {
	enum message_type type;
	uint32_t transition;
	uint32_t container;
	bool enabled;
	struct hierarchy_edits edits;
	/* Owned by the message until the receiver takes them and leaves NULL. */
	struct transition_info *info;
	struct transaction *start_transaction, *finish_transaction;
	struct layer *layer;
};

struct mailboxes {
	struct list to_shell, to_wm; /* struct message, oldest first */
};

/* Its type says which way it goes. */
void message_send(struct mailboxes *mailboxes, struct message message);
void message_destroy(struct message *message);
bool mailboxes_empty(const struct mailboxes *mailboxes);
void mailboxes_finish(struct mailboxes *mailboxes);
