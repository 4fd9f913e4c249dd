/* SPDX-License-Identifier: MIT */
#include "clients/home/launch.h"

#include <err.h>
#include <glib.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "segue-home-v1-client-protocol.h"

static void restore_signals(void *data) {
	sigset_t none;
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	signal(SIGPIPE, SIG_DFL);
}

static void spawn(const struct app *app) {
	GStrvBuilder *builder = g_strv_builder_new();
	if (app->terminal) {
		const char *terminal = getenv("TERMINAL");
		g_strv_builder_add(builder, terminal && *terminal ? terminal : "foot");
		g_strv_builder_add(builder, "-e");
	}
	g_strv_builder_addv(builder, (const char **)app->arguments);
	char **arguments = g_strv_builder_end(builder);
	g_strv_builder_unref(builder);
	GError *error = NULL;
	if (!g_spawn_async(app->directory, arguments, NULL, G_SPAWN_SEARCH_PATH, restore_signals,
		    NULL, NULL, &error)) {
		warnx("cannot start %s: %s", app->name, error->message);
		g_error_free(error);
	}
	g_strfreev(arguments);
}

void launch_app(struct home *home, const struct app *app, struct box icon, bool new_instance) {
	if (!home->launcher) {
		spawn(app);
		return;
	}
	GString *joined = g_string_new(NULL);
	for (char **argument = app->arguments; *argument; argument++) {
		g_string_append_len(joined, *argument, (gssize)strlen(*argument) + 1);
	}
	struct wl_array command = {.size = joined->len, .data = joined->str};
	uint32_t flags = (app->terminal ? SEGUE_HOME_V1_LAUNCH_FLAGS_TERMINAL : 0) |
		(new_instance ? SEGUE_HOME_V1_LAUNCH_FLAGS_NEW_INSTANCE : 0);
	segue_home_v1_launch(home->launcher, app->id, app->name, &command, app->directory, flags,
		icon.x, icon.y, icon.width, icon.height);
	g_string_free(joined, true);
	/* The splash should not wait for the grid to be redrawn. */
	wl_display_flush(home->client.loop.display);
}
