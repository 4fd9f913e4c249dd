// SPDX-License-Identifier: MIT
// The new picture opens in a circle, which casts a shadow on the old.
uniform vec2 center; // = vec2(0.5, 0.5)
uniform float zoom; // = 0.12
uniform float shadow; // = 0.45

vec4 transition(vec2 uv) {
	const float EDGE = 0.003;
	vec2 shape = vec2(ratio, 1.0);
	float farthest = length(max(center, 1.0 - center) * shape);
	float outside = length((uv - center) * shape) - progress * (farthest + EDGE);

	vec4 leaving = getFromColor(center + (uv - center) / (1.0 + zoom * progress));
	vec4 coming = getToColor(center + (uv - center) / (1.0 + zoom * (1.0 - progress)));
	float near = clamp(1.0 - outside / 0.12, 0.0, 1.0);
	leaving.rgb *= 1.0 - shadow * (near * near * smoothstep(0.0, 0.1, progress) + 0.6 * progress);
	return mix(coming, leaving, smoothstep(-EDGE, 0.0, outside));
}
