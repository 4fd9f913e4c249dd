core_sources += files(
	'core.c',
	'gestures.c',
	'key_dispatcher.c',
)
