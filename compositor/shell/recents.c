/* SPDX-License-Identifier: MIT */
#include "shell/recents.h"

#include "shell/recents_cards.h"
#include "shell/recents_input.h"

#define WATCHDOG_MS 250
#define MAX_RECENTS_MERGED 128

static double now_of(const struct recents *recents) {
	return recents->shell->runtime->now_ms;
}

static void set_consumer(struct recents *recents, bool enabled) {
	message_send(recents->shell->mailboxes,
		(struct message){.type = MESSAGE_SET_INPUT_CONSUMER, .enabled = enabled});
}

static void record(struct recents *recents, const char *state) {
	runtime_record(recents->shell->runtime,
		(struct record){.kind = RECORD_RECENTS,
			.transition = recents->active ? recents->active->info->id : 0,
			.state = state},
		NULL);
}

const char *recents_phase_name(enum recents_phase phase) {
	static const char *const names[] = {"idle", "dragging", "overview", "ending"};
	return names[phase];
}

void recents_set_phase(struct recents *recents, enum recents_phase phase) {
	/* A wish that had to wait for the transition dates from when the user made it. */
	bool already_told =
		recents->active && recents->wish != WISH_NONE && phase == recents->phase;
	if ((phase == RECENTS_ENDING || recents->phase == RECENTS_ENDING) && !already_told) {
		set_consumer(recents, phase != RECENTS_ENDING);
	}
	if (recents->active) {
		recents->active->finish_ms = NEVER;
	}
	if (phase != recents->phase) {
		record(recents, recents_phase_name(phase));
	}
	recents->phase = phase;
	recents->wish = WISH_NONE;
	recents->press = PRESS_NONE;
	recents->awaits_launcher = false;
	recents->watchdog_ms = recents->hold_ms = NEVER;
	recents->split = false;
}

static void reset(struct recents *recents) {
	recents_cards_destroy(recents);
	*recents = (struct recents){
		.base = recents->base,
		.shell = recents->shell,
		.launcher = recents->launcher,
		.serial = recents->serial,
		.watchdog_ms = NEVER,
		.hold_ms = NEVER,
	};
}

void recents_request(struct recents *recents, uint32_t display, struct box screen) {
	if (recents->phase == RECENTS_IDLE) {
		recents->display = display;
		recents->screen = screen;
		message_send(recents->shell->mailboxes,
			(struct message){.type = MESSAGE_START_RECENTS, .container = display});
	}
}

struct card *recents_current_card(const struct recents *recents) {
	return recents->scroll < -0.5 ? NULL
				      : list_at(&recents->cards, lround(fmax(recents->scroll, 0)));
}

static void scroll_to(struct recents *recents, const struct card *card) {
	recents->scroll = card ? (double)list_index(&recents->cards, card) : -1;
}

/* The transition ends when the cards have settled and the launcher has had its say. */
static void settle(struct recents *recents) {
	recents_cards_animate(recents);
	recents->active->finish_ms = recents->awaits_launcher
		? NEVER
		: fmax(now_of(recents),
			  animator_end_time(&recents->shell->animator, recents->active));
}

void recents_end_at(struct recents *recents, struct card *destination) {
	struct card *leading = destination ? destination : recents_current_card(recents);
	recents_set_phase(recents, RECENTS_ENDING);
	recents->destination = destination;
	recents->icon = leading ? leading->task->icon : (struct box){0};
	if (destination) {
		scroll_to(recents, destination);
	}
	if (recents->launcher) {
		recents->awaits_launcher = true;
		if (!recents->shell->runtime->bugs.on[BUG_ENDLESS_RECENTS]) {
			recents->watchdog_ms = now_of(recents) + WATCHDOG_MS;
		}
		recents->launcher->ending(recents->launcher, ++recents->serial, !destination,
			leading ? leading->task->app_id : "");
	}
	settle(recents);
}

static void stop_awaiting_launcher(struct recents *recents) {
	recents->awaits_launcher = false;
	recents->watchdog_ms = NEVER;
	if (recents->destination) {
		/* The card is on its way already. */
		recents->active->finish_ms = fmax(now_of(recents),
			animator_end_time(&recents->shell->animator, recents->active));
	} else {
		settle(recents);
	}
}

void recents_take_last_word(struct recents *recents, uint32_t serial, struct box icon) {
	if (recents->awaits_launcher && serial == recents->serial) {
		recents->icon = icon;
		stop_awaiting_launcher(recents);
	}
}

void recents_set_launcher(struct recents *recents, struct recents_launcher *launcher) {
	if (launcher != recents->launcher && recents->awaits_launcher) {
		stop_awaiting_launcher(recents);
	}
	recents->launcher = launcher;
}

