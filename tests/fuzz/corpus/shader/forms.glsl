#version 100
#extension GL_OES_standard_derivatives : enable
uniform highp float a /* = .5 */, b; // = -2e1; remark
uniform vec4 c; // = vec4(vec2(1), 0, true)
uniform ivec2 d /* = ivec2(3) */;
uniform mat2 m; // = mat2(1.0f)
uniform sampler2D map; // = map.png
#ifdef GL_ES
float guarded = 1.0;
#endif
mediump float e = max(a, b), f, g = e;
vec4 transition(vec2 uv) { return c * g; }
