test(
	'e2e',
	find_program('python3'),
	args: ['-B', '-m', 'pytest', '-q', '-p', 'no:cacheprovider', '-n', '3', meson.current_source_dir()],
	env: {'SEGUE_BUILD': meson.project_build_root()},
	depends: [executables, probe, gpu_reset],
	suite: 'e2e',
	is_parallel: false,
	verbose: true,
	timeout: 1800,
)
