programs += {
	'segue-demo': {
		'sources': files(
			'actions.c',
			'commands.c',
			'demo.c',
			'main.c',
			'picture.c',
			'report.c',
			'window.c',
		),
		'dependencies': toolkit,
	},
}
