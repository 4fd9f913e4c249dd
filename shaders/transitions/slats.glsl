// SPDX-License-Identifier: MIT
// Slats turn over one after another, with the new picture on their backs.
uniform int count; // = 9
uniform bool upright; // = true
uniform float stagger; // = 0.5; the part of the time by which the last slat trails the first
uniform vec3 backdrop; // = vec3(0.04, 0.045, 0.06)

const float PI = 3.1415927;

vec4 transition(vec2 uv) {
	vec2 point = upright ? uv : 1.0 - uv.yx;
	float slats = max(float(count), 1.0);
	float slat = floor(point.x * slats);
	float delay = clamp(stagger, 0.0, 0.95);
	float start = delay * slat / max(slats - 1.0, 1.0);
	float angle = PI * smoothstep(0.0, 1.0, (progress - start) / (1.0 - delay));

	// From -0.5 to 0.5 across the slat's face and along it. The nearer edge looks longer.
	float facing = cos(angle);
	float across = (fract(point.x * slats) - 0.5) / max(abs(facing), 0.0001);
	float depth = 0.12 * sin(angle) * (0.5 + across * sign(facing));
	float along = (point.y - 0.5) * (1.0 + depth);
	if (abs(across) > 0.5 || abs(along) > 0.5) {
		return vec4(backdrop, 1.0);
	}
	point = vec2((slat + 0.5 + across) / slats, along + 0.5);
	point = upright ? point : 1.0 - point.yx;
	vec4 color = facing > 0.0 ? getFromColor(point) : getToColor(point);
	return vec4(color.rgb * mix(0.45, 1.0, abs(facing)), 1.0);
}
