/* SPDX-License-Identifier: MIT */
#include "shell/recents_cards.h"

#include <stdlib.h>

#include "common/alloc.h"
#include "shell/choreography.h"

#define SETTLE_MS 350
#define CATCH_UP_MS 220
#define OVERVIEW_SCALE 0.6
#define SMALLEST_SCALE 0.35
/* The card shrinks a little faster than the finger rises, so its top edge comes down. */
#define SHRINK_PER_LIFT 1.15
#define CARD_GAP 32
#define CARD_RADIUS 20
#define CARD_SHADOW 28
#define CARD_COLOR 0x1b1e26ff
#define SCRIM_COLOR 0x05060a73
#define SCRIM_BLUR 28
#define LABEL_HEIGHT 40
#define LABEL_MARGIN 12
#define BUTTON_WIDTH 148

static struct transaction *begin(const struct recents *recents) {
	return transaction_create(recents->shell->runtime, "recents", 0);
}

static double label_width(const struct recents *recents) {
	return fmin(480, floor(recents->screen.width * OVERVIEW_SCALE));
}

static struct layer *add_layer(struct transaction *transaction, struct layer *parent,
	struct layer *layer, int64_t order, struct rect place) {
	layer->temporary = true;
	transaction_add_child(transaction, parent, layer, order, place);
	return layer;
}

static struct rect size_of(struct box box) {
	return (struct rect){0, 0, box.width, box.height};
}

static void add_snapshot(struct transaction *transaction, struct card *card) {
	const struct task_info *task = card->task;
	struct runtime *runtime = transaction->runtime;
	card->snapshot = add_layer(transaction, card->frame,
		task->windows.count > 0 ? layer_create_color(runtime, "snapshot", CARD_COLOR)
					: layer_create_text(runtime, LAYER_SPLASH, "snapshot",
						  task->app_id, task->title),
		0, size_of(task->bounds));
	const struct snapshot_window *window;
	list_for_each (window, &task->windows) {
		layer_unref(add_layer(transaction, card->snapshot,
			layer_create_mirror(window->layer), 0, window->place));
	}
}

/* The card takes the task info over. */
static struct card *create_card(struct recents *recents, struct task_info *task, size_t index) {
	struct runtime *runtime = recents->shell->runtime;
	struct transaction *transaction = begin(recents);
	struct card *card = xzalloc(sizeof(*card));
	card->task = task;
	card->frame = add_layer(transaction, recents->root,
		layer_create(runtime, LAYER_GROUP, "card"), 1, size_of(task->bounds));
	card->title = add_layer(transaction, recents->root,
		layer_create_text(runtime, LAYER_TITLE, "card title", task->app_id, task->title), 1,
		(struct rect){0, 0, label_width(recents), LABEL_HEIGHT});
	add_snapshot(transaction, card);
	transaction_commit(transaction);
	list_insert(&recents->cards, index, card);
	return card;
}

void recents_cards_create(struct recents *recents, struct layer *root) {
	struct runtime *runtime = recents->shell->runtime;
	struct transaction *transaction = begin(recents);
	recents->root = layer_ref(root);
	transaction_set_order(transaction, root, INT64_MAX);
	transaction_set_shown(transaction, root, true);
	recents->scrim = add_layer(transaction, root,
		layer_create_color(runtime, "scrim", SCRIM_COLOR), 0, size_of(recents->screen));
	transaction_set_number(transaction, recents->scrim, PROPERTY_BLUR, SCRIM_BLUR);
	recents->split_button = add_layer(transaction, root,
		layer_create_text(runtime, LAYER_BUTTON, "split button", NULL, "Split screen"), 1,
		(struct rect){0, 0, BUTTON_WIDTH, LABEL_HEIGHT});
	recents->empty_note = add_layer(transaction, root,
		layer_create_text(runtime, LAYER_NOTE, "note", NULL, "No recent tasks"), 1,
		(struct rect){0, 0, label_width(recents), LABEL_HEIGHT});
	transaction_commit(transaction);

	struct task_info *task;
	while ((task = list_shift(&recents->active->info->recent_tasks))) {
		create_card(recents, task, recents->cards.count);
	}
}

