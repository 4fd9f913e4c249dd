common_sources = files(
	'alloc.c',
	'animation_kind.c',
	'bugs.c',
	'history.c',
	'list.c',
	'path.c',
	'spelling.c',
	'text.c',
	'text_file.c',
)

common = declare_dependency(
	link_with: static_library('common', common_sources, include_directories: rooms, dependencies: [glib, math]),
	include_directories: rooms,
	dependencies: [glib, math],
)
