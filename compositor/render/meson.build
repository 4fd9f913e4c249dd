server_sources += files(
	'bitmap.c',
	'chrome.c',
	'content.c',
	'flatten.c',
	'frame.c',
	'gpu_reset.c',
	'hud.c',
	'labels.c',
	'render.c',
	'scene.c',
	'still.c',
	'window_chrome.c',
)
