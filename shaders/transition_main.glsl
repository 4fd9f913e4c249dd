// SPDX-License-Identifier: MIT
// Goes after a transition shader.
void main() {
	segue_set_globals();
	gl_FragColor = vec4(transition(segue_uv()).SEGUE_RGB, 1.0);
}
