// SPDX-License-Identifier: MIT
// The new picture soaks through the old, where the pattern is darkest first.
uniform sampler2D pattern;
uniform float softness; // = 0.15
uniform vec3 glow; // = vec3(0.10, 0.16, 0.30)

vec4 transition(vec2 uv) {
	float width = max(softness, 0.001);
	float front = progress * (1.0 + width);
	float shown = smoothstep(0.0, width, front - texture2D(pattern, uv).r);
	vec4 color = mix(getFromColor(uv), getToColor(uv), shown);
	return color + vec4(glow, 0.0) * 4.0 * shown * (1.0 - shown);
}
