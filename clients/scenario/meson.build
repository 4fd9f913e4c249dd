scenario_sources = files(
	'check.c',
	'expectations.c',
	'player.c',
	'runner.c',
	'scenario.c',
	'shipped.c',
	'stage.c',
	'step.c',
)

data_from_programs = import('fs').relative_to(data_dir, get_option('prefix') / get_option('bindir'))

scenario = declare_dependency(
	link_with: static_library(
		'scenario',
		scenario_sources,
		c_args: '-DSEGUE_DATA_FROM_PROGRAMS="@0@"'.format(data_from_programs),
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

scenario_dir = meson.project_source_root() / 'tests/scenarios'
install_subdir(scenario_dir, install_dir: data_dir)
# The programs in the build folder play the checkout's scenarios.
run_command('ln', '-sfn', scenario_dir, meson.project_build_root() / 'segue-scenarios', check: true)

# The live stage, for seguectl.
play = declare_dependency(
	link_with: static_library(
		'play',
		files('../ctl/play.c', '../ctl/play_actors.c', '../ctl/play_stage.c'),
		dependencies: scenario,
	),
	dependencies: scenario,
)
