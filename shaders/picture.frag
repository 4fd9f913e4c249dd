// SPDX-License-Identifier: MIT
// A texture: scaled, faded and rounded. Client textures have no mipmaps, so when a picture shrinks
// a lot, the taps work out what a mipmap would hold: the means of the four nearest cells of texels.
#ifdef EXTERNAL
uniform samplerExternalOES picture;
#else
uniform sampler2D picture;
#endif
uniform mat3 to_cells; // the centres of cells are at whole numbers
uniform vec2 last_cell;
uniform vec2 first_center, cell_size; // in texture coordinates
uniform vec4 limits; // the centres of the source box's outermost texels
uniform vec2 taps; // 1 where a cell is one texel
uniform float alpha;
uniform float opaque;

void main() {
	vec2 position = clamp((to_cells * vec3(segue_pixel, 1.0)).xy, vec2(0.0), last_cell);
	vec2 gathering = step(2.0, taps);
	vec2 between = fract(position);
	vec4 color = vec4(0.0);
	for (float y = 0.5; y < MAX_TAPS; y += 1.0) {
		if (y > taps.y) {
			break;
		}
		for (float x = 0.5; x < MAX_TAPS; x += 1.0) {
			if (x > taps.x) {
				break;
			}
			vec2 along = vec2(x, y) / taps;
			vec2 place = mix(position, floor(position) + 2.0 * along - 0.5, gathering);
			vec2 share = mix(1.0 - between, between, step(0.5, along)) * 2.0 / taps;
			share = mix(vec2(1.0), share, gathering);
			vec2 uv = clamp(first_center + place * cell_size, limits.xy, limits.zw);
			color += texture2D(picture, uv) * share.x * share.y;
		}
	}
	gl_FragColor = vec4(color.rgb, max(color.a, opaque)) * alpha * coverage();
}
