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
