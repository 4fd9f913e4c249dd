scanner = find_program(dependency('wayland-scanner', native: true).get_variable('wayland_scanner'))
standard_dir = dependency('wayland-protocols', version: '>=1.33').get_variable('pkgdatadir')

wlr_dir = get_option('wlr-protocols-dir')
wlr_protocols = dependency('wlr-protocols', required: false)
if wlr_dir == '' and wlr_protocols.found()
	wlr_dir = wlr_protocols.get_variable('pkgdatadir')
elif wlr_dir == ''
	# Debian ships the XML only inside a Rust crate.
	wlr_dir = run_command(
		'sh',
		'-c',
		'ls -d /usr/share/cargo/registry/wayland-protocols-wlr-*/wlr-protocols | tail -n 1',
		check: false,
	).stdout().strip()
endif
if wlr_dir == ''
	error('The wlr-protocols XML is missing. Install it, or set -Dwlr-protocols-dir=FOLDER.')
endif

own_protocols = files('segue-activity-v1.xml', 'segue-home-v1.xml')
install_data(own_protocols, install_dir: data_dir / 'protocol')

protocol_files = own_protocols + [
	standard_dir / 'stable/xdg-shell/xdg-shell.xml',
	standard_dir / 'stable/linux-dmabuf/linux-dmabuf-v1.xml',
	standard_dir / 'stable/viewporter/viewporter.xml',
	standard_dir / 'staging/cursor-shape/cursor-shape-v1.xml',
	standard_dir / 'staging/ext-session-lock/ext-session-lock-v1.xml',
	standard_dir / 'staging/fractional-scale/fractional-scale-v1.xml',
	standard_dir / 'staging/xdg-activation/xdg-activation-v1.xml',
	standard_dir / 'unstable/pointer-constraints/pointer-constraints-unstable-v1.xml',
	standard_dir / 'unstable/tablet/tablet-unstable-v2.xml',
	standard_dir / 'unstable/text-input/text-input-unstable-v3.xml',
	standard_dir / 'unstable/xdg-decoration/xdg-decoration-unstable-v1.xml',
	wlr_dir / 'unstable/wlr-layer-shell-unstable-v1.xml',
	wlr_dir / 'unstable/wlr-output-power-management-unstable-v1.xml',
]

protocol_code = []
server_headers = []
client_headers = []
foreach xml : protocol_files
	protocol_code += custom_target(
		input: xml,
		output: '@BASENAME@-protocol.c',
		command: [scanner, 'private-code', '@INPUT@', '@OUTPUT@'],
	)
	server_headers += custom_target(
		input: xml,
		output: '@BASENAME@-protocol.h',
		command: [scanner, 'server-header', '@INPUT@', '@OUTPUT@'],
	)
	client_headers += custom_target(
		input: xml,
		output: '@BASENAME@-client-protocol.h',
		command: [scanner, 'client-header', '@INPUT@', '@OUTPUT@'],
	)
endforeach

protocol_library = static_library('protocols', protocol_code, dependencies: wayland_client.partial_dependency(compile_args: true))
server_protocols = declare_dependency(link_with: protocol_library, sources: server_headers, dependencies: wayland_server)
client_protocols = declare_dependency(link_with: protocol_library, sources: client_headers, dependencies: wayland_client)
