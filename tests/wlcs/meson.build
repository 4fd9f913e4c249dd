wlcs = dependency('wlcs', required: false)
if wlcs.found()
	shared_module(
		'segue-wlcs',
		files('devices.c', 'host.c', 'module.c', 'waiver.c'),
		name_prefix: '',
		dependencies: [server, wlcs, wayland_client, dependency('threads')],
		# GLib's threads outlive the suite's dlclose.
		link_args: '-Wl,-z,nodelete',
		build_by_default: false,
	)
endif
