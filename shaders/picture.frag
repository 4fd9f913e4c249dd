// SPDX-License-Identifier: MIT
// A texture: scaled, faded and rounded. Client textures have no mipmaps, so a picture that shrinks
// a lot is averaged over a grid of taps.
#ifdef EXTERNAL
uniform samplerExternalOES picture;
#else
uniform sampler2D picture;
#endif
uniform mat3 to_texture;
uniform vec4 limits; // the centres of the source box's outermost texels
uniform vec2 taps;
uniform float alpha;
uniform float opaque;

vec4 tap(vec2 pixel) {
	return texture2D(picture, clamp((to_texture * vec3(pixel, 1.0)).xy, limits.xy, limits.zw));
}

void main() {
	vec4 sum = vec4(0.0);
	for (float y = 0.5; y < MAX_TAPS; y += 1.0) {
		if (y > taps.y) {
			break;
		}
		for (float x = 0.5; x < MAX_TAPS; x += 1.0) {
			if (x > taps.x) {
				break;
			}
			sum += tap(segue_pixel + (vec2(x, y) / taps - 0.5));
		}
	}
	vec4 color = sum / (taps.x * taps.y);
	gl_FragColor = vec4(color.rgb, max(color.a, opaque)) * alpha * coverage();
}
