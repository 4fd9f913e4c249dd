/* SPDX-License-Identifier: MIT */
#include "clients/demo/actions.h"

#include <stdio.h>

#include "clients/demo/picture.h"
#include "segue-activity-v1-client-protocol.h"

static const struct {
	const char *label;
	char letter;
} actions[ACTION_COUNT] = {
	[ACTION_START_NEXT] = {"Start next", 'n'},
	[ACTION_NEW_TASK] = {"New task", 't'},
	[ACTION_BESIDE] = {"Beside", 'b'},
	[ACTION_TRANSLUCENT] = {"Translucent", 'l'},
	[ACTION_DIALOG] = {"Dialog", 'd'},
	[ACTION_FINISH] = {"Finish", 'w'},
};

const char *action_label(enum action action) {
	return actions[action].label;
}

char action_letter(enum action action) {
	return actions[action].letter;
}

/* The first of A to Z, A2 to Z2 and so on that no open window has. */
static void choose_name(const struct demo *demo, char *name, size_t size) {
	for (int i = 0;; i++) {
		snprintf(name, size, "%c%d", 'A' + i % 26, i / 26 + 1);
		if (i < 26) {
			name[1] = '\0';
		}
		const struct window *window = demo_find_window(demo, name);
		if (!window || window->state == WINDOW_FINISHED) {
			return;
		}
	}
}

static void run(struct window *window, enum action action) {
	if (action == ACTION_FINISH) {
		window_finish(window);
		return;
	}
	char name[16];
	choose_name(window->demo, name, sizeof(name));
	struct window_request request = {
		.name = name,
		.kind = action == ACTION_DIALOG ? WINDOW_DIALOG : WINDOW_ACTIVITY,
		.source = window,
		.placement = SEGUE_ACTIVITY_MANAGER_V1_PLACEMENT_SAME_TASK,
	};
	if (action == ACTION_TRANSLUCENT) {
		request.flags = SEGUE_ACTIVITY_MANAGER_V1_FLAGS_TRANSLUCENT;
	}
	if (action == ACTION_NEW_TASK || window->kind == WINDOW_HOME) {
		request.placement = SEGUE_ACTIVITY_MANAGER_V1_PLACEMENT_NEW_TASK;
	} else if (action == ACTION_BESIDE) {
		request.placement = SEGUE_ACTIVITY_MANAGER_V1_PLACEMENT_NEW_FRAGMENT;
	}
	window_open(window->demo, &request);
}

void actions_handle_shortcut(struct window *window, const struct key *key) {
	for (int i = 0; i < ACTION_COUNT && !key->repeated; i++) {
		if (xkb_keysym_to_lower(key->symbol) == (xkb_keysym_t)actions[i].letter) {
			run(window, i);
		}
	}
}

static int button_at(const struct window *window, const struct contact *contact) {
	for (int i = 0; i < ACTION_COUNT && contact->phase != CONTACT_CANCEL; i++) {
		if (box_contains(picture_button_box(window, i), contact->x, contact->y)) {
			return i;
		}
	}
	return -1;
}

static void mark(struct window *window, int *marked, int button) {
	if (*marked == button) {
		return;
	}
	if (*marked >= 0) {
		surface_damage(&window->surface, picture_button_box(window, *marked));
	}
	if (button >= 0) {
		surface_damage(&window->surface, picture_button_box(window, button));
	}
	*marked = button;
}

void actions_handle_contact(struct window *window, const struct contact *contact) {
	int button = button_at(window, contact);
	bool released = contact->phase == CONTACT_RELEASE;
	bool clicked = released && button >= 0 && button == window->pressed_button;
	mark(window, &window->hovered_button, released && contact->touch ? -1 : button);
	if (contact->phase != CONTACT_MOVE) {
		mark(window, &window->pressed_button, released ? -1 : button);
	}
	if (!contact->touch) {
		pointer_set_cursor(
			&window->demo->client.pointer, button >= 0 ? CURSOR_HAND : CURSOR_ARROW);
	}
	if (clicked) {
		run(window, button);
	}
}
