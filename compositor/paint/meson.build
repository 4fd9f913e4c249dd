# The loops over pixels are optimised in every kind of build. Without contraction into fused
# multiply-adds, every set of kernels rounds alike.
tuned = {
	'include_directories': rooms,
	'dependencies': [math, pixman, wlroots],
	'override_options': ['optimization=3'],
}
tuned_args = ['-ffp-contract=off', '-fno-math-errno']

tuned_libraries = [
	static_library(
		'paint-rows',
		files('soft/blur.c', 'soft/kernels.c', 'soft/kernels_portable.c', 'soft/sampler.c'),
		c_args: tuned_args,
		kwargs: tuned,
	),
]
if host_machine.cpu_family() == 'x86_64'
	foreach name, flags : {'avx2': ['-mavx2']}
		tuned_libraries += static_library(
			'paint-' + name,
			'soft/kernels_@0@.c'.format(name),
			c_args: tuned_args + flags,
			kwargs: tuned,
		)
	endforeach
endif

paint_sources = files(
	'buffer_access.c',
	'geometry.c',
	'painter.c',
	'plain_painter.c',
	'soft/soft_painter.c',
	'soft/stack.c',
)
paint_dependencies = [common, pixman, wayland_server, wlroots]

paint = declare_dependency(
	link_with: static_library(
		'paint',
		paint_sources,
		link_whole: tuned_libraries,
		dependencies: paint_dependencies,
	),
	dependencies: paint_dependencies,
)
