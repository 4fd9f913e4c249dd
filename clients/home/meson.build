# What needs no compositor, so that the unit tests can link it.
home_model = declare_dependency(
	link_with: static_library(
		'home_model',
		files('apps.c', 'dusk.c', 'layout.c', 'search.c'),
		include_directories: top,
		dependencies: icons,
	),
	include_directories: top,
	dependencies: icons,
)

programs += {
	'segue-home': {
		'sources': files(
			'catalog.c',
			'clock.c',
			'home.c',
			'input.c',
			'launch.c',
			'main.c',
			'paint.c',
			'screen.c',
			'text_entry.c',
			'wallpaper.c',
		),
		'dependencies': [toolkit, home_model],
	},
}
