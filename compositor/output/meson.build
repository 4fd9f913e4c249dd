server_sources += files(
	'management.c',
	'output.c',
	'outputs.c',
	'settings.c',
)
