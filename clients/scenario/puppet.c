/* SPDX-License-Identifier: MIT */
#include "clients/scenario/puppet.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "common/json_fields.h"
#include "wm/keyguard.h"
#include "wm/lifecycle.h"
#include "wm/starter.h"
#include "wm/token.h"

/* The sizes that segue-demo picks. */
#define DEFAULT_WIDTH 800
#define DEFAULT_HEIGHT 600
#define DIALOG_WIDTH 400
#define DIALOG_HEIGHT 240

static void handle_state(struct activity_client *client, enum activity_state state) {
	struct puppet *puppet = CONTAINER_OF(client, struct puppet, activity_client);
	puppet->state = state;
	puppet->owes_ack = true;
}

static void handle_back(struct activity_client *client) {
}

static void handle_activity_destroyed(struct activity_client *client) {
	struct puppet *puppet = CONTAINER_OF(client, struct puppet, activity_client);
	/* A launch may lose its splash before the app has a window. */
	puppet->closed |= puppet->kind == PUPPET_EXPLICIT;
	puppet->activity = NULL;
}

static void take_config(struct puppet *puppet, struct window_config config) {
	puppet->config = config;
	puppet->owes_draw = true;
	if (puppet->kind == PUPPET_EXPLICIT) {
		return;
	}
	bool was_active = puppet->state == STATE_RESUMED || puppet->state == STATE_PAUSING;
	puppet->state = was_active ? STATE_PAUSING : STATE_STARTED;
	if (config.suspended || config.activated) {
		puppet->state = config.suspended ? STATE_STOPPED : STATE_RESUMED;
	}
}

static void handle_configure(
	struct window_client *client, const struct window_config *config, bool redraw) {
	struct puppet *puppet = CONTAINER_OF(client, struct puppet, window_client);
	take_config(puppet, *config);
	puppet->owes_redraw |= redraw;
}

static void handle_close(struct window_client *client) {
	CONTAINER_OF(client, struct puppet, window_client)->asked_to_close = true;
}

static void handle_window_destroyed(struct window_client *client) {
	struct puppet *puppet = CONTAINER_OF(client, struct puppet, window_client);
	puppet->window = NULL;
	puppet->closed = true;
}

static struct puppet *create(struct simulator *simulator, const char *name, enum puppet_kind kind) {
	struct puppet *puppet = xzalloc(sizeof(*puppet));
	g_strlcpy(puppet->name, name, sizeof(puppet->name));
	g_strlcpy(puppet->process, name, sizeof(puppet->process));
	puppet->kind = kind;
	puppet->activity_client = (struct activity_client){
		.back = handle_back, .destroyed = handle_activity_destroyed};
	puppet->window_client =
		(struct window_client){handle_configure, handle_close, handle_window_destroyed};
	list_append(&simulator->puppets, puppet);
	return puppet;
}

struct puppet *puppet_find(const struct simulator *simulator, const char *name) {
	struct puppet *puppet;
	list_for_each_reverse (puppet, &simulator->puppets) {
		if (strcmp(puppet->name, name) == 0) {
			break;
		}
	}
	return puppet;
}

static enum placement placement_of(const struct puppet *puppet) {
	if (strcmp(puppet->name, HOME_NAME) == 0) {
		return PLACE_HOME;
	}
	if (!puppet->source || (puppet->flags & FLAG_NEW_TASK)) {
		return PLACE_NEW_TASK;
	}
	if (puppet->kind == PUPPET_DIALOG) {
		return PLACE_DIALOG;
	}
	return puppet->flags & FLAG_NEW_FRAGMENT ? PLACE_NEW_FRAGMENT : PLACE_SAME_TASK;
}

static struct start_request request_for(struct puppet *puppet) {
	return (struct start_request){
		.app_id = puppet->process,
		.title = puppet->kind == PUPPET_LAUNCHED ? "" : puppet->name,
		.placement = placement_of(puppet),
		.source = puppet->source ? puppet->source->activity : NULL,
		.client = &puppet->activity_client,
		.has_drawn = puppet->kind == PUPPET_PLAIN || puppet->kind == PUPPET_DIALOG,
		.translucent = puppet->flags & FLAG_TRANSLUCENT,
		.no_display = puppet->flags & FLAG_NO_DISPLAY,
		.no_animation = puppet->flags & FLAG_NO_ANIMATION,
		.launch_behind = puppet->flags & FLAG_LAUNCH_BEHIND,
		.show_when_locked = puppet->flags & FLAG_OVER_LOCK,
	};
}

