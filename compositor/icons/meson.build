icons_libraries = [
	common,
	pangocairo,
	dependency('librsvg-2.0', version: '>=2.52'),
	dependency('libsfdo-basedir'),
	dependency('libsfdo-desktop'),
	dependency('libsfdo-icon'),
]

icons_sources = files(
	'app_icons.c',
	'desktop_entries.c',
	'image_file.c',
	'letter_tile.c',
)

icons = declare_dependency(
	link_with: static_library('icons', icons_sources, dependencies: icons_libraries),
	dependencies: icons_libraries,
)
