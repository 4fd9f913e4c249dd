/* SPDX-License-Identifier: MIT */
/* The X server routes the pointer again by its own positions and stacking, so both follow ours. */
#include "wayland/x11/x11.h"

static void collect_in_sight(const struct container *container, struct list *windows) {
	struct x11_window *window = x11_window_of_view(view_of_layer(container->layer));
	if (window && container->parent->visible_requested) {
		list_append(windows, window);
	}
	const struct container *child;
	list_for_each (child, &container->children) {
		collect_in_sight(child, windows);
	}
}

void x11_follow_layout(struct x11 *x11) {
	if (x11->windows.count == 0) {
		return;
	}
	struct list stack = {0};
	collect_in_sight(x11->server->core->wm->root, &stack);
	bool out_of_order = false;
	struct x11_window *window;
	list_for_each (window, &stack) {
		x11_window_place(window, false);
		out_of_order |= window != list_at(&x11->stack, window_index);
		if (out_of_order && !wl_list_empty(&window->wlr->stack_link)) {
			wlr_xwayland_surface_restack(window->wlr, NULL, XCB_STACK_MODE_ABOVE);
		}
	}
	list_finish(&x11->stack);
	x11->stack = stack;
}