static void join(struct simulator *simulator, struct puppet *puppet) {
	struct start_request request = request_for(puppet);
	struct activity *placeholder = puppet->activity;
	simulator->wanted_task = 0;
	if (placeholder && !placeholder->finishing && !request.no_display) {
		activity_adopt(placeholder, &request);
	} else {
		if (placeholder) {
			activity_lose_client(placeholder);
		}
		puppet->activity = activity_start(simulator->core->wm, &request);
	}
	if (!request.no_display) {
		puppet->window = activity_add_window(puppet->activity, &puppet->window_client,
			puppet->config.width, puppet->config.height);
		puppet->window->fixed_size = puppet->kind == PUPPET_DIALOG;
	}
}

static void open_window(struct simulator *simulator, struct puppet *puppet, uint32_t flags) {
	puppet->flags |= flags;
	puppet->draws_held = flags & FLAG_LATE;
	puppet->acks_held = flags & FLAG_SILENT;
	if (puppet->kind == PUPPET_EXPLICIT) {
		puppet->activity_client.set_state = handle_state;
		join(simulator, puppet);
		return;
	}
	struct start_request request = request_for(puppet);
	take_config(puppet, activity_predict_config(simulator->core->wm, &request));
	puppet->owes_redraw = true;
}

void puppet_open_home(struct simulator *simulator) {
	open_window(simulator, create(simulator, HOME_NAME, PUPPET_EXPLICIT), 0);
}

void puppet_open_lock(struct simulator *simulator, struct display *display) {
	struct puppet *puppet = create(simulator, LOCK_NAME, PUPPET_LOCK);
	puppet->window =
		window_create(&keyguard_token(display)->base, &puppet->window_client, 0, 0);
	core_settle(simulator->core);
}

static void close_window(struct simulator *simulator, struct puppet *puppet) {
	if (puppet->window) {
		window_remove(g_steal_pointer(&puppet->window));
	}
	if (puppet->activity) {
		activity_lose_client(g_steal_pointer(&puppet->activity));
	}
	puppet->closed = true;
	simulator->wanted_task = 0;
	core_settle(simulator->core);
}

static bool draw(struct simulator *simulator, struct puppet *puppet) {
	if (!puppet->owes_draw || puppet->closed) {
		return false;
	}
	if (!puppet->window) {
		join(simulator, puppet);
	}
	bool dialog = puppet->kind == PUPPET_DIALOG;
	int width = puppet->config.width > 0 ? puppet->config.width : DEFAULT_WIDTH;
	int height = puppet->config.height > 0 ? puppet->config.height : DEFAULT_HEIGHT;
	window_set_content_size(
		puppet->window, dialog ? DIALOG_WIDTH : width, dialog ? DIALOG_HEIGHT : height);
	if (puppet->owes_redraw) {
		window_finish_drawing(puppet->window);
	}
	puppet->owes_draw = puppet->owes_redraw = false;
	core_settle(simulator->core);
	return true;
}

static bool acknowledge(struct simulator *simulator, struct puppet *puppet) {
	if (!puppet->owes_ack || !puppet->activity) {
		return false;
	}
	puppet->owes_ack = false;
	lifecycle_acknowledge(puppet->activity, puppet->state);
	core_settle(simulator->core);
	return true;
}

bool puppets_answer(struct simulator *simulator) {
	bool answered = false;
	struct puppet *puppet;
	list_for_each (puppet, &simulator->puppets) {
		answered |= !puppet->acks_held && acknowledge(simulator, puppet);
	}
	list_for_each (puppet, &simulator->puppets) {
		if (puppet->asked_to_close && !puppet->closed) {
			close_window(simulator, puppet);
			answered = true;
		}
		answered |= !puppet->draws_held && draw(simulator, puppet);
	}
	return answered;
}

void puppets_kill(struct simulator *simulator, const char *process) {
	if (strcmp(process, HOME_NAME) == 0) {
		recents_set_launcher(&simulator->core->recents, NULL);
	}
	struct puppet *puppet;
	list_for_each (puppet, &simulator->puppets) {
		if (strcmp(puppet->process, process) == 0 && !puppet->killed) {
			puppet->killed = true;
			close_window(simulator, puppet);
		}
	}
}

