scenario_sources = files(
	'check.c',
	'expectations.c',
	'player.c',
	'runner.c',
	'scenario.c',
	'stage.c',
	'step.c',
)

scenario = declare_dependency(
	link_with: static_library(
		'scenario',
		scenario_sources,
		c_args: [
			'-DSEGUE_BUILD_DIR="@0@"'.format(meson.project_build_root()),
			'-DSEGUE_SCENARIO_SOURCES="@0@"'.format(meson.project_source_root() / 'tests/scenarios'),
		],
		include_directories: top,
		dependencies: [common, json_c],
	),
	include_directories: top,
	dependencies: [common, json_c],
)

simulator = declare_dependency(
	link_with: static_library(
		'simulator',
		files('puppet.c', 'simulator.c', 'witness.c'),
		dependencies: [core, scenario],
	),
	dependencies: [core, scenario],
)

install_subdir('../../tests/scenarios', install_dir: data_dir)

# The live stage, for seguectl.
play = declare_dependency(
	link_with: static_library(
		'play',
		files('../ctl/play.c', '../ctl/play_actors.c', '../ctl/play_stage.c'),
		dependencies: scenario,
	),
	dependencies: scenario,
)
