/* SPDX-License-Identifier: MIT */
#include "wayland/protocols.h"

#include <wlr/render/wlr_renderer.h>
#include <wlr/types/wlr_compositor.h>
#include <wlr/types/wlr_data_control_v1.h>
#include <wlr/types/wlr_data_device.h>
#include <wlr/types/wlr_fractional_scale_v1.h>
#include <wlr/types/wlr_presentation_time.h>
#include <wlr/types/wlr_primary_selection_v1.h>
#include <wlr/types/wlr_screencopy_v1.h>
#include <wlr/types/wlr_single_pixel_buffer_v1.h>
#include <wlr/types/wlr_subcompositor.h>
#include <wlr/types/wlr_viewporter.h>
#include <wlr/types/wlr_xdg_foreign_registry.h>
#include <wlr/types/wlr_xdg_foreign_v1.h>
#include <wlr/types/wlr_xdg_foreign_v2.h>

#include "output/management.h"
#include "wayland/clients.h"
#include "wayland/home_protocol.h"
#include "wayland/input_method.h"
#include "wayland/session_lock.h"
#include "wayland/surfaces.h"

#define COMPOSITOR_VERSION 6

void protocols_create_base(struct server *server) {
	struct wl_display *display = server->display;
	server->clients = clients_create(server);
	/* wl_shm, and linux-dmabuf where the renderer can import it. */
	wlr_renderer_init_wl_display(server->renderer, display);
	server->compositor = wlr_compositor_create(display, COMPOSITOR_VERSION, server->renderer);
	wlr_subcompositor_create(display);
	wlr_data_device_manager_create(display);
	wlr_primary_selection_v1_device_manager_create(display);
	server->surfaces = surfaces_create(server);
}

void protocols_create(struct server *server) {
	struct wl_display *display = server->display;
	wlr_viewporter_create(display);
	wlr_fractional_scale_manager_v1_create(display, 1);
	wlr_single_pixel_buffer_manager_v1_create(display);
	wlr_presentation_create(display, server->backend);
	wlr_screencopy_manager_v1_create(display);
	wlr_data_control_manager_v1_create(display);
	struct wlr_xdg_foreign_registry *exported = wlr_xdg_foreign_registry_create(display);
	wlr_xdg_foreign_v1_create(display, exported);
	wlr_xdg_foreign_v2_create(display, exported);

	guards_create(server);
	xdg_shell_create(server);
	decoration_create(server);
	activation_create(server);
	activity_protocol_create(server);
	server->home = home_protocol_create(server);
	layer_shell_create(server);
	server->lock = session_lock_create(server);
	foreign_toplevel_create(server);
	idle_create(server);
	server->input_method = input_method_create(server);
	output_management_create(server);
#if SEGUE_HAS_XWAYLAND
	if (!server->options.embedded) {
		x11_create(server);
	}
#endif
}
