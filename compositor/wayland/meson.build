server_sources += files(
	'activation.c',
	'activity_protocol.c',
	'app.c',
	'clients.c',
	'decoration.c',
	'foreign_toplevel.c',
	'guards.c',
	'home_protocol.c',
	'idle.c',
	'input_method.c',
	'input_popup.c',
	'layer_arrangement.c',
	'layer_shell.c',
	'overlay.c',
	'protocols.c',
	'session_lock.c',
	'surfaces.c',
	'text_input.c',
	'view.c',
	'xdg_popup.c',
	'xdg_shell.c',
	'xdg_toplevel.c',
)

if has_xwayland
	server_sources += files('x11/focus.c', 'x11/popup.c', 'x11/stacking.c', 'x11/surface.c', 'x11/window.c', 'x11/x11.c')
endif
