# tests/vm/run boots the machine; these two run in it.
executable('dmabuf-client', 'dmabuf_client.c', dependencies: [toolkit, dependency('libdrm')])
gpu_reset = shared_module(
	'gpu-reset',
	'gpu_reset.c',
	name_prefix: '',
	dependencies: [wlroots.partial_dependency(compile_args: true), wayland_server],
)
