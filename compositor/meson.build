rooms = include_directories('.')

subdir('common')
subdir('config')
subdir('icons')
subdir('paint')

# The core links alone: no wlroots, no system clock.
core_sources = []
subdir('layers')
subdir('messages')
subdir('wm')
subdir('shell')
subdir('core')
subdir('inspect')
core = declare_dependency(
	link_with: static_library('core', core_sources, dependencies: [common, json_c]),
	dependencies: [common, json_c],
)

server_sources = []
subdir('server')
subdir('wayland')
subdir('render')
subdir('input')
subdir('output')
subdir('control')
server_libraries = [core, config, icons, paint, request, server_protocols, wlroots, pixman, libinput, libdrm, xkbcommon, pangocairo, xcb]
server_libraries += dependency('xcb', required: wlroots.get_variable('have_x11_backend') == 'true')
server = declare_dependency(
	link_with: static_library('server', server_sources, dependencies: server_libraries),
	dependencies: server_libraries,
)
programs += {'segue': {'sources': files('main.c'), 'dependencies': server}}