/* Where recents ends if the user only wants out of it. */
static struct card *card_to_return_to(const struct recents *recents) {
	if (recents->appeared) {
		return recents->appeared;
	}
	/* If the app in front has gone, what it covered takes its place. */
	struct card *covered = NULL;
	struct card *card;
	list_for_each (card, &recents->cards) {
		if (card->pausing) {
			return card;
		}
		covered = !covered && card->task->above_home ? card : covered;
	}
	return covered;
}

void recents_grant(struct recents *recents, enum recents_wish wish) {
	if (!recents->active) {
		recents_set_phase(
			recents, wish == WISH_OVERVIEW ? RECENTS_OVERVIEW : RECENTS_ENDING);
		recents->wish = wish;
		return;
	}
	long step = (wish == WISH_OLDER_TASK) - (wish == WISH_NEWER_TASK);
	struct card *neighbour = list_at(&recents->cards, lround(recents->scroll) + step);
	if (wish == WISH_OVERVIEW) {
		recents_set_phase(recents, RECENTS_OVERVIEW);
		recents->scroll =
			clamp(round(recents->scroll), 0, fmax(0, recents->cards.count - 1.0));
		recents_cards_animate(recents);
	} else if (wish == WISH_HOME) {
		recents_end_at(recents, NULL);
	} else if (step != 0) {
		recents_end_at(recents, neighbour ? neighbour : recents_current_card(recents));
	} else {
		/* A card that was caught on its way to the front goes on there. */
		bool caught = recents->phase == RECENTS_DRAGGING && !recents->appeared;
		recents_end_at(recents,
			caught ? recents_current_card(recents) : card_to_return_to(recents));
	}
}

static void drop_card(struct recents *recents, struct card *card) {
	bool was_destination = recents->phase == RECENTS_ENDING && recents->destination == card;
	bool was_dragged =
		recents->phase == RECENTS_DRAGGING && recents_current_card(recents) == card;
	recents_cards_drop(recents, card);
	if (was_dragged) {
		scroll_to(recents, card_to_return_to(recents));
	}
	if (was_destination) {
		recents_end_at(recents, card_to_return_to(recents));
	} else if (recents->phase == RECENTS_OVERVIEW && recents->cards.count == 0) {
		recents_end_at(recents, NULL);
	} else if (recents->phase != RECENTS_ENDING) {
		recents_cards_animate(recents);
	}
}

void recents_dismiss(struct recents *recents, struct card *card) {
	message_send(recents->shell->mailboxes,
		(struct message){.type = MESSAGE_CLOSE_TASK, .container = card->task->id});
	drop_card(recents, card);
}

static bool is_app_task(const struct recents *recents, const struct change *change) {
	bool is_root = !change->parent || change->parent->type < CONTAINER_TASK;
	return change->type == CONTAINER_TASK && is_root && change->display == recents->display &&
		!(change->flags & CHANGE_IS_HOME);
}

/* Gives each task of the transition a live card. Returns whether one came to the front. */
static bool adopt_tasks(struct recents *recents, struct playback *playback) {
	bool appeared = false;
	struct change *change;
	list_for_each_reverse (change, &playback->info->changes) {
		if (!is_app_task(recents, change)) {
			continue;
		}
		bool comes_forward = transition_type_is_opening(change->mode) ||
			(change->flags & CHANGE_MOVED_TO_TOP);
		struct card *card = recents_cards_find(recents, change->container);
		if (!card && !comes_forward && playback != recents->active) {
			continue; /* it was dismissed, and is closing as asked */
		}
		card = recents_cards_adopt(recents, change);
		card->pausing |= playback == recents->active && change->mode == TRANSIT_TO_BACK;
		if (comes_forward && change->mode != TRANSIT_CLOSE) {
			recents->appeared = card;
			recents->order_changed = appeared = true;
		}
	}
	return appeared;
}

static void drop_closed_tasks(struct recents *recents, const struct playback *playback) {
	const struct change *change;
	list_for_each (change, &playback->info->changes) {
		struct card *card = recents_cards_find(recents, change->container);
		if (card && change->mode == TRANSIT_CLOSE) {
			drop_card(recents, card);
		}
	}
}

static void hurry(struct transition_handler *handler, struct playback *active) {
	struct recents *recents = (struct recents *)handler;
	if (recents->phase != RECENTS_ENDING) {
		/* The user has chosen nothing, so the window manager's order stands. */
		recents->destination = card_to_return_to(recents);
		recents->order_changed = false;
	}
	record(recents, "cancelled");
	active->finish_ms = now_of(recents);
}

static bool changes_screen(const struct recents *recents, const struct transition_info *info) {
	const struct change *change;
	list_for_each (change, &info->changes) {
		if (change->type < CONTAINER_TASK && change->display == recents->display) {
			return true;
		}
	}
	return false;
}

