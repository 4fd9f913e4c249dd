toolkit_libraries = [common, client_protocols, json_c, pangocairo, xkbcommon]

toolkit_sources = files(
	'buffer.c',
	'channel.c',
	'client.c',
	'draw.c',
	'keyboard.c',
	'loop.c',
	'pointer.c',
	'surface.c',
	'toplevel.c',
)

# The clients name their headers from the top, since "common/" is the compositor's.
top = include_directories('../..')

toolkit = declare_dependency(
	link_with: static_library('toolkit', toolkit_sources, include_directories: top, dependencies: toolkit_libraries),
	include_directories: top,
	dependencies: toolkit_libraries,
)
