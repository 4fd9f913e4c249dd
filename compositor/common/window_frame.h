/* SPDX-License-Identifier: MIT */
/* The parts of the frame around a freeform window, for those who place, draw and press it. */
#pragma once

#define TITLE_BAR_HEIGHT 36
#define TITLE_BUTTON_WIDTH 40
#define FRAME_SHADOW 14
/* How far outside a frame it can be taken hold of. */
#define FRAME_GRIP 10

/* From the right. */
enum title_button {
	TITLE_BUTTON_CLOSE,
	TITLE_BUTTON_ZOOM,
	TITLE_BUTTON_MINIMIZE,
	TITLE_BUTTON_NONE,
};

/* A narrow bar gives up buttons, to keep some of itself to be dragged by. */
static inline enum title_button title_button_at(double bar_width, double x) {
	int index = (int)((bar_width - x) / TITLE_BUTTON_WIDTH);
	return index < TITLE_BUTTON_NONE && (index + 2) * TITLE_BUTTON_WIDTH <= bar_width
		? (enum title_button)index
		: TITLE_BUTTON_NONE;
}
