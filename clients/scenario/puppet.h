/* SPDX-License-Identifier: MIT */
/* A simulated window: it does to the core what segue-demo does through the Wayland adapters. */
#pragma once

#include "clients/scenario/simulator.h"
#include "common/text.h"
#include "wm/activity.h"
#include "wm/window.h"

enum puppet_kind {
	PUPPET_LAUNCHED, /* a process with a splash, and no window yet */
	PUPPET_EXPLICIT,
	PUPPET_PLAIN,
	PUPPET_DIALOG,
	PUPPET_LOCK,
};

struct puppet {
	char name[STEP_NAME_SIZE];
	char process[STEP_NAME_SIZE]; /* the name of its first window, and its app id */
	enum puppet_kind kind;
	uint32_t flags; /* enum step_flag */
	struct puppet *source;
	bool closed, killed;

	struct activity_client activity_client;
	struct window_client window_client;
	struct activity *activity;
	struct window *window;

	bool draws_held, acks_held;
	bool owes_draw, owes_redraw, owes_ack, asked_to_close;
	struct window_config config;
	enum activity_state state;

	bool focused;
	int enters, leaves;
	struct text typed;
};

void puppet_open_home(struct simulator *simulator);
void puppet_open_lock(struct simulator *simulator, struct display *display);
/* The newest of that name, or NULL. */
struct puppet *puppet_find(const struct simulator *simulator, const char *name);
json_object *puppet_report(const struct puppet *puppet);

/* For the steps that tell a window what to do. */
void puppets_act(struct simulator *simulator, const struct step *step);
void puppets_kill(struct simulator *simulator, const char *process);
bool puppets_have_locker(const struct simulator *simulator);
/* Each answers what it owes and does not hold. Returns whether any did. */
bool puppets_answer(struct simulator *simulator);
void puppets_destroy(struct simulator *simulator);
