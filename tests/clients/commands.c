/* SPDX-License-Identifier: MIT */
/* The commands that probe.c lists. */
#include <glib.h>
#include <stdlib.h>

#include "common/alloc.h"
#include "ext-session-lock-v1-client-protocol.h"
#include "tests/clients/windows.h"
#include "xdg-shell-client-protocol.h"

enum {
	MAX_MANY = 10000
};

static char *parse_for_role(
	struct settings *settings, const struct probe *probe, enum role role, char **words) {
	*settings = settings_default();
	if (role != ROLE_LAYER) {
		settings->size =
			role == ROLE_TOPLEVEL ? (struct size){600, 400} : (struct size){200, 100};
	}
	return settings_parse(settings, probe, words);
}

static char *run_create(struct probe *probe, char **words) {
	enum role role = ROLE_TOPLEVEL;
	if (is(words[0], "popup")) {
		role = ROLE_POPUP;
	} else if (is(words[0], "subsurface")) {
		role = ROLE_SUBSURFACE;
	} else if (is(words[0], "layer")) {
		role = ROLE_LAYER;
	}
	struct settings settings;
	char *error = parse_for_role(&settings, probe, role, words + 2);
	return error ? error : window_create(probe, words[1], role, &settings);
}

static char *run_many(struct probe *probe, char **words) {
	guint64 count = 0;
	if (!g_ascii_string_to_unsigned(words[2], 10, 1, MAX_MANY, &count, NULL)) {
		return xasprintf("the count must be from 1 to %d", MAX_MANY);
	}
	struct settings settings;
	char *error = parse_for_role(&settings, probe, ROLE_TOPLEVEL, words + 3);
	for (unsigned i = 0; i < count && !error; i++) {
		char *name = xasprintf("%s%u", words[1], i);
		error = window_create(probe, name, ROLE_TOPLEVEL, &settings);
		free(name);
	}
	return error;
}

static char *run_on_toplevel(const struct window *window, const char *command) {
	if (window->role != ROLE_TOPLEVEL) {
		return xasprintf("'%s' is not a toplevel", window->name);
	}
	if (is(command, "fullscreen")) {
		xdg_toplevel_set_fullscreen(window->role_proxy, NULL);
	} else if (is(command, "unfullscreen")) {
		xdg_toplevel_unset_fullscreen(window->role_proxy);
	} else {
		xdg_toplevel_set_minimized(window->role_proxy);
	}
	return NULL;
}

static char *change(struct window *window, char **words, bool mapping) {
	char *error = settings_parse(&window->settings, window->probe, words);
	if (error) {
		return error;
	}
	/* Unmapping made the compositor forget these. */
	if (mapping && window->withdrawn) {
		struct settings *settings = &window->settings;
		settings->title = settings->title ? settings->title : window->name;
		settings->app_id = settings->app_id ? settings->app_id : "probe";
		window->withdrawn = false;
	}
	window_apply(window);
	if (window->mapped || (mapping && window->role == ROLE_SUBSURFACE)) {
		window_draw(window);
	} else if (mapping) {
		wl_surface_commit(window->surface);
	}
	return NULL;
}

static char *run_on_window(struct probe *probe, char **words) {
	struct window *window = window_find(probe, words[1]);
	if (!window) {
		return xasprintf("there is no window named '%s'", words[1]);
	}
	if (is(words[0], "set") || is(words[0], "map")) {
		return change(window, words + 2, is(words[0], "map"));
	}
	if (is(words[0], "answer")) {
		window_answer(window);
	} else if (is(words[0], "draw")) {
		window_draw(window);
	} else if (is(words[0], "unmap")) {
		window_unmap(window);
	} else if (is(words[0], "destroy")) {
		window_destroy(window);
	} else {
		return run_on_toplevel(window, words[0]);
	}
	return NULL;
}

