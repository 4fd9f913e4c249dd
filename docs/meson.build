doc_dir = get_option('datadir') / 'doc/segue'
install_subdir('.', install_dir: doc_dir / 'docs', strip_directory: true, exclude_directories: 'man', exclude_files: 'meson.build')
install_data('../README.md', '../CONTRIBUTING.md', install_dir: doc_dir)

scdoc = find_program('scdoc', native: true, required: get_option('man-pages'))
pages = ['segue.5']
foreach name : programs.keys()
	pages += name + '.1'
endforeach
foreach page : scdoc.found() ? pages : []
	custom_target(
		input: 'man' / page + '.scd',
		output: page,
		command: scdoc,
		feed: true,
		capture: true,
		install: true,
		install_dir: get_option('mandir') / 'man' + page.split('.')[1],
	)
endforeach
