/* SPDX-License-Identifier: MIT */
/* The tasks as a row of cards, the newest on the right, and where each is in every phase. */
#pragma once

#include "shell/recents.h"

void recents_cards_create(struct recents *recents, struct layer *root);
void recents_cards_destroy(struct recents *recents);
struct card *recents_cards_find(const struct recents *recents, uint32_t task);
/* Shows the task's own layer on its card in place of a snapshot. A new task gets a card. */
struct card *recents_cards_adopt(struct recents *recents, struct change *change);
/* Takes the live layers back from a start transaction that has put them in their real places. */
void recents_cards_place_live(struct recents *recents);
/* The card flies off. */
void recents_cards_drop(struct recents *recents, struct card *card);

/* Sends everything on a spring to where the state says; or puts it there, to follow a finger. */
void recents_cards_animate(struct recents *recents);
void recents_cards_follow(struct recents *recents);

/* The distance from one card to the next in the overview. */
double recents_cards_pitch(const struct recents *recents);
struct card *recents_cards_at(const struct recents *recents, double x, double y);
bool recents_cards_split_button_at(const struct recents *recents, double x, double y);
/* The lift and slide at which a dragged card would be where the current one is now. */
void recents_cards_measure(const struct recents *recents, double *lift, double *slide);
