/* SPDX-License-Identifier: MIT */
#include "control/commands.h"

#include <stdlib.h>
#include <string.h>

#include "common/json_fields.h"
#include "common/text.h"
#include "output/outputs.h"
#include "render/render.h"
#include "server/actions.h"
#include "server/launch.h"
#include "server/limits.h"
#include "server/loop.h"
#include "wayland/clients.h"
#include "wm/navigation.h"
#include "wm/task.h"
#include "wm/windowing.h"

#define DEFAULT_WAIT_SECONDS 10
#define LONGEST_WAIT_SECONDS 86400

bool call_has_flag(const struct call *call, const char *flag) {
	return call->count == 1 && strcmp(call->arguments[0], flag) == 0;
}

struct container *call_find_app(struct call *call, const char *name) {
	struct wm *wm = call->server->core->wm;
	double id;
	bool numeric = strspn(name, "0123456789") == strlen(name) &&
		request_parse_number(name, 1, UINT32_MAX, &id);
	char *app_id = text_sanitize(name, MAX_APP_ID_BYTES);
	struct container *found = numeric ? container_find(wm->root, (uint32_t)id) : NULL;
	found = found ? found : (struct container *)task_find_by_app_id(wm, app_id);
	if (!found) {
		call_fail(call, "no app or container is called '%s'; seguectl dump lists them",
			app_id);
	}
	free(app_id);
	return found;
}

/* The same, but it must be a running task or lie in one. */
static struct container *find_in_task(struct call *call) {
	struct container *container = call_find_app(call, call->arguments[0]);
	if (container && !(task_of(container) && top_running_activity(&task_of(container)->base))) {
		call_fail(call, "%s %u is not part of a running task",
			container_type_name(container->type), container->id);
		return NULL;
	}
	return container;
}

static void settle_and_succeed(struct call *call) {
	server_settle(call->server);
	call_succeed(call, NULL);
}

static void command_navigate(struct call *call) {
	struct server *server = call->server;
	if (call->request->id == COMMAND_HOME) {
		action_home(server);
	} else if (call->request->id == COMMAND_BACK) {
		action_back(server);
	} else if (call->request->id == COMMAND_RECENTS) {
		core_recents(server->core);
	} else {
		core_previous_task(server->core);
	}
	settle_and_succeed(call);
}

static void command_focus(struct call *call) {
	struct container *container = find_in_task(call);
	if (container && task_of(container)->home &&
		display_of(container) == container->wm->focused_display) {
		core_home(call->server->core);
	} else if (container) {
		navigation_move_to_front(container);
	}
	if (container) {
		settle_and_succeed(call);
	}
}

static void command_close(struct call *call) {
	struct container *container = find_in_task(call);
	if (container && task_of(container)->home) {
		call_fail(call, "home cannot be closed");
	} else if (container) {
		navigation_close(container);
		settle_and_succeed(call);
	}
}

static void command_mode(struct call *call) {
	enum windowing_mode mode = MODE_FULLSCREEN;
	while (mode <= MODE_FREEFORM &&
		strcmp(call->arguments[1], windowing_mode_name(mode)) != 0) {
		mode++;
	}
	if (mode > MODE_FREEFORM) {
		call_fail_usage(call);
		return;
	}
	struct container *container = find_in_task(call);
	const char *refusal = container ? windowing_set_mode(task_of(container), mode) : NULL;
	if (refusal) {
		call_fail(call, "%s", refusal);
	} else if (container) {
		settle_and_succeed(call);
	}
}

static void command_move(struct call *call) {
	struct container *container = find_in_task(call);
	if (!container) {
		return;
	}
	const struct output *output =
		outputs_find_by_name(call->server->outputs, call->arguments[1]);
	struct display *display = output ? output->display : NULL;
	if (strcmp(call->arguments[1], "next") == 0) {
		display = display_next(display_of(container));
	}
	if (task_of(container)->home) {
		call_fail(call, "each output keeps its own home");
	} else if (!display) {
		call_fail(call, "no output in use is called '%s'; seguectl output lists them",
			call->arguments[1]);
	} else {
		action_move_to_display(call->server, container, display);
		call_succeed(call, NULL);
	}
}

static void command_divider(struct call *call) {
	double percent = 0;
	if (!request_parse_number(call->arguments[1], 0, 100, &percent)) {
		call_fail_usage(call);
		return;
	}
	struct container *container = find_in_task(call);
	if (container && !root_task_of(container)->divider) {
		call_fail(call, "'%s' is not in a split", call->arguments[0]);
	} else if (container) {
		windowing_set_split_ratio(root_task_of(container), percent / 100);
		settle_and_succeed(call);
	}
}

