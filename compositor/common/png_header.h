/* SPDX-License-Identifier: MIT */
/* A small PNG can unpack into gigabytes, so its size is checked before it is decoded. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define PNG_HEADER_BYTES 24
#define PNG_MAX_SIDE 8192

static inline bool png_is_too_large(const uint8_t header[PNG_HEADER_BYTES]) {
	for (const uint8_t *side = header + 16; side < header + PNG_HEADER_BYTES; side += 4) {
		if (((uint32_t)side[0] << 24 | side[1] << 16 | side[2] << 8 | side[3]) >
			PNG_MAX_SIDE) {
			return true;
		}
	}
	return false;
}
