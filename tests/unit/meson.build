# Each entry is a cmocka program, test_NAME.c, with the libraries that it tests.
unit_tests = {}

# Configuration and text files
unit_tests += {'text_file': [common]}
unit_tests += {'config': [config], 'config_docs': [config], 'config_errors': [config]}

# Painting and shaders
paint_scenes = declare_dependency(
	link_with: static_library(
		'paint-scenes',
		files('paint/scene.c', 'paint/stages.c'),
		dependencies: [libdrm, paint],
	),
	include_directories: 'paint',
	dependencies: [libdrm, paint],
)
foreach name : ['paint_damage', 'paint_gl', 'paint_kernels', 'paint_soft', 'shader']
	unit_tests += {name: [paint_scenes]}
endforeach
unit_tests += {'paint_client': [paint_scenes, wayland_client]}
test(
	'shader_tool',
	executable('test_shader_tool', 'test_shader_tool.c', dependencies: [cmocka, paint_scenes]),
	env: {'SEGUE_BUILD_DIR': meson.project_build_root()},
	depends: executables,
	suite: 'unit',
	timeout: 120,
)
executable(
	'paint-bench',
	'../bench/paint_bench.c',
	dependencies: paint_scenes,
)

# Clients
data_home = declare_dependency(sources: 'clients/data_home.c', include_directories: 'clients')
unit_tests += {
	'app_icons': [data_home, icons, toolkit],
	'home_apps': [data_home, home_model],
	'home_layout': [home_model],
}

# The core
world = declare_dependency(
	link_with: static_library('world', 'core/world.c', dependencies: [cmocka, core]),
	include_directories: 'core',
	dependencies: core,
)
foreach name : [
	'animation',
	'controller',
	'inspect',
	'key_dispatcher',
	'layers',
	'recents',
	'shell_queue',
	'targets',
	'visibility',
]
	unit_tests += {name: [world]}
endforeach

# Scenarios and the explorer
unit_tests += {'scenario_format': [scenario]}
foreach program : executables
	if program.name() == 'segue-explore'
		test(
			'explore',
			find_program('python3'),
			args: [files('test_explore.py'), program],
			suite: 'unit',
			timeout: 300,
		)
	endif
endforeach

foreach name, libraries : unit_tests
	test(
		name,
		executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [cmocka, libraries]),
		suite: 'unit',
		workdir: meson.project_source_root(),
		timeout: 120,
	)
endforeach
