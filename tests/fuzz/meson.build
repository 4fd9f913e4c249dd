# Each entry is fuzz_NAME.c, with the libraries that it tests. Its inputs are in corpus/NAME/.
fuzz_targets = {}
fuzz_targets += {'config': [config]}
fuzz_targets += {'request': [request, glib]}
fuzz_targets += {'scenario': [simulator]}
fuzz_targets += {'shader': [paint]}

# Only tests/fuzz/run compiles with this flag.
is_fuzzing = '-fsanitize=fuzzer-no-link' in get_option('c_args')

foreach name, libraries : fuzz_targets
	source = 'fuzz_@0@.c'.format(name)
	if is_fuzzing
		executable('fuzz_' + name, source, dependencies: libraries, link_args: '-fsanitize=fuzzer')
	else
		test(
			'replay_' + name,
			executable('replay_' + name, source, 'replay.c', dependencies: [glib, libraries]),
			args: meson.current_source_dir() / 'corpus' / name,
			suite: 'unit',
			workdir: meson.project_source_root(),
			timeout: 120,
		)
	endif
endforeach