static void destroy_cards(struct list *cards) {
	struct card *card;
	list_for_each (card, cards) {
		task_info_destroy(card->task);
		layer_unref(card->frame);
		layer_unref(card->title);
		layer_unref(card->snapshot);
		layer_unref(card->live);
		free(card);
	}
	list_finish(cards);
}

void recents_cards_destroy(struct recents *recents) {
	destroy_cards(&recents->cards);
	destroy_cards(&recents->dropped_cards);
	layer_unref(recents->root);
	layer_unref(recents->scrim);
	layer_unref(recents->split_button);
	layer_unref(recents->empty_note);
}

struct card *recents_cards_find(const struct recents *recents, uint32_t task) {
	struct card *card;
	list_for_each (card, &recents->cards) {
		if (card->task->id == task) {
			break;
		}
	}
	return card;
}

static struct motion_plan plan_for(
	const struct recents *recents, struct layer *layer, struct pose to) {
	double duration = recents->phase == RECENTS_DRAGGING ? CATCH_UP_MS : SETTLE_MS;
	return (struct motion_plan){
		.layer = layer,
		.owner = recents->active,
		.width = layer->width,
		.height = layer->height,
		.stage = rect_from_box(recents->screen),
		.uncropped = layer->kind != LAYER_GROUP,
		.from = {.rect = to.rect},
		.to = to,
		.duration_ms = duration * recents->shell->animation_scale,
		.curve = {.type = CURVE_SPRING},
	};
}

struct card *recents_cards_adopt(struct recents *recents, struct change *change) {
	struct card *card = recents_cards_find(recents, change->container);
	if (!card) {
		card = create_card(recents, change->task, 0);
		change->task = NULL;
		recents->scroll += recents->scroll >= 0;
	}
	if (card->live) {
		return card;
	}
	card->live = layer_ref(change->leash);
	if (change->mode != TRANSIT_OPEN && change->mode != TRANSIT_TO_FRONT) {
		/* The card starts as what is on screen, even in the middle of another animation. */
		struct pose pose;
		struct animator *animator = &recents->shell->animator;
		if (!animator_pose(animator, card->frame, &pose)) {
			struct motion_plan in_place = plan_for(recents, card->frame,
				(struct pose){
					.rect = rect_from_box(change->end_bounds), .alpha = 1});
			in_place.duration_ms = 0;
			animator_start(animator, &in_place);
			animator_hand_over(animator, card->live, card->frame);
		}
	}
	animator_drop(&recents->shell->animator, card->live);
	return card;
}

static void place_live(struct transaction *transaction, const struct list *cards) {
	const struct card *card;
	list_for_each (card, cards) {
		if (card->live) {
			transaction_reparent(transaction, card->live, card->frame);
			transaction_set_position(transaction, card->live, 0, 0);
			transaction_set_shown(transaction, card->snapshot, false);
		}
	}
}

void recents_cards_place_live(struct recents *recents) {
	struct transaction *transaction = begin(recents);
	place_live(transaction, &recents->cards);
	place_live(transaction, &recents->dropped_cards);
	transaction_commit(transaction);
}

static void fly_off(struct recents *recents, struct layer *layer) {
	struct pose pose = {0};
	animator_pose(&recents->shell->animator, layer, &pose);
	pose.rect.y -= recents->screen.height * 0.6;
	pose.alpha = 0;
	struct motion_plan plan = plan_for(recents, layer, pose);
	animator_start(&recents->shell->animator, &plan);
}

void recents_cards_drop(struct recents *recents, struct card *card) {
	double index = (double)list_index(&recents->cards, card);
	list_remove(&recents->cards, card);
	list_append(&recents->dropped_cards, card);
	if (recents->phase == RECENTS_OVERVIEW) {
		recents->scroll = clamp(recents->scroll - (index < recents->scroll), 0,
			fmax(0, recents->cards.count - 1.0));
	} else if (index <= recents->scroll) {
		recents->scroll--;
	}
	recents->appeared = recents->appeared == card ? NULL : recents->appeared;
	recents->destination = recents->destination == card ? NULL : recents->destination;
	if (recents->pressed_card == card) {
		recents->pressed_card = NULL;
		recents->press = PRESS_NONE;
	}
	fly_off(recents, card->frame);
	fly_off(recents, card->title);
}