bool puppets_have_locker(const struct simulator *simulator) {
	const struct puppet *puppet = puppet_find(simulator, LOCK_NAME);
	return puppet && !puppet->killed;
}

static void open_in_new_process(struct simulator *simulator, const struct step *step) {
	struct puppet *puppet = puppet_find(simulator, step->name);
	puppet = puppet ? puppet : create(simulator, step->name, PUPPET_LAUNCHED);
	if (step->verb == STEP_LAUNCH) {
		puppet->flags = step->flags;
		struct start_request request = request_for(puppet);
		puppet->activity = activity_start(simulator->core->wm, &request);
	} else if (!puppet->killed) {
		puppet->kind = step->flags & FLAG_PLAIN ? PUPPET_PLAIN : PUPPET_EXPLICIT;
		open_window(simulator, puppet, step->flags);
	}
}

static void open_from(struct simulator *simulator, const struct step *step) {
	struct puppet *source = puppet_find(simulator, step->other);
	bool dialog = step->verb == STEP_DIALOG;
	struct puppet *puppet =
		create(simulator, step->name, dialog ? PUPPET_DIALOG : PUPPET_EXPLICIT);
	memcpy(puppet->process, source->process, sizeof(puppet->process));
	/* In xdg-shell, a parent that is not mapped is no parent. */
	puppet->source = dialog && !(source->window && source->window->has_picture) ? NULL : source;
	puppet->killed = source->killed || (dialog && source->closed);
	puppet->closed = puppet->killed;
	if (!puppet->closed) {
		open_window(simulator, puppet, step->flags | (source->flags & FLAG_OVER_LOCK));
	}
}

static void tell(struct simulator *simulator, struct puppet *puppet, const struct step *step) {
	if (step->verb == STEP_DRAWS) {
		puppet->draws_held = step->choice == HOLD;
	} else if (step->verb == STEP_ACKS) {
		puppet->acks_held = step->choice == HOLD;
	} else if (step->verb == STEP_DRAW) {
		draw(simulator, puppet);
	} else if (step->verb == STEP_ACK) {
		acknowledge(simulator, puppet);
	} else if (step->verb == STEP_HANDLE_BACK) {
		puppet->activity->handles_back = true;
	} else if (puppet->kind == PUPPET_EXPLICIT) {
		activity_finish(puppet->activity);
	} else {
		close_window(simulator, puppet);
	}
}

void puppets_act(struct simulator *simulator, const struct step *step) {
	struct puppet *puppet;
	if (step->verb == STEP_OPEN || step->verb == STEP_LAUNCH) {
		open_in_new_process(simulator, step);
	} else if (step->verb == STEP_START || step->verb == STEP_DIALOG) {
		open_from(simulator, step);
	} else if (step->verb == STEP_KILL) {
		puppets_kill(simulator, puppet_find(simulator, step->name)->process);
	} else {
		list_for_each (puppet, &simulator->puppets) {
			if (!puppet->closed && strcmp(puppet->name, step->name) == 0) {
				tell(simulator, puppet, step);
			}
		}
	}
}

json_object *puppet_report(const struct puppet *puppet) {
	static const char *const states[] = {
		[STATE_INITIALIZING] = "created",
		[STATE_STARTED] = "started",
		[STATE_RESUMED] = "resumed",
		[STATE_PAUSING] = "paused",
		[STATE_STOPPED] = "stopped",
	};
	json_object *object = json_object_new_object();
	json_put_string(object, "name", puppet->name);
	json_put_string(object, "state", puppet->closed ? "finished" : states[puppet->state]);
	json_put_bool(object, "focused", puppet->focused && !puppet->closed);
	json_put_int(object, "enters", puppet->enters);
	json_put_int(object, "leaves", puppet->leaves);
	json_put_string(object, "typed", puppet->typed.data);
	return object;
}

void puppets_destroy(struct simulator *simulator) {
	struct puppet *puppet;
	list_for_each (puppet, &simulator->puppets) {
		free(puppet->typed.data);
		free(puppet);
	}
	list_finish(&simulator->puppets);
}
