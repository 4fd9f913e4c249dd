programs += {
	'segue-explore': {
		'sources': files(
			'breadth_first.c',
			'fingerprint.c',
			'main.c',
			'moves.c',
			'random_walk.c',
			'search.c',
			'shrink.c',
		),
		'dependencies': simulator,
	},
}