static char *run_lock(struct probe *probe, char **words) {
	struct ext_session_lock_manager_v1 *manager =
		object_proxy(probe, ext_session_lock_manager_v1_interface.name);
	if (!manager || object_find(probe, "lock")) {
		return xstrdup(
			manager ? "the probe is already locking" : "there is no lock manager");
	}
	struct settings settings = settings_default();
	char *error = settings_parse(&settings, probe, words + 1);
	if (error) {
		return error;
	}
	object_add(probe, "lock", "", &ext_session_lock_v1_interface,
		ext_session_lock_manager_v1_lock(manager));
	probe->lock_settings = g_strdupv(words + 1);
	const struct object *object;
	list_for_each (object, &probe->objects) {
		if (object->interface == &wl_output_interface && object->global) {
			windows_cover_output(object);
		}
	}
	return NULL;
}

static char *run_unlock(struct probe *probe, char **words) {
	if (!probe->lock_settings) {
		return xstrdup("the probe is not locking");
	}
	struct object *lock = object_find(probe, "lock");
	wl_proxy_marshal_flags(lock->proxy, EXT_SESSION_LOCK_V1_UNLOCK_AND_DESTROY, NULL, 0, 0);
	object_forget(lock);
	g_strfreev(probe->lock_settings);
	probe->lock_settings = NULL;
	struct window *window;
	list_for_each_reverse (window, &probe->windows) {
		if (window->role == ROLE_LOCK) {
			window_destroy(window);
		}
	}
	return NULL;
}

static char *run_globals(struct probe *probe, char **words) {
	struct json_object *versions = json_object_new_object();
	const struct global *global;
	list_for_each (global, &probe->globals) {
		put_int(versions, global->interface, global->version);
	}
	struct json_object *event = event_create("globals");
	json_object_object_add(event, "globals", versions);
	channel_send(&probe->channel, event);
	return NULL;
}

static char *run_bind(struct probe *probe, char **words) {
	guint64 version = 0;
	if (words[3] && !g_ascii_string_to_unsigned(words[3], 10, 1, 1000, &version, NULL)) {
		return xasprintf("'%s' is not a version", words[3]);
	}
	return object_bind(probe, words[1], words[2], version);
}

static char *run_send(struct probe *probe, char **words) {
	struct object *object = object_find(probe, words[1]);
	return object ? request_send(object, words[2], words + 3)
		      : xasprintf("there is no object named '%s'", words[1]);
}

static char *run_sync(struct probe *probe, char **words) {
	unsigned before;
	do {
		before = probe->event_count;
		windows_settle(probe);
		if (wl_display_roundtrip(probe->loop.display) < 0) {
			loop_stop(&probe->loop);
			return NULL;
		}
	} while (probe->event_count != before);
	channel_send(&probe->channel, event_create("sync"));
	return NULL;
}

static char *run_quit(struct probe *probe, char **words) {
	loop_stop(&probe->loop);
	return NULL;
}

static const struct {
	const char *name;
	unsigned min_words;
	char *(*run)(struct probe *probe, char **words);
} commands[] = {
	{"toplevel", 2, run_create},
	{"popup", 2, run_create},
	{"subsurface", 2, run_create},
	{"layer", 2, run_create},
	{"many", 3, run_many},
	{"set", 2, run_on_window},
	{"map", 2, run_on_window},
	{"unmap", 2, run_on_window},
	{"answer", 2, run_on_window},
	{"draw", 2, run_on_window},
	{"destroy", 2, run_on_window},
	{"fullscreen", 2, run_on_window},
	{"unfullscreen", 2, run_on_window},
	{"minimize", 2, run_on_window},
	{"lock", 1, run_lock},
	{"unlock", 1, run_unlock},
	{"globals", 1, run_globals},
	{"bind", 3, run_bind},
	{"send", 3, run_send},
	{"sync", 1, run_sync},
	{"quit", 1, run_quit},
};

static char *run(struct probe *probe, char **words) {
	for (size_t i = 0; i < LENGTH(commands); i++) {
		if (is(words[0], commands[i].name)) {
			return g_strv_length(words) < commands[i].min_words
				? xasprintf("%s needs more words", words[0])
				: commands[i].run(probe, words);
		}
	}
	return xasprintf("unknown command '%s'", words[0]);
}

void commands_run(void *data, char **words) {
	struct probe *probe = data;
	char *error = run(probe, words);
	if (error) {
		channel_send_error(&probe->channel, error);
		free(error);
	}
}
