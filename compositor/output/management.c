/* SPDX-License-Identifier: MIT */
#include "output/management.h"

#include <stdlib.h>
#include <wlr/types/wlr_output_management_v1.h>
#include <wlr/types/wlr_output_power_management_v1.h>

#include "output/outputs.h"

struct management {
	struct outputs *outputs;
	struct hooks hooks;
	struct wlr_output_manager_v1 *manager;
	struct list applying; /* configurations to confirm once no output has a change pending */
	bool busy;
};

static void publish(struct management *management) {
	struct wlr_output_configuration_v1 *configuration = wlr_output_configuration_v1_create();
	const struct output *output;
	list_for_each (output, &management->outputs->all) {
		struct wlr_output_configuration_head_v1 *head =
			wlr_output_configuration_head_v1_create(configuration, output->wlr);
		struct box box = output_layout_box(output);
		head->state.enabled = output->display != NULL;
		head->state.x = box.x;
		head->state.y = box.y;
	}
	wlr_output_manager_v1_set_configuration(management->manager, configuration);
}

static void answer(struct wlr_output_configuration_v1 *configuration, bool succeeded) {
	if (succeeded) {
		wlr_output_configuration_v1_send_succeeded(configuration);
	} else {
		wlr_output_configuration_v1_send_failed(configuration);
	}
	wlr_output_configuration_v1_destroy(configuration);
}

static void handle_changed(void *owner, void *data) {
	struct management *management = owner;
	const struct output *output;
	list_for_each (output, &management->outputs->all) {
		if (output->has_pending && output_is_lit(output)) {
			return;
		}
	}
	if (management->busy) {
		return;
	}
	publish(management);
	struct wlr_output_configuration_v1 *configuration;
	while ((configuration = list_shift(&management->applying))) {
		answer(configuration, true);
	}
}

static bool try_heads(struct wlr_output_configuration_v1 *configuration, bool apply) {
	bool succeeded = true;
	struct wlr_output_configuration_head_v1 *head;
	wl_list_for_each (head, &configuration->heads, link) {
		struct wlr_output_state state;
		wlr_output_state_init(&state);
		wlr_output_head_v1_state_apply(&head->state, &state);
		struct config_position position = {true, (int)clamp(head->state.x, -1e6, 1e6),
			(int)clamp(head->state.y, -1e6, 1e6)};
		struct output *output = head->state.output->data;
		succeeded &= apply ? output_apply(output, &state, &position)
				   : output_test(output, &state);
		wlr_output_state_finish(&state);
	}
	return succeeded;
}

static void handle_test(void *owner, void *configuration) {
	answer(configuration, try_heads(configuration, false));
}

static void handle_apply(void *owner, void *configuration) {
	struct management *management = owner;
	management->busy = true;
	if (try_heads(configuration, false) && try_heads(configuration, true)) {
		list_append(&management->applying, configuration);
	} else {
		answer(configuration, false);
	}
	management->busy = false;
	handle_changed(management, NULL);
}

static void handle_set_power(void *server, void *data) {
	const struct wlr_output_power_v1_set_mode_event *event = data;
	if (event->output->data) {
		output_set_power(event->output->data, event->mode == ZWLR_OUTPUT_POWER_V1_MODE_ON);
	}
}

static void destroy(void *part) {
	struct management *management = part;
	hooks_finish(&management->hooks);
	list_finish(&management->applying);
	free(management);
}

void output_management_create(struct server *server) {
	struct management *management = xzalloc(sizeof(*management));
	management->outputs = server->outputs;
	management->manager = wlr_output_manager_v1_create(server->display);
	hooks_add(&management->hooks, &management->manager->events.apply, management, handle_apply);
	hooks_add(&management->hooks, &management->manager->events.test, management, handle_test);
	hooks_add(&management->hooks, &server->outputs->events.changed, management, handle_changed);
	server_listen(server, &wlr_output_power_manager_v1_create(server->display)->events.set_mode,
		handle_set_power);
	server_own(server, management, destroy);
}
