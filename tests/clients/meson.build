probe = executable(
	'probe',
	files('commands.c', 'events.c', 'objects.c', 'probe.c', 'requests.c', 'settings.c', 'windows.c'),
	dependencies: toolkit,
)
