/* SPDX-License-Identifier: MIT */
#include "messages/message.h"

#include <stdlib.h>

#include "common/alloc.h"

void message_send(struct mailboxes *mailboxes, struct message message) {
	struct message *copy = xzalloc(sizeof(*copy));
	*copy = message;
	list_append(message.type < MESSAGE_START ? &mailboxes->to_shell : &mailboxes->to_wm, copy);
}

void message_destroy(struct message *message) {
	transition_info_destroy(message->info);
	transaction_destroy(message->start_transaction);
	transaction_destroy(message->finish_transaction);
	layer_unref(message->layer);
	free(message);
}

bool mailboxes_empty(const struct mailboxes *mailboxes) {
	return mailboxes->to_shell.count == 0 && mailboxes->to_wm.count == 0;
}

static void discard(struct list *queue) {
	struct message *message;
	list_for_each (message, queue) {
		message_destroy(message);
	}
	list_finish(queue);
}

void mailboxes_finish(struct mailboxes *mailboxes) {
	discard(&mailboxes->to_shell);
	discard(&mailboxes->to_wm);
}
