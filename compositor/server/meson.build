server_sources += files(
	'actions.c',
	'backend.c',
	'hooks.c',
	'launch.c',
	'loop.c',
	'monitor.c',
	'process.c',
	'programs.c',
	'server.c',
)
