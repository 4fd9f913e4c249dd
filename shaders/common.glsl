// SPDX-License-Identifier: MIT
// Goes before each of the painter's fragment shaders.
#ifdef EXTERNAL
#extension GL_OES_EGL_image_external : require
#endif
#ifdef GL_FRAGMENT_PRECISION_HIGH
precision highp float;
#else
precision mediump float;
#endif

varying vec2 segue_pixel;
uniform vec4 outline; // x0, y0, x1, y1
uniform float radius;

// Negative inside.
float outline_distance() {
	vec2 beyond = max(outline.xy - segue_pixel, segue_pixel - outline.zw) + radius;
	return length(max(beyond, 0.0)) + min(max(beyond.x, beyond.y), 0.0) - radius;
}

float coverage() {
	return radius > 0.0 ? clamp(0.5 - outline_distance(), 0.0, 1.0) : 1.0;
}
