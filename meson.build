project(
	'segue',
	'c',
	version: '0.1.0',
	license: 'MIT',
	meson_version: '>=1.3',
	default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
data_dir = get_option('prefix') / get_option('datadir') / 'segue'

add_project_arguments(
	'-D_GNU_SOURCE',
	'-DWLR_USE_UNSTABLE',
	'-DSEGUE_VERSION="@0@"'.format(meson.project_version()),
	'-DSEGUE_DATA_DIR="@0@"'.format(data_dir),
	cc.get_supported_arguments(
		'-Wshadow',
		'-Wundef',
		'-Wvla',
		'-Wformat=2',
		'-Wstrict-prototypes',
		'-Wmissing-prototypes',
		'-Wold-style-definition',
		'-Wimplicit-fallthrough',
		'-Wpointer-arith',
		'-Wwrite-strings',
		# Listener signatures are fixed, so unused parameters say nothing.
		'-Wno-unused-parameter',
	),
	language: 'c',
)

math = cc.find_library('m')
wlroots = dependency('wlroots-0.18')
wayland_server = dependency('wayland-server')
wayland_client = dependency('wayland-client')
pixman = dependency('pixman-1')
libinput = dependency('libinput')
libdrm = dependency('libdrm').partial_dependency(compile_args: true, includes: true)
xkbcommon = dependency('xkbcommon')
json_c = dependency('json-c')
glib = dependency('glib-2.0')
pangocairo = dependency('pangocairo')

xwayland = get_option('xwayland').require(
	wlroots.get_variable('have_xwayland') == 'true',
	error_message: 'wlroots was built without Xwayland',
)
xcb = []
has_xwayland = true
foreach name : ['xcb', 'xcb-ewmh', 'xcb-icccm', 'xcb-xtest']
	xcb += dependency(name, required: xwayland)
	has_xwayland = has_xwayland and xcb[-1].found()
endforeach
add_project_arguments('-DSEGUE_HAS_XWAYLAND=@0@'.format(has_xwayland.to_int()), language: 'c')

# Every program lands in one folder, so that segue finds the others beside it.
programs = {}

subdir('protocol')
subdir('shaders')
subdir('compositor')
subdir('clients')
subdir('data')
subdir('docs')

executables = []
foreach name, program : programs
	executables += executable(name, kwargs: program, install: true)
endforeach

cmocka = dependency('cmocka', required: get_option('tests'))
if cmocka.found()
	subdir('tests')
endif
