/* SPDX-License-Identifier: MIT */
#include "server/actions.h"

#include <stdlib.h>
#include <wlr/util/log.h>

#include "render/chrome.h"
#include "server/launch.h"
#include "server/loop.h"
#include "server/programs.h"
#include "shell/recents_input.h"
#include "wayland/home_protocol.h"
#include "wm/lifecycle.h"
#include "wm/navigation.h"
#include "wm/task.h"
#include "wm/windowing.h"

void action_home(struct server *server) {
	if (!core_home(server->core)) {
		home_protocol_send_reset(server->home);
	}
	server_settle(server);
}

void action_back(struct server *server) {
	if (!core_back(server->core)) {
		home_protocol_send_reset(server->home);
	}
	server_settle(server);
}

void action_move_to_display(
	struct server *server, struct container *container, struct display *display) {
	windowing_send_to_display(container, display);
	server_settle(server);
}

static void toggle_mode(struct server *server, struct activity *app, enum windowing_mode mode) {
	const char *refusal = windowing_set_mode(
		task_of(&app->base), app->base.windowing_mode == mode ? MODE_FULLSCREEN : mode);
	if (refusal) {
		chrome_notify(server->render, "Cannot change the windowing mode", refusal);
	}
}

static void act_on_app(struct server *server, enum config_action action) {
	struct recents *recents = &server->core->recents;
	struct activity *app = lifecycle_front_activity(server->core->wm);
	if (recents->phase != RECENTS_IDLE) {
		if (action == CONFIG_ACTION_CLOSE || action == CONFIG_ACTION_SPLIT) {
			recents_key(recents,
				action == CONFIG_ACTION_CLOSE ? OVERVIEW_DISMISS : OVERVIEW_SPLIT);
		}
	} else if (!app || task_of(&app->base)->home) {
		return;
	} else if (action == CONFIG_ACTION_CLOSE) {
		navigation_close(&app->base);
	} else if (action == CONFIG_ACTION_NEXT_OUTPUT) {
		action_move_to_display(server, &app->base, display_next(display_of(&app->base)));
	} else if (action == CONFIG_ACTION_FULLSCREEN) {
		toggle_mode(server, app, MODE_FULLSCREEN);
	} else {
		toggle_mode(
			server, app, action == CONFIG_ACTION_SPLIT ? MODE_SPLIT : MODE_FREEFORM);
	}
}

static void run(struct server *server, const struct config_command *command, bool announced) {
	if (command->argv && announced) {
		launch_start_quietly(
			server, &(struct launch_request){.process.argv = command->argv});
	} else if (command->argv) {
		programs_spawn(server->programs, command->argv);
	}
}

static void reload(struct server *server) {
	char *error = NULL;
	if (!server_reload(server, &error)) {
		wlr_log(WLR_ERROR, "%s", error);
		chrome_notify(server->render, "The old settings stay in force", error);
		free(error);
	}
}

/* The lock binding stays, to replace a locker that has died. */
static bool works_while_locked(enum config_action action) {
	return action == CONFIG_ACTION_HOME || action == CONFIG_ACTION_BACK ||
		action == CONFIG_ACTION_LOCK;
}

void action_run_binding(struct server *server, const struct config_binding *binding) {
	const struct config_general *general = &server->config->general;
	if (server->core->wm->locked && !works_while_locked(binding->action)) {
		return;
	}
	switch (binding->action) {
	case CONFIG_ACTION_HOME:
		action_home(server);
		break;
	case CONFIG_ACTION_BACK:
		action_back(server);
		break;
	case CONFIG_ACTION_RECENTS:
		core_recents(server->core);
		break;
	case CONFIG_ACTION_PREVIOUS_TASK:
		core_previous_task(server->core);
		break;
	case CONFIG_ACTION_TERMINAL:
		run(server, &general->terminal, true);
		break;
	case CONFIG_ACTION_LOCK:
		run(server, &general->locker, false);
		break;
	case CONFIG_ACTION_RUN:
	case CONFIG_ACTION_SPAWN:
		run(server, &binding->command, binding->action == CONFIG_ACTION_RUN);
		break;
	case CONFIG_ACTION_QUIT:
		server_quit(server);
		break;
	case CONFIG_ACTION_HUD:
		chrome_toggle_hud(server->render);
		break;
	case CONFIG_ACTION_RELOAD:
		reload(server);
		break;
	default:
		act_on_app(server, binding->action);
	}
	server_settle(server);
}
