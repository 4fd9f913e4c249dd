programs += {
	'segue-shader': {'sources': files('commands.c', 'main.c'), 'dependencies': [paint]},
}
