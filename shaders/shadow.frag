// SPDX-License-Identifier: MIT
// The shadow around a rounded box. shadow_weight() in the software painter is its twin.
uniform vec4 color;
uniform float extent;

void main() {
	float away = outline_distance();
	float near = clamp(1.0 - away / extent, 0.0, 1.0);
	gl_FragColor = color * near * near * clamp(2.0 * away + 1.0, 0.0, 1.0);
}
