painter_glsl = files(
	'blur.frag',
	'color.frag',
	'common.glsl',
	'picture.frag',
	'rect.vert',
	'shadow.frag',
	'transition_head.glsl',
	'transition_main.glsl',
)
transition_glsl = files(
	'transitions/cube.glsl',
	'transitions/dissolve.glsl',
	'transitions/iris.glsl',
	'transitions/ripple.glsl',
	'transitions/slats.glsl',
)
install_data(transition_glsl, install_dir: data_dir / 'shaders')

embedded_shaders = []
foreach table, inputs : {'painter_shaders': painter_glsl, 'shipped_shaders': transition_glsl}
	embedded_shaders += custom_target(
		input: inputs,
		output: table + '.c',
		command: [find_program('embed.py'), '@OUTPUT@', table, '@INPUT@'],
	)
endforeach
