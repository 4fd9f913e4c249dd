/* SPDX-License-Identifier: MIT */
#include "server/programs.h"

#include <glib.h>
#include <signal.h>
#include <stdlib.h>
#include <wlr/util/log.h>

#include "render/chrome.h"
#include "render/labels.h"
#include "server/launch.h"
#include "server/loop.h"
#include "wayland/clients.h"

#define FIRST_DELAY_MS 100
#define LONGEST_DELAY_MS 30000
/* A service that lived this long was not crashing in a loop. */
#define HEALTHY_MS 10000

static void schedule_restart(struct service *service) {
	bool healthy = monotonic_ms() - service->started_ms > HEALTHY_MS;
	service->delay_ms = healthy || !service->delay_ms
		? FIRST_DELAY_MS
		: MIN(service->delay_ms * 2, LONGEST_DELAY_MS);
	wlr_log(WLR_ERROR, "%s has ended; starting it again in %d ms", service->argv[0],
		service->delay_ms);
	wl_event_source_timer_update(service->timer, service->delay_ms);
}

static void handle_service_exit(void *owner, int status) {
	struct service *service = owner;
	service->process = NULL;
	schedule_restart(service);
}

static int start_service(void *data) {
	struct service *service = data;
	char *error = NULL;
	service->started_ms = monotonic_ms();
	service->process = process_start(service->server,
		&(struct process_request){.argv = service->argv, .trust = service->trust}, &error);
	if (service->process) {
		service->process->exited = handle_service_exit;
		service->process->owner = service;
	} else {
		wlr_log(WLR_ERROR, "%s", error);
		chrome_notify(
			service->server->render, "A part of the session did not start", error);
		free(error);
	}
	return 0;
}

static void stop_service(struct service *service) {
	if (service->process) {
		service->process->exited = NULL;
		kill(service->process->pid, SIGTERM);
	}
	if (service->timer) {
		wl_event_source_remove(service->timer);
	}
	g_strfreev(service->argv);
	*service = (struct service){0};
}

/* Takes `argv` over. A service whose command has not changed runs on. */
static void set_service(
	struct programs *programs, struct service *service, char **argv, uint32_t trust) {
	if (argv && service->process && trust == service->trust &&
		g_strv_equal((const char *const *)argv, (const char *const *)service->argv)) {
		g_strfreev(argv);
		return;
	}
	stop_service(service);
	if (argv) {
		*service =
			(struct service){.server = programs->server, .argv = argv, .trust = trust};
		service->timer =
			wl_event_loop_add_timer(programs->server->loop, start_service, service);
		start_service(service);
	}
}

static char **home_command(const struct server *server) {
	const struct config_general *general = &server->config->general;
	if (server->options.no_home || !general->home.argv) {
		return NULL;
	}
	GStrvBuilder *builder = g_strv_builder_new();
	g_strv_builder_addv(builder, (const char **)general->home.argv);
	if (g_str_has_suffix(general->home.argv[0], "segue-home") &&
		general->wallpaper.type != CONFIG_WALLPAPER_DEFAULT) {
		char *color = xasprintf("#%06x", general->wallpaper.color);
		const char *value =
			general->wallpaper.type == CONFIG_WALLPAPER_COLOR ? color : "none";
		g_strv_builder_add_many(builder, "--wallpaper",
			general->wallpaper.path ? general->wallpaper.path : value, NULL);
		free(color);
	}
	char **argv = g_strv_builder_end(builder);
	g_strv_builder_unref(builder);
	return argv;
}

static void update_services(void *owner, void *data) {
	struct programs *programs = owner;
	const struct config_general *general = &programs->server->config->general;
	set_service(programs, &programs->home, home_command(programs->server), TRUST_LAUNCHER);
	set_service(programs, &programs->keyboard, g_strdupv(general->on_screen_keyboard.argv),
		general->keyboard_over_lock ? TRUST_KEYBOARD_OVER_LOCK : 0);
}

void programs_spawn(struct programs *programs, char *const *argv) {
	char *error = NULL;
	if (!process_start(programs->server, &(struct process_request){.argv = argv}, &error)) {
		launch_report_failure(programs->server, argv[0], error);
		free(error);
	}
}

void programs_start_session(struct programs *programs) {
	struct server *server = programs->server;
	process_prepare_environment(server);
	hooks_add(&programs->hooks, &server->events.reload, programs, update_services);
	update_services(programs, NULL);
	const struct config_command *command;
	list_for_each (command, &server->config->autostart) {
		programs_spawn(programs, command->argv);
	}
	/* With a launcher, splashes and card titles are sure to come. */
	if (programs->home.argv) {
		labels_preload(server->render);
	}
}

static void destroy(void *part) {
	struct programs *programs = part;
	hooks_finish(&programs->hooks);
	stop_service(&programs->home);
	stop_service(&programs->keyboard);
	struct process *process;
	list_for_each_reverse (process, &programs->processes) {
		process_destroy(process);
	}
	list_finish(&programs->processes);
	list_finish(&programs->launches);
	free(programs);
}

struct programs *programs_create(struct server *server) {
	struct programs *programs = xzalloc(sizeof(*programs));
	programs->server = server;
	server_own(server, programs, destroy);
	return programs;
}
