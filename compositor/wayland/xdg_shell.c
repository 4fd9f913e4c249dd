/* SPDX-License-Identifier: MIT */
#include "wayland/protocols.h"
#include "wayland/xdg_toplevel.h"

#define XDG_SHELL_VERSION 6

static void handle_new_toplevel(void *server, void *xdg) {
	toplevel_create(server, xdg);
}

static void handle_new_popup(void *server, void *xdg) {
	popup_create(server, xdg);
}

void xdg_shell_create(struct server *server) {
	struct wlr_xdg_shell *shell = wlr_xdg_shell_create(server->display, XDG_SHELL_VERSION);
	server_listen(server, &shell->events.new_toplevel, handle_new_toplevel);
	server_listen(server, &shell->events.new_popup, handle_new_popup);
}
