// SPDX-License-Identifier: MIT
// A flat colour, such as the dim behind a dialog.
uniform vec4 color;

void main() {
	gl_FragColor = color * coverage();
}
