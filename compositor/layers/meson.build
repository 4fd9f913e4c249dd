core_sources += files(
	'focus_resolver.c',
	'layer.c',
	'transaction.c',
)
