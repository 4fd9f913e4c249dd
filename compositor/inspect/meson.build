core_sources += files(
	'describe.c',
	'dump_json.c',
	'dump_text.c',
	'promises.c',
	'trace.c',
	'why.c',
)
