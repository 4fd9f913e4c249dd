/* SPDX-License-Identifier: MIT */
/* seguectl output */
#include <stdlib.h>
#include <string.h>
#include <wlr/backend/drm.h>

#include "common/json_fields.h"
#include "control/commands.h"
#include "output/outputs.h"
#include "output/settings.h"
#include "server/backend.h"
#include "server/limits.h"

json_object *outputs_json(const struct server *server) {
	json_object *array = json_object_new_array();
	const struct output *output;
	list_for_each (output, &server->outputs->all) {
		struct box box = output_layout_box(output);
		json_object *object = json_object_new_object();
		json_put_string(object, "name", output->wlr->name);
		json_put_id(object, "display", output->display ? output->display->base.id : 0);
		json_put_bool(object, "powered", output->powered);
		json_put_int(object, "x", box.x);
		json_put_int(object, "y", box.y);
		json_put_int(object, "width", box.width);
		json_put_int(object, "height", box.height);
		json_put_int(object, "mode_width", output->wlr->width);
		json_put_int(object, "mode_height", output->wlr->height);
		json_put_number(object, "refresh_hz", output->wlr->refresh / 1000.0);
		json_put_number(object, "scale", output->wlr->scale);
		json_put_string(
			object, "transform", config_transform_name((int)output->wlr->transform));
		json_object_array_add(array, object);
	}
	return array;
}

static void add(struct call *call) {
	struct outputs *outputs = call->server->outputs;
	struct config_mode size = {0};
	char *error = NULL;
	if (!config_parse_size(call->arguments[1], &size.width, &size.height, &error)) {
		call_fail_usage(call);
		free(error);
		return;
	}
	if (outputs->all.count >= MAX_OUTPUTS) {
		call_fail(call, "there may be at most %d outputs", MAX_OUTPUTS);
		return;
	}
	outputs->next_size = size;
	const struct wlr_output *wlr = backend_add_output(call->server, size.width, size.height);
	outputs->next_size = (struct config_mode){0};
	if (wlr) {
		call_succeed_with_text(call, xasprintf("%s\n", wlr->name));
	} else {
		call_fail(call, "only a headless or nested Segue can add outputs");
	}
}

static bool parse_switch(const char *text, bool *on, char **error) {
	*on = strcmp(text, "on") == 0;
	if (!*on && strcmp(text, "off") != 0) {
		*error = xasprintf("'%s' is neither on nor off", text);
	}
	return !*error;
}

static bool parse_setting(
	const char *key, const char *value, struct config_output *settings, char **error) {
	if (strcmp(key, "mode") == 0) {
		return config_parse_mode(value, &settings->mode, error);
	}
	if (strcmp(key, "scale") == 0) {
		return config_parse_scale(value, &settings->scale, error);
	}
	if (strcmp(key, "transform") == 0) {
		return config_parse_transform(value, &settings->transform, error);
	}
	if (strcmp(key, "position") == 0) {
		return config_parse_position(value, &settings->position, error);
	}
	if (strcmp(key, "enabled") == 0) {
		return parse_switch(value, &settings->enabled, error);
	}
	*error = xasprintf("unknown key '%s'; the keys are mode, scale, transform, position, "
			   "enabled and power",
		key);
	return false;
}

static void set(struct call *call, struct output *output) {
	struct config_output settings = output_current_settings(output);
	char *error = NULL;
	bool changes_settings = false;
	bool changes_power = false;
	bool power = true;
	for (int i = 2; i + 1 < call->count && !error; i += 2) {
		if (strcmp(call->arguments[i], "power") == 0) {
			changes_power = parse_switch(call->arguments[i + 1], &power, &error);
		} else {
			changes_settings = parse_setting(
				call->arguments[i], call->arguments[i + 1], &settings, &error);
		}
	}
	if (error) {
		call_fail(call, "%s", error);
		free(error);
	} else if ((changes_settings && !output_apply_settings(output, &settings)) ||
		(changes_power && !output_set_power(output, power))) {
		call_fail(call, "%s refuses those settings", output->wlr->name);
	} else {
		call_succeed(call, NULL);
	}
}

void command_output(struct call *call) {
	if (call->count == 0 || call_has_flag(call, "list")) {
		call_succeed(call, outputs_json(call->server));
		return;
	}
	const char *verb = call->arguments[0];
	bool removes = strcmp(verb, "remove") == 0 && call->count == 2;
	bool sets = strcmp(verb, "set") == 0 && call->count >= 4 && call->count % 2 == 0;
	struct output *output = removes || sets
		? outputs_find_by_name(call->server->outputs, call->arguments[1])
		: NULL;
	if (strcmp(verb, "add") == 0 && call->count == 2) {
		add(call);
	} else if (!removes && !sets) {
		call_fail_usage(call);
	} else if (!output) {
		call_fail(call, "no output is called '%s'; seguectl output lists them",
			call->arguments[1]);
	} else if (sets) {
		set(call, output);
	} else if (wlr_output_is_drm(output->wlr)) {
		call_fail(call,
			"a real screen cannot be removed; try: seguectl output set %s enabled off",
			output->wlr->name);
	} else {
		output->removed_on_request = true;
		wlr_output_destroy(output->wlr);
		call_succeed(call, NULL);
	}
}
