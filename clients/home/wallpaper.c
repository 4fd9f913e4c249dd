/* SPDX-License-Identifier: MIT */
#include "clients/home/wallpaper.h"

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "clients/common/draw.h"
#include "clients/home/dusk.h"
#include "icons/image_file.h"
#include "wlr-layer-shell-unstable-v1-client-protocol.h"

bool wallpaper_parse(struct wallpaper_choice *choice, const char *text) {
	*choice = (struct wallpaper_choice){.kind = WALLPAPER_FILE, .path = text};
	if (strcmp(text, "default") == 0) {
		choice->kind = WALLPAPER_DEFAULT;
	} else if (strcmp(text, "none") == 0) {
		choice->kind = WALLPAPER_NONE;
	} else if (text[0] == '#') {
		choice->kind = WALLPAPER_COLOR;
		choice->rgb = strtoul(text + 1, NULL, 16);
		return strlen(text) == 7 && strspn(text + 1, "0123456789abcdefABCDEF") == 6;
	}
	return *text;
}

/* Samples the middle half, where the clock and the labels are. */
static bool is_light(const uint32_t *pixels, int width, int height) {
	enum {
		STEPS = 16
	};
	double luma = 0;
	for (int down = 0; down < STEPS; down++) {
		for (int across = 0; across < STEPS; across++) {
			int x = width / 4 + across * width / (2 * STEPS);
			uint32_t pixel = pixels[(size_t)(down * height / STEPS) * width + x];
			luma += 0.3 * (pixel >> 16 & 0xff) + 0.59 * (pixel >> 8 & 0xff) +
				0.11 * (pixel & 0xff);
		}
	}
	return luma / (STEPS * STEPS) > 150;
}

static void paint(void *data, cairo_t *cairo) {
	struct wallpaper *wallpaper = data;
	struct wallpaper_choice *choice = wallpaper->choice;
	cairo_surface_t *image = cairo_get_target(cairo);
	int width = cairo_image_surface_get_width(image);
	int height = cairo_image_surface_get_height(image);
	cairo_identity_matrix(cairo);
	if (choice->kind == WALLPAPER_COLOR) {
		draw_set_color(cairo, choice->rgb, 1);
		cairo_paint(cairo);
	} else if (choice->kind == WALLPAPER_FILE) {
		char *error = image_file_draw(cairo, choice->path, width, height, IMAGE_FIT_COVER);
		if (error) {
			warnx("cannot use %s as the wallpaper: %s; showing the default",
				choice->path, error);
			choice->kind = WALLPAPER_DEFAULT;
		}
		free(error);
	}
	cairo_surface_flush(image);
	uint32_t *pixels = (uint32_t *)cairo_image_surface_get_data(image);
	if (choice->kind == WALLPAPER_DEFAULT) {
		dusk_render(pixels, width, height);
		cairo_surface_mark_dirty(image);
	}
	wallpaper->light = is_light(pixels, width, height);
}

static void handle_configure(void *data, struct zwlr_layer_surface_v1 *layer_surface,
	uint32_t serial, uint32_t width, uint32_t height) {
	struct wallpaper *wallpaper = data;
	zwlr_layer_surface_v1_ack_configure(layer_surface, serial);
	wallpaper->width = (int)width;
	wallpaper->height = (int)height;
	wallpaper->owes_commit = true;
}

static void handle_closed(void *data, struct zwlr_layer_surface_v1 *layer_surface) {
	wallpaper_finish(data);
}

static const struct zwlr_layer_surface_v1_listener layer_listener = {
	.configure = handle_configure,
	.closed = handle_closed,
};

static const struct surface_listener no_input = {0};

void wallpaper_init(struct wallpaper *wallpaper, struct wallpaper_choice *choice,
	struct zwlr_layer_shell_v1 *shell, const struct output *output) {
	*wallpaper = (struct wallpaper){.choice = choice};
	if (!shell || choice->kind == WALLPAPER_NONE) {
		return;
	}
	surface_init(&wallpaper->surface, output->client, output, &no_input, wallpaper);
	wallpaper->surface.opaque = true;
	struct zwlr_layer_surface_v1 *layer =
		zwlr_layer_shell_v1_get_layer_surface(shell, wallpaper->surface.wl_surface,
			output->wl_output, ZWLR_LAYER_SHELL_V1_LAYER_BACKGROUND, "wallpaper");
	wallpaper->layer_surface = layer;
	zwlr_layer_surface_v1_add_listener(layer, &layer_listener, wallpaper);
	zwlr_layer_surface_v1_set_anchor(layer,
		ZWLR_LAYER_SURFACE_V1_ANCHOR_TOP | ZWLR_LAYER_SURFACE_V1_ANCHOR_BOTTOM |
			ZWLR_LAYER_SURFACE_V1_ANCHOR_LEFT | ZWLR_LAYER_SURFACE_V1_ANCHOR_RIGHT);
	zwlr_layer_surface_v1_set_exclusive_zone(layer, -1);
	wl_surface_commit(wallpaper->surface.wl_surface);
}

void wallpaper_finish(struct wallpaper *wallpaper) {
	if (wallpaper->layer_surface) {
		zwlr_layer_surface_v1_destroy(wallpaper->layer_surface);
		wallpaper->layer_surface = NULL;
		surface_finish(&wallpaper->surface);
	}
}

void wallpaper_update(struct wallpaper *wallpaper) {
	struct surface *surface = &wallpaper->surface;
	if (!wallpaper->layer_surface || wallpaper->width <= 0 || wallpaper->height <= 0) {
		return;
	}
	if (wallpaper->width != surface->width || wallpaper->height != surface->height ||
		surface_is_damaged(surface)) {
		surface_draw(surface, wallpaper->width, wallpaper->height, paint);
	} else if (wallpaper->owes_commit) {
		wl_surface_commit(surface->wl_surface);
	}
	wallpaper->owes_commit = false;
	surface_trim(surface);
}
