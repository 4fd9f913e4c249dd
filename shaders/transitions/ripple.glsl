// SPDX-License-Identifier: MIT
// A ring of waves spreads as on water, and leaves the new picture behind it.
uniform vec2 center; // = vec2(0.5, 0.5)
uniform float width; // = 0.55; of the ring, in screen heights
uniform float waves; // = 3.0
uniform float strength; // = 0.025

const float PI = 3.1415927;

vec4 transition(vec2 uv) {
	vec2 shape = vec2(ratio, 1.0);
	vec2 offset = (uv - center) * shape;
	float away = length(offset);
	float farthest = length(max(center, 1.0 - center) * shape);
	// 0 ahead of the ring, 1 behind it.
	float passed = clamp((progress * (farthest + width) - away) / max(width, 0.001), 0.0, 1.0);

	float swell = sin(PI * passed);
	float slope = sin(2.0 * PI * waves * passed) * swell * swell;
	vec2 bent = uv + offset / (away + 0.05) / shape * slope * strength;
	vec4 color = mix(getFromColor(bent), getToColor(bent), smoothstep(0.25, 0.75, passed));
	return vec4(color.rgb + slope * strength * 2.5, 1.0);
}
