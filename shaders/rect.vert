// SPDX-License-Identifier: MIT
// Covers a rectangle of the target. Row 0 is the first in memory, as in wlroots.
attribute vec2 corner;
uniform vec4 segue_rect; // x0, y0, x1, y1
uniform vec2 segue_target_size;
varying vec2 segue_pixel;

void main() {
	segue_pixel = mix(segue_rect.xy, segue_rect.zw, corner);
	gl_Position = vec4(segue_pixel / segue_target_size * 2.0 - 1.0, 0.0, 1.0);
}