double recents_cards_pitch(const struct recents *recents) {
	return recents->screen.width * OVERVIEW_SCALE + CARD_GAP;
}

/* The whole screen as it would be on the card that is `offset` cards older than the middle one. */
static struct rect slot_for(const struct recents *recents, double offset) {
	struct rect screen = rect_from_box(recents->screen);
	if (recents->phase == RECENTS_OVERVIEW) {
		struct rect slot = rect_scaled(screen, OVERVIEW_SCALE);
		slot.x -= offset * recents_cards_pitch(recents);
		return slot;
	}
	if (recents->phase == RECENTS_ENDING) {
		screen.x -= offset * (screen.width + CARD_GAP);
		return screen;
	}
	double scale = fmax(SMALLEST_SCALE, 1 - SHRINK_PER_LIFT * recents->lift / screen.height);
	struct rect slot = rect_scaled(screen, scale);
	slot.x +=
		recents->slide - offset * ((recents->held ? slot.width : screen.width) + CARD_GAP);
	slot.y = screen.height - recents->lift - slot.height;
	return slot;
}

static bool shows_row(const struct recents *recents) {
	return recents->phase == RECENTS_OVERVIEW ||
		(recents->phase == RECENTS_DRAGGING && recents->held);
}

static struct pose pose_in_row(
	const struct recents *recents, const struct card *card, double offset) {
	struct rect slot = slot_for(recents, offset);
	struct box bounds = card->task->bounds;
	double scale = slot.width / recents->screen.width;
	struct rect rect = {slot.x + bounds.x * scale, slot.y + bounds.y * scale,
		bounds.width * scale, bounds.height * scale};
	if (shows_row(recents)) {
		rect.x = slot.x + (slot.width - rect.width) / 2;
		rect.y = slot.y + (slot.height - rect.height) / 2;
		rect.y -= recents->press == PRESS_DISMISS && recents->pressed_card == card
			? recents->raised
			: 0;
	}
	double lifted =
		fmax((1 - scale) * 8, fabs(slot.x + (slot.width - recents->screen.width) / 2) / 80);
	return (struct pose){rect, 1, CARD_RADIUS * fmin(lifted, 1), CARD_SHADOW * fmin(lifted, 1)};
}

static struct pose pose_of(const struct recents *recents, const struct card *card, double offset) {
	const struct card *destination = recents->destination;
	if (recents->phase != RECENTS_ENDING || destination) {
		bool returns_too =
			recents->phase == RECENTS_ENDING && destination->pausing && card->pausing;
		return pose_in_row(recents, card, returns_too ? 0 : offset);
	}
	/* Until the launcher has said where home has its icon, the app has nowhere to go. */
	if (recents->awaits_launcher) {
		return pose_in_row(recents, card, card->pausing ? 0 : offset + (offset == 0));
	}
	if (card == recents_current_card(recents)) {
		return choreography_icon_pose(card->task->bounds, recents->icon);
	}
	struct pose pose = pose_in_row(recents, card, offset);
	animator_pose(&recents->shell->animator, card->frame, &pose);
	pose.alpha = 0;
	return pose;
}

static struct rect split_button_rect(const struct recents *recents) {
	return (struct rect){round((recents->screen.width - BUTTON_WIDTH) / 2.0),
		round(recents->screen.height * (1 + OVERVIEW_SCALE) / 2) + 2 * LABEL_MARGIN,
		BUTTON_WIDTH, LABEL_HEIGHT};
}

static bool can_split(const struct recents *recents) {
	const struct card *card = recents_current_card(recents);
	return recents->phase == RECENTS_OVERVIEW && recents->cards.count > 1 && card &&
		card->task->can_split;
}

