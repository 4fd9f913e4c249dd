server_sources += files(
	'constraints.c',
	'cursor_image.c',
	'devices.c',
	'hit_test.c',
	'key_delivery.c',
	'keyboards.c',
	'pointer.c',
	'press.c',
	'seat.c',
	'touch.c',
	'touchpad.c',
	'window_drag.c',
)
