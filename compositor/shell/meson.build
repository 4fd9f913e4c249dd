core_sources += files(
	'animator.c',
	'choreography.c',
	'curve.c',
	'default_handler.c',
	'finger.c',
	'playback.c',
	'recents.c',
	'recents_cards.c',
	'recents_input.c',
	'shell.c',
)
