server_sources += files(
	'console.c',
	'host_window.c',
	'management.c',
	'output.c',
	'outputs.c',
	'settings.c',
)