static bool start(struct transition_handler *handler, struct playback *playback) {
	struct recents *recents = (struct recents *)handler;
	if (!(playback->info->flags & TRANSIT_FLAG_RECENTS)) {
		return false;
	}
	recents->active = playback;
	const struct transition_root *root = transition_info_root(playback->info, recents->display);
	recents->screen = root->display_bounds;
	transaction_apply(playback->start_transaction);
	recents_cards_create(recents, root->leash);
	bool appeared = adopt_tasks(recents, playback);
	scroll_to(recents, card_to_return_to(recents));
	recents_cards_place_live(recents);

	enum recents_wish wish = recents->wish;
	if (recents->phase == RECENTS_DRAGGING) {
		recents_cards_animate(recents);
	} else {
		recents_grant(recents, appeared ? WISH_RETURN : wish);
	}
	drop_closed_tasks(recents, playback);
	/* Then the root lies outside the screen's own layers, where no card would be seen. */
	if (changes_screen(recents, playback->info)) {
		hurry(handler, playback);
	}
	return true;
}

/* Cards cannot follow a task that changes size, or a screen that does. */
static bool is_disruptive(const struct recents *recents, const struct transition_info *info) {
	const struct change *change;
	list_for_each (change, &info->changes) {
		bool moved_away = recents_cards_find(recents, change->container) &&
			(change->parent || change->display != recents->display);
		bool reshaped = change->type == CONTAINER_TASK &&
			change->display == recents->display &&
			!box_equal(change->start_bounds, change->end_bounds);
		if (moved_away || reshaped || (change->flags & CHANGE_IS_KEYGUARD)) {
			return true;
		}
	}
	return changes_screen(recents, info) || (info->flags & TRANSIT_FLAG_RECENTS);
}

static bool merge(
	struct transition_handler *handler, struct playback *active, struct playback *incoming) {
	struct recents *recents = (struct recents *)handler;
	/* Merged transitions stay unfinished, so the overview takes only so many. */
	if (is_disruptive(recents, incoming->info) || active->merged.count >= MAX_RECENTS_MERGED) {
		hurry(handler, active);
		return false;
	}
	const struct change *change;
	list_for_each (change, &incoming->info->changes) {
		if (!is_app_task(recents, change)) {
			playback_cut(incoming, change);
		}
	}
	playback_start_merged(incoming);
	bool appeared = adopt_tasks(recents, incoming);
	recents_cards_place_live(recents);
	if (appeared && recents->phase == RECENTS_DRAGGING) {
		recents_cards_animate(recents);
	} else if (appeared) {
		recents_end_at(recents, recents->appeared);
	}
	drop_closed_tasks(recents, incoming);
	return true;
}

static void finishing(struct transition_handler *handler, struct playback *active) {
	struct recents *recents = (struct recents *)handler;
	const struct card *destination = recents->destination;
	bool returns = destination &&
		(destination->pausing ||
			(!recents->appeared && destination == card_to_return_to(recents)));
	const struct card *card;
	list_for_each (card, &recents->cards) {
		if (card->live) {
			transaction_set_shown(active->finish_transaction, card->live,
				card == destination || (returns && card->pausing));
		}
	}
	bool on_top_already = destination == card_to_return_to(recents) && !recents->split &&
		(recents->appeared || !recents->order_changed);
	active->edits = (struct hierarchy_edits){
		.restore_transient_order = returns,
		.home_to_front = !destination && recents->order_changed,
		.task_to_front = destination && !on_top_already ? destination->task->id : 0,
		.split = recents->split,
	};
	record(recents, destination ? "ended_in_app" : "ended_at_home");
	reset(recents);
}

void recents_init(struct recents *recents, struct shell *shell) {
	*recents = (struct recents){
		.base = {.start = start, .merge = merge, .hurry = hurry, .finishing = finishing},
		.shell = shell,
	};
	reset(recents);
	shell_add_handler(shell, &recents->base);
}

void recents_finish(struct recents *recents) {
	reset(recents);
}

void recents_handle_message(struct recents *recents, const struct message *message) {
	struct card *card = recents_cards_find(recents, message->container);
	if (message->type == MESSAGE_RECENTS_REFUSED && !recents->active) {
		reset(recents);
	} else if (message->type == MESSAGE_TASK_REMOVED && card) {
		drop_card(recents, card);
	}
}

void recents_update(struct recents *recents) {
	if (now_of(recents) >= recents->watchdog_ms) {
		record(recents, "watchdog");
		stop_awaiting_launcher(recents);
	}
	if (now_of(recents) >= recents->hold_ms) {
		recents_input_hold(recents);
	}
}

double recents_next_deadline(const struct recents *recents) {
	return fmin(recents->watchdog_ms, recents->hold_ms);
}
