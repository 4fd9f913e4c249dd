/* SPDX-License-Identifier: MIT */
/*
 * WebGL lets a global variable start from a uniform, and many shaders rely on it. GLSL ES does not,
 * so each such initialiser is moved into a function that runs first.
 */
#pragma once

/*
 * Takes code with no comments. The result, to free, keeps every line's number, and ends with a
 * function segue_set_globals().
 */
char *globals_defer_initializers(const char *code);
