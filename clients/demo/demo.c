/* SPDX-License-Identifier: MIT */
#include "clients/demo/demo.h"

#include <string.h>

#include "clients/demo/window.h"
#include "ext-session-lock-v1-client-protocol.h"
#include "segue-activity-v1-client-protocol.h"
#include "segue-home-v1-client-protocol.h"

struct window *demo_find_window(const struct demo *demo, const char *name) {
	struct window *window;
	list_for_each_reverse (window, &demo->windows) {
		if (strcmp(window->name, name) == 0) {
			break;
		}
	}
	return window;
}

static void handle_recents_ending(void *data, struct segue_home_v1 *launcher, uint32_t serial,
	uint32_t destination, const char *app_id) {
	struct demo *demo = data;
	demo->own_event_count++;
	demo->owes_recents = true;
	demo->recents_serial = serial;
}

static void handle_reset(void *data, struct segue_home_v1 *launcher) {
}

static const struct segue_home_v1_listener home_listener = {handle_recents_ending, handle_reset};

const char *demo_open_home(struct demo *demo, const char *name) {
	struct output *output = list_at(&demo->client.outputs, 0);
	if (!output) {
		return "there is no output";
	}
	if (!demo->launcher) {
		demo->launcher = client_bind(&demo->client, &segue_home_v1_interface, 1);
		if (!demo->launcher) {
			return "segue_home_v1 is offered only to a launcher that Segue started";
		}
		segue_home_v1_add_listener(demo->launcher, &home_listener, demo);
	}
	window_open(demo,
		&(struct window_request){.name = name, .kind = WINDOW_HOME, .output = output});
	return NULL;
}

static void end_lock(struct demo *demo) {
	if (demo->locked) {
		ext_session_lock_v1_unlock_and_destroy(demo->lock);
	} else {
		ext_session_lock_v1_destroy(demo->lock);
	}
	demo->lock = NULL;
	demo->locked = false;
	demo->unlock_wanted = false;
	struct window *window;
	list_for_each (window, &demo->windows) {
		if (window->kind == WINDOW_LOCK) {
			window_close(window);
		}
	}
}

static void handle_locked(void *data, struct ext_session_lock_v1 *lock) {
	struct demo *demo = data;
	demo->other_news++;
	demo->locked = true;
	if (demo->unlock_wanted) {
		end_lock(demo);
	}
}

static void handle_lock_finished(void *data, struct ext_session_lock_v1 *lock) {
	struct demo *demo = data;
	demo->other_news++;
	end_lock(demo);
}

static const struct ext_session_lock_v1_listener lock_listener = {
	.locked = handle_locked,
	.finished = handle_lock_finished,
};

static void handle_output_added(void *data, struct output *output) {
	struct demo *demo = data;
	demo->other_news++;
	if (demo->lock) {
		window_open(demo,
			&(struct window_request){
				.name = LOCK_WINDOW_NAME, .kind = WINDOW_LOCK, .output = output});
	}
}

static void handle_output_removed(void *data, struct output *output) {
	struct demo *demo = data;
	demo->other_news++;
	struct window *window;
	list_for_each (window, &demo->windows) {
		if (window->kind == WINDOW_LOCK && window->output_name == output->name) {
			window_close(window);
		}
	}
}

const char *demo_lock(struct demo *demo) {
	if (!demo->lock_manager) {
		return "the compositor does not offer ext_session_lock_manager_v1";
	}
	if (demo->lock) {
		return "the lock was already asked for";
	}
	demo->lock = ext_session_lock_manager_v1_lock(demo->lock_manager);
	ext_session_lock_v1_add_listener(demo->lock, &lock_listener, demo);
	struct output *output;
	list_for_each (output, &demo->client.outputs) {
		handle_output_added(demo, output);
	}
	return NULL;
}

const char *demo_unlock(struct demo *demo) {
	if (!demo->lock) {
		return "there is no lock to end";
	}
	/* The protocol allows no unlock before its locked event. */
	demo->unlock_wanted = true;
	if (demo->locked) {
		end_lock(demo);
		/* A compositor drops the unread requests of a client that exits. */
		wl_display_roundtrip(demo->client.loop.display);
	}
	return NULL;
}

void demo_answer(struct demo *demo) {
	struct window *window;
	list_for_each (window, &demo->windows) {
		if (!window->acks_held) {
			window_ack(window);
		}
	}
	if (demo->owes_recents && !demo->recents_held) {
		segue_home_v1_finish_recents(demo->launcher, demo->recents_serial, 0, 0, 0, 0);
		demo->owes_recents = false;
	}
	/* Painting takes a while, which the acknowledgements need not wait for. */
	wl_display_flush(demo->client.loop.display);
	list_for_each (window, &demo->windows) {
		window_update(window);
	}
}

unsigned demo_event_count(const struct demo *demo) {
	unsigned count = demo->own_event_count + demo->client.keyboard.event_count;
	const struct window *window;
	list_for_each (window, &demo->windows) {
		count += window->toplevel.configure_count;
	}
	return count;
}

static void settle(void *data) {
	struct demo *demo = data;
	demo_answer(demo);
	const struct window *window;
	list_for_each (window, &demo->windows) {
		if (window->state != WINDOW_FINISHED) {
			return;
		}
	}
	if (!demo->options.control) {
		loop_stop(&demo->client.loop);
	}
}

bool demo_init(struct demo *demo, const struct demo_options *options) {
	*demo = (struct demo){.options = *options, .recents_held = options->never_finish_recents};
	struct client *client = &demo->client;
	if (!client_init(client)) {
		return false;
	}
	client->loop.settle = settle;
	client->loop.data = demo;
	client->output_added = handle_output_added;
	client->output_removed = handle_output_removed;
	demo->activities = client_bind(client, &segue_activity_manager_v1_interface, 1);
	demo->lock_manager = client_bind(client, &ext_session_lock_manager_v1_interface, 1);
	return true;
}

void demo_finish(struct demo *demo) {
	channel_close(&demo->channel);
	struct window *window;
	list_for_each_reverse (window, &demo->windows) {
		window_destroy(window);
	}
	list_finish(&demo->windows);
	/* A locker that leaves does not unlock. */
	forget_proxy(demo->lock);
	forget_proxy(demo->lock_manager);
	forget_proxy(demo->launcher);
	forget_proxy(demo->activities);
	client_finish(&demo->client);
}
