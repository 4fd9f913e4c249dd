/* SPDX-License-Identifier: MIT */
#include "clients/scenario/stage.h"

#include <string.h>

#include "common/json_fields.h"

static json_object *find_activity(json_object *container, const char *name, uint32_t first) {
	if (strcmp(json_get_string(container, "type"), "activity") == 0) {
		bool ours = json_object_get_int64(json_get(container, "id")) >= first;
		return ours && strcmp(json_get_string(container, "title"), name) == 0 ? container
										      : NULL;
	}
	json_object *children = json_get(container, "children");
	json_object *found = NULL;
	for (size_t i = 0; !found && i < json_length(children); i++) {
		found = find_activity(json_object_array_get_idx(children, i), name, first);
	}
	return found;
}

json_object *stage_find_activity(const struct stage *stage, json_object *dump, const char *name) {
	return find_activity(json_get(dump, "containers"), name, stage->first_container);
}
