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
		files('soft/blur.c', 'soft/kernels.c', 'soft/kernels_portable.c', 'soft/sampler.c', 'soft/stack.c'),
		c_args: tuned_args,
		kwargs: tuned,
	),
]
if host_machine.cpu_family() == 'x86_64'
	foreach name, flags : {'avx2': ['-mavx2'], 'avx512': ['-mavx512bw', '-mavx512vbmi', '-mbmi2']}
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
	'damage.c',
	'geometry.c',
	'gl/brushes.c',
	'gl/context.c',
	'gl/draw.c',
	'gl/gl_painter.c',
	'painter.c',
	'plain_painter.c',
	'shader/globals.c',
	'shader/load.c',
	'shader/pictures.c',
	'shader/source.c',
	'shader/transition_program.c',
	'shader/transitions.c',
	'shader/value.c',
	'soft/soft_painter.c',
)
paint_dependencies = [
	common,
	dependency('cairo'),
	dependency('egl'),
	dependency('glesv2'),
	pixman,
	wayland_server,
	wlroots,
]

paint = declare_dependency(
	link_with: static_library(
		'paint',
		paint_sources,
		embedded_shaders,
		link_whole: tuned_libraries,
		dependencies: paint_dependencies,
	),
	dependencies: paint_dependencies,
)
