/* SPDX-License-Identifier: MIT */
#include "shell/recents_input.h"

#include "shell/recents_cards.h"

#define HOLD_MS 200
#define SLOP 12
/* Speeds in pixels per millisecond; distances as shares of the screen. */
#define FLING_SPEED 0.3
#define LEAST_HOME_LIFT 0.1
#define LEAST_HOLD_LIFT 0.15
#define LEAST_SLIDE 0.12
#define LEAST_DISMISS 0.15
#define COAST_MS 150

static double now_of(const struct recents *recents) {
	return recents->shell->runtime->now_ms;
}

void recents_swipe_begin(
	struct recents *recents, uint32_t display, struct box screen, double x, double y) {
	recents_request(recents, display, screen);
	recents->held = recents->phase == RECENTS_OVERVIEW;
	recents->scroll = round(recents->scroll);
	recents_cards_measure(recents, &recents->caught_lift, &recents->caught_slide);
	recents->lift = recents->caught_lift;
	recents->slide = recents->caught_slide;
	finger_down(&recents->finger, x, y, now_of(recents));
	recents->hold_anchor = recents->finger.now;
	recents_set_phase(recents, RECENTS_DRAGGING);
	if (recents->active) {
		recents_cards_animate(recents);
	}
}

void recents_input_hold(struct recents *recents) {
	recents->hold_ms = NEVER;
	if (recents->held || recents->lift < LEAST_HOLD_LIFT * recents->screen.height) {
		return;
	}
	recents->held = true;
	if (recents->active) {
		recents->scroll =
			recents->cards.count > 0 ? fmax(recents->scroll, 0) : recents->scroll;
		recents_cards_animate(recents);
	}
}

static void drag(struct recents *recents) {
	const struct finger *finger = &recents->finger;
	recents->lift = fmax(0, recents->caught_lift + finger->start.y - finger->now.y);
	recents->slide = recents->caught_slide + finger->now.x - finger->start.x;
	if (hypot(finger->now.x - recents->hold_anchor.x, finger->now.y - recents->hold_anchor.y) >
		SLOP) {
		recents->hold_anchor = finger->now;
		recents->hold_ms = now_of(recents) + HOLD_MS;
	}
	if (recents->active) {
		recents_cards_follow(recents);
	}
}

static enum recents_wish wish_at_release(const struct recents *recents) {
	const struct finger *finger = &recents->finger;
	double right = finger->now.x - finger->start.x;
	double up = finger->start.y - finger->now.y;
	double speed_right;
	double speed_down;
	finger_speed(finger, now_of(recents), &speed_right, &speed_down);
	double lift = recents->lift / recents->screen.height;

	bool far_or_fast = fabs(right) > LEAST_SLIDE * recents->screen.width ||
		(fabs(right) > 4 * SLOP && speed_right * copysign(1, right) > 2 * FLING_SPEED);
	if (!recents->held && fabs(right) > fabs(up) && far_or_fast) {
		return right > 0 ? WISH_OLDER_TASK : WISH_NEWER_TASK;
	}
	if (lift < LEAST_HOME_LIFT || speed_down > FLING_SPEED) {
		return WISH_RETURN;
	}
	if (-speed_down > FLING_SPEED) {
		return WISH_HOME;
	}
	return lift >= LEAST_HOLD_LIFT ? WISH_OVERVIEW : WISH_RETURN;
}

void recents_press(struct recents *recents, double x, double y) {
	if (recents->phase == RECENTS_OVERVIEW && recents->active) {
		finger_down(&recents->finger, x, y, now_of(recents));
		recents->press = PRESS_TAP;
		recents->pressed_card = recents_cards_at(recents, x, y);
		recents->pressed_scroll = recents->scroll;
	}
}

static void drag_in_overview(struct recents *recents) {
	double right = recents->finger.now.x - recents->finger.start.x;
	double up = recents->finger.start.y - recents->finger.now.y;
	if (recents->press == PRESS_TAP && hypot(right, up) > SLOP) {
		recents->press =
			recents->pressed_card && up > fabs(right) ? PRESS_DISMISS : PRESS_SCROLL;
	}
	if (recents->press == PRESS_DISMISS) {
		recents->raised = fmax(up, 0);
	} else if (recents->press == PRESS_SCROLL) {
		double wanted = recents->pressed_scroll + right / recents_cards_pitch(recents);
		double within = clamp(wanted, 0, fmax(0, recents->cards.count - 1.0));
		recents->scroll = within + clamp((wanted - within) * 0.3, -0.3, 0.3);
	}
	recents_cards_follow(recents);
}

void recents_move(struct recents *recents, double x, double y) {
	finger_move(&recents->finger, x, y, now_of(recents));
	if (recents->phase == RECENTS_DRAGGING) {
		drag(recents);
	} else if (recents->press != PRESS_NONE) {
		drag_in_overview(recents);
	}
}

static void split(struct recents *recents, struct card *card) {
	recents_end_at(recents, card);
	recents->split = true;
}

static void release_in_overview(struct recents *recents) {
	struct card *card = recents->pressed_card;
	double speed_right;
	double speed_down;
	finger_speed(&recents->finger, now_of(recents), &speed_right, &speed_down);
	if (recents->press == PRESS_TAP) {
		if (recents_cards_split_button_at(
			    recents, recents->finger.now.x, recents->finger.now.y)) {
			split(recents, recents_current_card(recents));
		} else {
			recents_end_at(recents, card);
		}
	} else if (recents->press == PRESS_DISMISS &&
		recents->raised - speed_down * COAST_MS > LEAST_DISMISS * recents->screen.height) {
		recents_dismiss(recents, card);
	} else {
		if (recents->press == PRESS_SCROLL) {
			recents->scroll += clamp(
				speed_right * COAST_MS / recents_cards_pitch(recents), -0.9, 0.9);
		}
		recents_cancel_press(recents);
	}
}

void recents_release(struct recents *recents) {
	if (recents->phase == RECENTS_DRAGGING) {
		recents_grant(recents, wish_at_release(recents));
	} else if (recents->press != PRESS_NONE) {
		release_in_overview(recents);
	}
}

void recents_cancel_press(struct recents *recents) {
	if (recents->phase == RECENTS_DRAGGING) {
		recents_grant(recents, WISH_RETURN);
	} else if (recents->press != PRESS_NONE) {
		recents_grant(recents, WISH_OVERVIEW);
	}
}

void recents_key(struct recents *recents, enum overview_key key) {
	struct card *card = recents_current_card(recents);
	if (recents->phase != RECENTS_OVERVIEW || !recents->active) {
		return;
	}
	if (key == OVERVIEW_OLDER || key == OVERVIEW_NEWER) {
		recents->scroll += key == OVERVIEW_OLDER ? 1 : -1;
		recents_grant(recents, WISH_OVERVIEW);
	} else if (key == OVERVIEW_PICK) {
		recents_end_at(recents, card);
	} else if (key == OVERVIEW_DISMISS && card) {
		recents_dismiss(recents, card);
	} else if (key == OVERVIEW_SPLIT && card && recents->cards.count > 1 &&
		card->task->can_split) {
		split(recents, card);
	}
}