static void command_place(struct call *call) {
	struct rect percent = {0};
	double *fields[] = {&percent.x, &percent.y, &percent.width, &percent.height};
	for (size_t i = 0; i < LENGTH(fields); i++) {
		if (!request_parse_number(call->arguments[i + 1], 0, 100, fields[i])) {
			call_fail_usage(call);
			return;
		}
	}
	struct container *container = find_in_task(call);
	if (container && !windowing_place(root_task_of(container), percent)) {
		call_fail(call, "'%s' is not freeform", call->arguments[0]);
	} else if (container) {
		settle_and_succeed(call);
	}
}

static void command_launch(struct call *call) {
	bool announced = call->request->id == COMMAND_LAUNCH;
	struct process_request request = {.directory = call->request->directory};
	char **word = call->arguments;
	for (; *word && (*word)[0] == '-' && strcmp(*word, "--") != 0; word++) {
		bool home = !announced && strcmp(*word, "--home") == 0;
		if (!home && strcmp(*word, "--over-lock") != 0) {
			call_fail_usage(call);
			return;
		}
		request.trust |= home ? TRUST_LAUNCHER : TRUST_OVER_LOCK;
	}
	request.argv = *word && strcmp(*word, "--") == 0 ? word + 1 : word;
	if (!request.argv[0]) {
		call_fail_usage(call);
		return;
	}
	char *error = NULL;
	const struct process *process =
		announced ? NULL : process_start(call->server, &request, &error);
	pid_t pid = process ? process->pid : 0;
	if (announced) {
		pid = launch_start(
			call->server, &(struct launch_request){.process = request}, &error);
	}
	if (error) {
		call_fail(call, "%s", error);
		free(error);
		return;
	}
	json_object *result = json_object_new_object();
	json_put_int(result, "pid", pid);
	call_succeed(call, result);
}

static void command_wait_idle(struct call *call) {
	double seconds = DEFAULT_WAIT_SECONDS;
	if (call->count == 1 &&
		!request_parse_number(call->arguments[0], 0, LONGEST_WAIT_SECONDS, &seconds)) {
		call_fail_usage(call);
	} else {
		call_wait_for_idle(call, seconds);
	}
}

static void command_play(struct call *call) {
	call_fail(call, "scenarios are played by seguectl itself");
}

static void command_hud(struct call *call) {
	call_succeed(call, json_object_new_boolean(chrome_toggle_hud(call->server->render)));
}

static void command_reload(struct call *call) {
	char *error = NULL;
	if (!server_reload(call->server, &error)) {
		call_fail(call, "%s\nThe old settings stay in force.", error);
		free(error);
	} else if (call->server->render->shader_errors.data) {
		call_fail(call,
			"%sThe other settings are in force, and the built-in animation plays.",
			call->server->render->shader_errors.data);
	} else {
		call_succeed(call, NULL);
	}
}

static void command_quit(struct call *call) {
	server_quit(call->server);
	call_succeed(call, NULL);
}

void commands_run(struct call *call) {
	static void (*const handlers[COMMAND_COUNT])(struct call *call) = {
		[COMMAND_HOME] = command_navigate,
		[COMMAND_BACK] = command_navigate,
		[COMMAND_RECENTS] = command_navigate,
		[COMMAND_PREVIOUS] = command_navigate,
		[COMMAND_FOCUS] = command_focus,
		[COMMAND_CLOSE] = command_close,
		[COMMAND_LAUNCH] = command_launch,
		[COMMAND_SPAWN] = command_launch,
		[COMMAND_MODE] = command_mode,
		[COMMAND_MOVE] = command_move,
		[COMMAND_DIVIDER] = command_divider,
		[COMMAND_PLACE] = command_place,
		[COMMAND_WAIT_IDLE] = command_wait_idle,
		[COMMAND_DUMP] = command_dump,
		[COMMAND_EVENTS] = call_subscribe,
		[COMMAND_WHY] = command_why,
		[COMMAND_TRACE] = command_trace,
		[COMMAND_TIMELINE] = command_timeline,
		[COMMAND_HISTORY] = command_history,
		[COMMAND_CHECK] = command_check,
		[COMMAND_STATS] = command_stats,
		[COMMAND_ANIMATIONS] = command_animations,
		[COMMAND_MESSAGES] = command_messages,
		[COMMAND_TOUCH] = command_touch,
		[COMMAND_TYPE] = command_type,
		[COMMAND_OUTPUT] = command_output,
		[COMMAND_PLAY] = command_play,
		[COMMAND_HUD] = command_hud,
		[COMMAND_RELOAD] = command_reload,
		[COMMAND_QUIT] = command_quit,
	};
	handlers[call->request->id](call);
}
