segue-shader(1)

# NAME

segue-shader - check, list and preview Segue's transition shaders

# SYNOPSIS

*segue-shader check* [*--set* _NAME_=_VALUE_]... _SHADER_...

*segue-shader preview* _SHADER_ *--from* _A.png_ *--to* _B.png_ *--progress* _P_
*--out* _OUT.png_ [*--set* _NAME_=_VALUE_]...

*segue-shader list* [_SHADER_...]

# DESCRIPTION

*segue-shader* loads and runs shaders in the GL Transitions format with the
compositor's own code. It needs Mesa's EGL driver, but no display and no GPU.

A _SHADER_ with a slash or a dot in it is a file. Any other is the name of a
shader that Segue ships.

# COMMANDS

*check*
	Compile each shader. Print "_SHADER_: ok", or its first fault on standard
	error as "_FILE_:_LINE_: _message_".

*preview*
	Write one frame of the transition from _A.png_ to _B.png_. The frame has
	the size of _A.png_, and _B.png_ is stretched to match. Transparent parts
	show black.

*list*
	Print each shader's parameters with their types and values. With no
	_SHADER_, list those that Segue ships.

# OPTIONS

*--from* _A.png_, *--to* _B.png_
	The old and the new picture, at most 8192 pixels a side.

*--progress* _P_
	From 0, the old picture, to 1, the new one.

*--out* _OUT.png_
	The file to write.

*--set* _NAME_=_VALUE_
	Set a parameter to a GLSL literal or constructor, or a _sampler2D_ to a PNG
	file. It may be repeated.

*--help*, *--version*
	Print the usage or the version.

# EXIT STATUS

0 on success, 1 if a shader or a file is at fault, and 2 on wrong usage.

# EXAMPLE

```
segue-shader preview iris --from a.png --to b.png --progress 0.4 \\
	--set 'center=vec2(0.2, 0.8)' --out frame.png
```

# SEE ALSO

*segue*(1), *segue*(5), *seguectl*(1), and _docs/shaders.md_ for the format.
