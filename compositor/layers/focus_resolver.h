/* SPDX-License-Identifier: MIT */
/*
 * Grants keyboard focus from the layer tree alone. A request that cannot be granted takes focus
 * from the old window, with no fallback, and is tried again at every resolve.
 */
#pragma once

#include "layers/layer.h"

struct focus_resolver {
	struct layer *requested;
	struct layer *focused; /* `requested` while its whole chain is shown, else NULL */
};

void focus_resolver_finish(struct focus_resolver *resolver);
void focus_resolver_request(struct focus_resolver *resolver, struct layer *window);
/* Returns whether `focused` changed. */
bool focus_resolver_resolve(struct focus_resolver *resolver, const struct layer *root);
