config_sources = files(
	'bindings.c',
	'command.c',
	'config.c',
	'curve.c',
	'keyboard.c',
	'output_values.c',
	'print.c',
	'reader.c',
	'rules.c',
	'schema.c',
	'syntax.c',
	'value_types.c',
	'words.c',
)

config = declare_dependency(
	link_with: static_library('config', config_sources, dependencies: [common, xkbcommon, dependency('inih')]),
	dependencies: [common, xkbcommon],
)
