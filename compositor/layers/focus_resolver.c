/* SPDX-License-Identifier: MIT */
#include "layers/focus_resolver.h"

#include <string.h>

void focus_resolver_finish(struct focus_resolver *resolver) {
	layer_unref(resolver->requested);
	layer_unref(resolver->focused);
}

static bool replace(struct layer **slot, struct layer *window, enum record_kind kind) {
	if (*slot == window) {
		return false;
	}
	struct runtime *runtime = window ? window->runtime : (*slot)->runtime;
	struct record record = {.kind = kind};
	if (window) {
		record.container = window->container;
		record.container_type = window->role;
		memcpy(record.label, window->label, LABEL_SIZE);
	}
	layer_unref(*slot);
	*slot = layer_ref(window);
	runtime_record(runtime, record, NULL);
	return true;
}

void focus_resolver_request(struct focus_resolver *resolver, struct layer *window) {
	replace(&resolver->requested, window, RECORD_FOCUS_REQUEST);
}

bool focus_resolver_resolve(struct focus_resolver *resolver, const struct layer *root) {
	struct layer *window = resolver->requested;
	bool shown = window && !layer_find_obstacle(window, root);
	return replace(&resolver->focused, shown ? window : NULL, RECORD_FOCUS);
}
