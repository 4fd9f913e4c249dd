core_sources += files(
	'message.c',
	'transition_info.c',
)