static void move(struct recents *recents, struct layer *layer, struct pose to, bool at_once) {
	struct motion_plan plan = plan_for(recents, layer, to);
	if (at_once) {
		animator_shift(&recents->shell->animator, layer, to);
		return;
	}
	const struct card *current = recents_current_card(recents);
	if (current && layer == current->frame && to.alpha == 0) {
		/* It stays solid for most of the way into its icon. */
		plan.fade_begin = 0.3;
		plan.fade_end = 0.65;
	}
	animator_start(&recents->shell->animator, &plan);
}

static void arrange(struct recents *recents, bool at_once) {
	double width = label_width(recents);
	struct card *card;
	list_for_each (card, &recents->cards) {
		struct pose pose = pose_of(recents, card, (double)card_index - recents->scroll);
		move(recents, card->frame, pose, at_once);
		struct rect title = {round(pose.rect.x + (pose.rect.width - width) / 2),
			round(pose.rect.y) - LABEL_HEIGHT - LABEL_MARGIN, width, LABEL_HEIGHT};
		/* It fades before the top of the screen would cut it. */
		double room = clamp(1 + title.y / LABEL_MARGIN, 0, 1);
		move(recents, card->title,
			(struct pose){.rect = title, .alpha = shows_row(recents) * room}, at_once);
	}
	bool at_home = !recents_current_card(recents) && !shows_row(recents);
	bool veiled = recents->phase == RECENTS_ENDING ? recents->destination != NULL : !at_home;
	move(recents, recents->scrim,
		(struct pose){.rect = size_of(recents->screen), .alpha = veiled}, at_once);
	move(recents, recents->split_button,
		(struct pose){.rect = split_button_rect(recents), .alpha = can_split(recents)},
		at_once);
	struct rect note = {round((recents->screen.width - width) / 2),
		round((recents->screen.height - LABEL_HEIGHT) / 2.0), width, LABEL_HEIGHT};
	move(recents, recents->empty_note,
		(struct pose){
			.rect = note, .alpha = shows_row(recents) && recents->cards.count == 0},
		at_once);
}

void recents_cards_animate(struct recents *recents) {
	const struct card *front = recents->phase == RECENTS_ENDING && recents->destination
		? recents->destination
		: recents_current_card(recents);
	struct transaction *transaction = begin(recents);
	const struct card *card;
	list_for_each (card, &recents->cards) {
		transaction_set_order(transaction, card->frame,
			card == front ? INT32_MAX
				      : 2 + (int64_t)(recents->cards.count - card_index));
	}
	transaction_commit(transaction);
	arrange(recents, false);
}

void recents_cards_follow(struct recents *recents) {
	arrange(recents, true);
}

struct card *recents_cards_at(const struct recents *recents, double x, double y) {
	struct card *card;
	list_for_each (card, &recents->cards) {
		struct pose pose = {0};
		animator_pose(&recents->shell->animator, card->frame, &pose);
		pose.rect.y -= LABEL_HEIGHT + LABEL_MARGIN;
		pose.rect.height += LABEL_HEIGHT + LABEL_MARGIN;
		if (rect_contains(pose.rect, x, y)) {
			break;
		}
	}
	return card;
}

bool recents_cards_split_button_at(const struct recents *recents, double x, double y) {
	return can_split(recents) && rect_contains(split_button_rect(recents), x, y);
}

void recents_cards_measure(const struct recents *recents, double *lift, double *slide) {
	const struct card *card = recents_current_card(recents);
	struct pose pose;
	*lift = *slide = 0;
	if (card && animator_pose(&recents->shell->animator, card->frame, &pose)) {
		struct box bounds = card->task->bounds;
		double scale = clamp(pose.rect.width / fmax(bounds.width, 1), SMALLEST_SCALE, 1);
		*lift = (1 - scale) * recents->screen.height / SHRINK_PER_LIFT;
		*slide = pose.rect.x - bounds.x * scale - recents->screen.width * (1 - scale) / 2;
	}
}
