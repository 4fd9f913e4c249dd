misc_dir = get_option('misc-protocols-dir')
if misc_dir == ''
	# Debian ships the XML only inside a Rust crate.
	misc_dir = run_command(
		'sh',
		'-c',
		'ls -d /usr/share/cargo/registry/wayland-protocols-misc-*/protocols | tail -n 1',
		check: false,
	).stdout().strip()
endif
if misc_dir == ''
	error('The tests need the input-method XML. Set -Dmisc-protocols-dir=FOLDER, or -Dtests=disabled.')
endif

# Those that only the probe speaks.
probe_protocols = []
foreach xml : [
	standard_dir / 'stable/presentation-time/presentation-time.xml',
	standard_dir / 'staging/ext-foreign-toplevel-list/ext-foreign-toplevel-list-v1.xml',
	standard_dir / 'staging/ext-idle-notify/ext-idle-notify-v1.xml',
	standard_dir / 'staging/security-context/security-context-v1.xml',
	standard_dir / 'staging/single-pixel-buffer/single-pixel-buffer-v1.xml',
	standard_dir / 'unstable/idle-inhibit/idle-inhibit-unstable-v1.xml',
	standard_dir / 'unstable/keyboard-shortcuts-inhibit/keyboard-shortcuts-inhibit-unstable-v1.xml',
	standard_dir / 'unstable/primary-selection/primary-selection-unstable-v1.xml',
	standard_dir / 'unstable/relative-pointer/relative-pointer-unstable-v1.xml',
	standard_dir / 'unstable/xdg-decoration/xdg-decoration-unstable-v1.xml',
	wlr_dir / 'unstable/wlr-foreign-toplevel-management-unstable-v1.xml',
	wlr_dir / 'unstable/wlr-virtual-pointer-unstable-v1.xml',
	misc_dir / 'input-method-unstable-v2.xml',
	misc_dir / 'virtual-keyboard-unstable-v1.xml',
]
	probe_protocols += custom_target(
		input: xml,
		output: '@BASENAME@-protocol.c',
		command: [scanner, 'private-code', '@INPUT@', '@OUTPUT@'],
	)
	probe_protocols += custom_target(
		input: xml,
		output: '@BASENAME@-client-protocol.h',
		command: [scanner, 'client-header', '@INPUT@', '@OUTPUT@'],
	)
endforeach

probe = executable(
	'probe',
	files('commands.c', 'events.c', 'objects.c', 'probe.c', 'requests.c', 'settings.c', 'windows.c'),
	probe_protocols,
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
