// SPDX-License-Identifier: MIT
// Goes before a transition shader: what the GL Transitions format promises it.
#ifdef GL_FRAGMENT_PRECISION_HIGH
precision highp float;
precision highp int;
// Most shaders are written in a desktop browser, which ignores lower precisions, so nobody has
// checked that their numbers fit in 16 bits.
#define mediump highp
#define lowp highp
#else
precision mediump float;
#endif

uniform float progress;
uniform float ratio;

varying vec2 segue_pixel;
uniform sampler2D segue_from;
uniform sampler2D segue_to;
uniform mat3 segue_pixel_to_uv;
uniform mat3 segue_uv_to_texture;

vec4 getFromColor(vec2 uv) {
	return vec4(texture2D(segue_from, (segue_uv_to_texture * vec3(uv, 1.0)).xy).SEGUE_RGB, 1.0);
}

vec4 getToColor(vec2 uv) {
	return vec4(texture2D(segue_to, (segue_uv_to_texture * vec3(uv, 1.0)).xy).SEGUE_RGB, 1.0);
}

vec2 segue_uv() {
	return (segue_pixel_to_uv * vec3(segue_pixel, 1.0)).xy;
}
