# The whole path, since a display manager's PATH need not include the prefix.
compositor_path = get_option('prefix') / get_option('bindir') / 'segue'
configure_file(
	input: 'segue.desktop.in',
	output: 'segue.desktop',
	configuration: {'EXEC': compositor_path.contains(' ') ? f'"@compositor_path@"' : compositor_path},
	install_dir: get_option('datadir') / 'wayland-sessions',
)

install_data('config.ini', install_dir: data_dir)

# bash-completion loads the file that has the command's name.
bash_dir = get_option('datadir') / 'bash-completion/completions'
install_data('completions/segue.bash', rename: 'segue', install_dir: bash_dir)
foreach name : programs.keys()
	if name != 'segue'
		install_symlink(name, pointing_to: 'segue', install_dir: bash_dir)
	endif
endforeach

zsh_dir = get_option('zsh-completion-dir')
install_data(
	'completions/_segue',
	install_dir: zsh_dir == '' ? get_option('datadir') / 'zsh/site-functions' : zsh_dir,
)
