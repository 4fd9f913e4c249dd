server_sources += files(
	'commands.c',
	'control.c',
	'driving_commands.c',
	'inspect_commands.c',
	'output_commands.c',
)

# seguectl and the fuzzer use this without the rest.
request = declare_dependency(
	link_with: static_library('request', 'request.c', dependencies: [common, json_c]),
	dependencies: [common, json_c],
)
