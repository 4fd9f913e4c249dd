probe = executable(
	'probe',
	files('commands.c', 'events.c', 'objects.c', 'probe.c', 'requests.c', 'settings.c', 'windows.c'),
	dependencies: toolkit,
)

test(
	'clients',
	find_program('python3'),
	args: [
		'-B',
		files('check_clients.py'),
		meson.project_build_root(),
		dependency('wayland-scanner', native: true).get_variable('pkgdatadir') / 'wayland.xml',
		standard_dir / 'stable/xdg-shell/xdg-shell.xml',
		own_protocols,
	],
	depends: executables,
	suite: 'unit',
	timeout: 120,
)
