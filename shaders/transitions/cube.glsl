// SPDX-License-Identifier: MIT
// The two pictures are sides of a box that turns.
uniform bool leftwards; // = true
uniform float camera; // = 2.2; distance from the front, in screen widths
uniform float retreat; // = 0.35; how far the box backs away in mid-turn
uniform vec3 backdrop; // = vec3(0.04, 0.045, 0.06)

const float QUARTER_TURN = 1.5707963;

// Where the ray meets the side at this angle, as uv; z is the light on it, 0 for a miss.
vec3 hit(vec3 eye, vec3 ray, float angle) {
	vec3 normal = vec3(sin(angle), 0.0, cos(angle));
	float height = dot(eye, normal) - 0.5;
	float approach = -dot(ray, normal);
	if (height <= 0.0 || approach <= 0.0) {
		return vec3(0.0);
	}
	vec3 point = eye + ray * height / approach;
	vec2 uv = vec2(point.x * normal.z - point.z * normal.x, point.y * ratio) + 0.5;
	return vec3(uv, mix(0.35, 1.0, normal.z));
}

// 1 on the side, falling to 0 just off it.
float inside(vec3 spot) {
	vec2 margin = min(spot.xy, 1.0 - spot.xy);
	return spot.z > 0.0 ? smoothstep(-0.002, 0.0, min(margin.x, margin.y)) : 0.0;
}

vec4 transition(vec2 uv) {
	float turn = leftwards ? QUARTER_TURN : -QUARTER_TURN;
	vec3 eye = vec3(0.0, 0.0, 0.5 + camera + 2.0 * retreat * sin(2.0 * QUARTER_TURN * progress));
	vec3 ray = vec3(uv.x - 0.5, (uv.y - 0.5) / ratio, -camera);
	vec3 leaving = hit(eye, ray, -turn * progress);
	vec3 coming = hit(eye, ray, turn * (1.0 - progress));

	vec3 color = mix(backdrop, getFromColor(leaving.xy).rgb * leaving.z, inside(leaving));
	return vec4(mix(color, getToColor(coming.xy).rgb * coming.z, inside(coming)), 1.0);
}
