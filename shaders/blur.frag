// SPDX-License-Identifier: MIT
// One direction of a Gaussian blur.
uniform sampler2D picture;
uniform vec2 size;
uniform vec2 direction;
uniform float weights[BLUR_MAX_RADIUS + 1];

vec3 tap(float offset) {
	return texture2D(picture, (segue_pixel + direction * offset) / size).rgb;
}

void main() {
	vec3 sum = tap(0.0) * weights[0];
	for (int i = 1; i <= BLUR_MAX_RADIUS; i++) {
		sum += (tap(float(i)) + tap(-float(i))) * weights[i];
	}
	gl_FragColor = vec4(sum, 1.0);
}
